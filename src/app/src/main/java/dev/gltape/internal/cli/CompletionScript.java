package dev.gltape.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Writes the completion script for bash and zsh when the archive is built. */
public final class CompletionScript {
  private CompletionScript() {}

  /** Argument: the file to write. */
  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0]).toAbsolutePath();
    Files.createDirectories(file.resolveSibling("."));
    Files.writeString(file, AutoComplete.bash("gltape", Main.commandLine("")));
  }
}
