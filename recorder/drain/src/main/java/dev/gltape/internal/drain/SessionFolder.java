package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.trace.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The owner-only folder in which taps find their settings and make their rings. */
final class SessionFolder implements AutoCloseable {
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");
  private static final long ROOM_NEEDED = 4L * Layout.FIRST_LANE_BYTES;

  private final Path path;
  private final SharedFile file;

  SessionFolder(RecordingPlan plan, int taps) {
    Path parent = parent();
    try {
      path = Files.createTempDirectory(parent, "gltape-").toAbsolutePath();
      file = SharedFile.create(path.resolve(Layout.SESSION_FILE), Layout.HEADER_BYTES);
      file.own();
    } catch (IOException e) {
      throw FileErrors.cannot("make a ring in", parent, e);
    }
    file.set(Layout.SESSION_CHECKPOINTS, plan.checkpoints().code());
    file.set(Layout.SESSION_FRAMES, plan.frames());
    file.set(Layout.SESSION_TAPS, taps);
    file.set(Layout.SESSION_MAGIC, Layout.MAGIC);
  }

  /** Memory that no disk backs is best, since the system never writes it out. */
  private static Path parent() {
    return Files.isWritable(SHARED_MEMORY) && SHARED_MEMORY.toFile().getUsableSpace() > ROOM_NEEDED
        ? SHARED_MEMORY
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  Path path() {
    return path;
  }

  SharedFile file() {
    return file;
  }

  /** Whether any process that has loaded a tap is still running. */
  boolean hasGuests() {
    try {
      return file.hasGuests();
    } catch (IOException e) {
      return false;
    }
  }

  /** Removes a mapped file's name, so that its memory is freed however the drain ends. */
  static void unlink(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException stillMapped) {
      // Windows refuses. The file is temporary, and its owner's alone.
    }
  }

  static void release(SharedFile file, boolean isUnused) {
    try (file) {
      if (isUnused) {
        file.discard();
      }
    } catch (IOException stillMapped) {
      // Windows refuses. The collector unmaps it later.
    }
  }

  @Override
  public void close() {
    release(file, false);
    try (Stream<Path> files = Files.list(path)) {
      files.forEach(SessionFolder::unlink);
    } catch (IOException | UncheckedIOException removedByAnother) {
      return;
    }
    unlink(path);
  }
}
