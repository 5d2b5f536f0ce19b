package dev.gltape.internal.remote;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.gltape.internal.schema.Refusal.Reason;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Uploaded traces, whole or partial, named by their digest and size. Room for a whole trace is set
 * aside before its first byte arrives, at the cost of those least recently used.
 */
final class TraceCache implements AutoCloseable {
  private static final Pattern FILE_NAME = Pattern.compile("([0-9a-f]{64}-(\\d{1,18}))(\\.part)?");

  /** Each file is charged at least a disk block, which also bounds their number. */
  private static final long BLOCK = 4096;

  private static final long POLL_MILLIS = 100;

  /** Closing any channel of a locked file would release this process's lock on it. */
  private static final Set<Path> LOCKED_HERE = ConcurrentHashMap.newKeySet();

  private final Path folder;
  private final FileChannel lock;
  private final long capacity;
  private final Map<String, Entry> byLastUse = new LinkedHashMap<>(16, 0.75f, true);
  private long used;

  private TraceCache(Path folder, FileChannel lock, long capacity) {
    this.folder = folder;
    this.lock = lock;
    this.capacity = capacity;
  }

  /** Takes the first of the state folder's caches that no other host is using. */
  static TraceCache open(Path stateFolder, long capacity) throws IOException {
    for (int number = 1; ; number++) {
      Path folder = stateFolder.resolve("cache-" + number).toAbsolutePath().normalize();
      PrivateFolders.create(folder);
      if (LOCKED_HERE.add(folder)) {
        FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE);
        if (lock.tryLock() != null) {
          TraceCache cache = new TraceCache(folder, lock, capacity);
          cache.adoptFiles();
          return cache;
        }
        lock.close();
        LOCKED_HERE.remove(folder);
      }
    }
  }

  private synchronized void adoptFiles() throws IOException {
    List<Path> oldestFirst;
    try (Stream<Path> files = Files.list(folder)) {
      oldestFirst = files.sorted(Comparator.comparing(f -> f.toFile().lastModified())).toList();
    }
    for (Path file : oldestFirst) {
      Matcher name = FILE_NAME.matcher(String.valueOf(file.getFileName()));
      if (name.matches() && !byLastUse.containsKey(name.group(1))) {
        add(name.group(1), Long.parseLong(name.group(2)));
      }
    }
    evictUntilFree(0);
  }

  Path folder() {
    return folder;
  }

  synchronized long used() {
    return used;
  }

  /**
   * Keeps a trace's place until the lease is closed. While another client uploads the same trace
   * this waits, calling {@code stillWanted}, which may throw.
   */
  synchronized Lease lease(byte[] sha256, long size, Runnable stillWanted) throws IOException {
    if (size < 0 || size > capacity) {
      throw Hangup.refusal(
          Reason.TOO_LARGE,
          "a trace of %s bytes exceeds the host's limit of %d"
              .formatted(Long.toUnsignedString(size), capacity));
    }
    String key = HexFormat.of().formatHex(sha256) + "-" + size;
    Entry entry = byLastUse.get(key);
    while (entry != null && entry.uploading) {
      Monitors.await(this, POLL_MILLIS);
      stillWanted.run();
      entry = byLastUse.get(key);
    }
    if (entry == null) {
      if (!evictUntilFree(Math.max(size, BLOCK))) {
        throw Hangup.refusal(Reason.BUSY, "the host is busy: traces in use fill its cache");
      }
      entry = add(key, size);
    }
    boolean whole = Files.isRegularFile(entry.file) && Files.size(entry.file) == size;
    if (whole) {
      Files.setLastModifiedTime(entry.file, FileTime.from(Instant.now()));
    }
    entry.uploading = !whole;
    entry.leases++;
    return new Lease(entry, whole);
  }

  private Entry add(String key, long size) {
    Entry entry = new Entry(folder.resolve(key), Math.max(size, BLOCK));
    byLastUse.put(key, entry);
    used += entry.charge;
    return entry;
  }

  private boolean evictUntilFree(long needed) throws IOException {
    if (used + needed <= capacity) {
      return true;
    }
    long inUse = byLastUse.values().stream().mapToLong(e -> e.leases > 0 ? e.charge : 0).sum();
    if (inUse + needed > capacity) {
      return false;
    }
    for (Iterator<Entry> entries = byLastUse.values().iterator(); used + needed > capacity; ) {
      Entry entry = entries.next();
      if (entry.leases == 0) {
        Files.deleteIfExists(entry.file);
        Files.deleteIfExists(entry.partFile);
        entries.remove();
        used -= entry.charge;
      }
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    lock.close();
    LOCKED_HERE.remove(folder);
  }

  private static final class Entry {
    final Path file;
    final Path partFile;
    final long charge;
    int leases;
    boolean uploading;

    Entry(Path file, long charge) {
      this.file = file;
      this.partFile = file.resolveSibling(file.getFileName() + ".part");
      this.charge = charge;
    }
  }

  /** A trace in use. If it is not whole, the holder alone may write its part file. */
  final class Lease implements AutoCloseable {
    private final Entry entry;
    private boolean whole;

    private Lease(Entry entry, boolean whole) {
      this.entry = entry;
      this.whole = whole;
    }

    boolean isWhole() {
      return whole;
    }

    Path file() {
      return entry.file;
    }

    Path partFile() {
      return entry.partFile;
    }

    /** The part file is now whole and checked. */
    void publish() throws IOException {
      Files.move(entry.partFile, entry.file, ATOMIC_MOVE);
      synchronized (TraceCache.this) {
        whole = true;
        entry.uploading = false;
        TraceCache.this.notifyAll();
      }
    }

    @Override
    public void close() {
      synchronized (TraceCache.this) {
        entry.leases--;
        entry.uploading &= whole;
        TraceCache.this.notifyAll();
      }
    }
  }
}
