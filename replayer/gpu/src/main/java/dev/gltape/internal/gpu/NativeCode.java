package dev.gltape.internal.gpu;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets one process at a time load LWJGL's libraries. On a machine's first run LWJGL copies each
 * into the temporary folder, and a process that loads one while another is copying it crashes.
 */
final class NativeCode {
  private static final long PAUSE_NANOS = 2_000_000;

  /** A process that is stopped while it holds the lock must not hold up the others for ever. */
  private static final int MOST_PAUSES = 10_000;

  private NativeCode() {}

  /** Runs the first use of a class that loads a library. */
  static synchronized void load(Runnable firstUse) {
    String user = System.getProperty("user.name").replaceAll("\\W", "_");
    Path file = Path.of(System.getProperty("java.io.tmpdir"), "gltape-" + user + ".lock");
    try (FileChannel lock = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS)) {
      for (int pauses = 0; pauses < MOST_PAUSES && lock.tryLock() == null; pauses++) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      firstUse.run();
    } catch (IOException noLock) {
      firstUse.run();
    }
  }
}
