package dev.gltape.internal.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * Writes a file so that it changes only once its new content is whole. Until then the old content
 * can be read, even to make the new, and a failure leaves it as it was.
 */
public final class WholeFiles {
  private static final String DRAFT_PREFIX = ".gltape-";

  /** Who may read a file that is made. */
  public enum Readers {
    OWNER,
    AS_USUAL
  }

  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFiles() {}

  public static void write(Path file, Readers readers, Content content) {
    try {
      // Moving a file over a link or a device, such as /dev/stdout, would replace the thing itself.
      boolean isSpecial =
          Files.isSymbolicLink(file) || (Files.exists(file) && !Files.isRegularFile(file));
      Path draft =
          isSpecial ? Files.createTempFile(DRAFT_PREFIX, null) : draftBeside(file, readers);
      draft.toFile().deleteOnExit();
      try {
        try (OutputStream out = Files.newOutputStream(draft)) {
          content.writeTo(out);
        }
        if (isSpecial) {
          copy(draft, file);
        } else {
          Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  private static Path draftBeside(Path file, Readers readers) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    return switch (readers) {
      case OWNER -> Files.createTempFile(folder, DRAFT_PREFIX, null);
      case AS_USUAL -> Files.createFile(folder.resolve(DRAFT_PREFIX + UUID.randomUUID()));
    };
  }

  private static void copy(Path draft, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      Files.copy(draft, out);
    }
  }
}
