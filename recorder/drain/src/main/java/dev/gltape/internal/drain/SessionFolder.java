package dev.gltape.internal.drain;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.support.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The owner-only folder in which taps find their settings and make their rings. */
final class SessionFolder implements AutoCloseable {
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");
  private static final Pattern NAME = Pattern.compile("gltape-ring-(\\d{1,10})-\\d+");
  private static final long ROOM_NEEDED = 32 << 20;

  /** First lanes are made small enough for so many processes to have one. */
  private static final int PROCESSES_PROVIDED_FOR = 8;

  private final Path path;
  private final SharedFile file;

  SessionFolder(RecordingPlan plan, int taps) {
    Path parent = parent();
    removeAbandoned(parent);
    try {
      String prefix = "gltape-ring-" + ProcessHandle.current().pid() + "-";
      path = Files.createTempDirectory(parent, prefix).toAbsolutePath();
      file = SharedFile.create(path.resolve(Layout.SESSION_FILE), Layout.HEADER_BYTES);
      file.own();
    } catch (IOException e) {
      throw FileErrors.cannot("make a ring in", parent, e);
    }
    file.set(Layout.SESSION_CHECKPOINTS, plan.checkpoints().code());
    file.set(Layout.SESSION_FRAMES, plan.frames());
    file.set(Layout.SESSION_TAPS, taps);
    file.set(Layout.SESSION_FIRST_LANE_BYTES, firstLaneBytes(parent.toFile().getUsableSpace()));
    file.set(Layout.SESSION_MAGIC, Layout.MAGIC);
  }

  private static long firstLaneBytes(long room) {
    long share = Long.highestOneBit(room / PROCESSES_PROVIDED_FOR);
    return Math.max(Layout.OTHER_LANE_BYTES, Math.min(share, Layout.MOST_FIRST_LANE_BYTES));
  }

  /** Memory that no disk backs is best, since the system never writes it out. */
  private static Path parent() {
    return Files.isWritable(SHARED_MEMORY) && SHARED_MEMORY.toFile().getUsableSpace() > ROOM_NEEDED
        ? SHARED_MEMORY
        : Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** A drain that was killed could not remove its folder. */
  private static void removeAbandoned(Path parent) {
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, "gltape-ring-*")) {
      for (Path folder : folders) {
        if (isAbandoned(folder)) {
          remove(folder);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // They stay, as they would have.
    }
  }

  private static boolean isAbandoned(Path folder) {
    // Closing a file drops all of this process's locks on it, so a live drain's is not opened.
    Matcher name = NAME.matcher(String.valueOf(folder.getFileName()));
    if (!name.matches() || ProcessHandle.of(Long.parseLong(name.group(1))).isPresent()) {
      return false;
    }
    try {
      String owner = Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS).getName();
      if (!owner.equals(System.getProperty("user.name")) || Files.isSymbolicLink(folder)) {
        return false;
      }
      // A drain in another container may share the folder and not the process ids.
      try (SharedFile session = SharedFile.open(folder.resolve(Layout.SESSION_FILE))) {
        return session.get(Layout.SESSION_MAGIC) == Layout.MAGIC && !session.isOwned();
      }
    } catch (IOException notOurs) {
      return false;
    }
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

  /**
   * Whether some process has this folder in its environment, as one does that is still loading its
   * libraries. Only Linux tells.
   */
  boolean isNamedByAProcess() {
    String setting = Layout.SESSION_VARIABLE + "=" + path + '\0';
    return ProcessHandle.allProcesses().anyMatch(other -> environment(other).contains(setting));
  }

  private static String environment(ProcessHandle process) {
    try {
      return new String(Files.readAllBytes(Path.of("/proc/" + process.pid() + "/environ")), UTF_8);
    } catch (IOException notOursOrGone) {
      return "";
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
    remove(path);
  }

  private static void remove(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      files.forEach(SessionFolder::unlink);
    } catch (IOException | UncheckedIOException removedByAnother) {
      return;
    }
    unlink(folder);
  }
}
