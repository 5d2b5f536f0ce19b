package dev.gltape.internal.report;

import dev.gltape.internal.trace.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes result files, which another process may be reading meanwhile. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Replaces the file only once the new one is whole, making its folder if need be. */
  public static void write(Path file, byte[] content) {
    createFolderOf(file);
    try {
      // Moving a file over a link or a device, such as /dev/stdout, would replace the thing itself.
      if (Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file))) {
        Files.write(file, content);
        return;
      }
      Path draft = file.resolveSibling(".gltape-" + UUID.randomUUID());
      try {
        Files.move(Files.write(draft, content), file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  public static void createFolderOf(Path file) {
    Path folder = folderOf(file);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  public static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }
}
