package dev.gltape.internal.ring;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** A file that two processes map. Its words are read with acquire and written with release. */
public final class SharedFile implements Closeable {
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final FileChannel channel;
  private final MappedByteBuffer bytes;

  private SharedFile(FileChannel channel) throws IOException {
    this.channel = channel;
    bytes = channel.map(FileChannel.MapMode.READ_WRITE, 0, channel.size());
    bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Creates a file that only its owner can read. */
  public static SharedFile create(Path path, int size) throws IOException {
    FileChannel channel = FileChannel.open(path, Set.of(CREATE_NEW, READ, WRITE), ownerOnly(path));
    try {
      // A hole would turn a full file system into a fault at some later store.
      ByteBuffer zeros = ByteBuffer.allocate(Math.min(size, Layout.PIECE_BYTES));
      for (int left = size; left > 0; ) {
        left -= channel.write(zeros.clear().limit(Math.min(left, zeros.capacity())));
      }
      SharedFile file = new SharedFile(channel);
      // One fault now for many pages is cheaper than one for each in the middle of a frame.
      file.bytes.load();
      return file;
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  public static SharedFile open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path, READ, WRITE);
    try {
      if (channel.size() < Layout.HEADER_BYTES) {
        throw new IOException(path + " is too short");
      }
      return new SharedFile(channel);
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  /** What makes a new file its owner's alone, where the file system has permissions. */
  public static FileAttribute<?>[] ownerOnly(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  public ByteBuffer bytes() {
    return bytes;
  }

  public long get(int offset) {
    return (long) WORD.getAcquire(bytes, offset);
  }

  public void set(int offset, long value) {
    WORD.setRelease(bytes, offset, value);
  }

  /** Adds one, and returns the value before. */
  public long increment(int offset) {
    return (long) WORD.getAndAdd(bytes, offset, 1L);
  }

  public long setBits(int offset, long bits) {
    return (long) WORD.getAndBitwiseOr(bytes, offset, bits);
  }

  /** Marks this process as the owner until it closes the file or dies. */
  public void own() throws IOException {
    channel.lock(Layout.LIFE_LOCK, 1, false);
  }

  /** Whether the file's owner still lives. Unlike a process id, a lock cannot be mistaken. */
  public boolean isOwned() throws IOException {
    return isLocked(Layout.LIFE_LOCK, true);
  }

  /** Marks this process as one of the file's guests until it closes the file or dies. */
  void visit() throws IOException {
    channel.lock(Layout.GUEST_LOCK, 1, true);
  }

  public boolean hasGuests() throws IOException {
    return isLocked(Layout.GUEST_LOCK, false);
  }

  private boolean isLocked(int offset, boolean shared) throws IOException {
    try (FileLock lock = channel.tryLock(offset, 1, shared)) {
      return lock == null;
    } catch (OverlappingFileLockException lockedByThisProcess) {
      return true;
    }
  }

  /** Gives the memory back without waiting for the collector. Nobody may touch it afterwards. */
  public void discard() throws IOException {
    channel.truncate(0);
  }

  /** The mapping stays valid. */
  @Override
  public void close() throws IOException {
    channel.close();
  }
}
