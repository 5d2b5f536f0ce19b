package dev.gltape.internal.report;

import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.WholeFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes result files, which another process may be reading meanwhile. */
public final class OutputFiles {
  private OutputFiles() {}

  /** Replaces the file only once the new one is whole, making its folder if need be. */
  public static void write(Path file, byte[] content) {
    createFolderOf(file);
    WholeFiles.write(file, WholeFiles.Readers.AS_USUAL, out -> out.write(content));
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
