package dev.gltape.internal.remote;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The bytes between a replay and its client. It holds one piece, and then makes the replay wait.
 *
 * <p>That alone would deadlock: a diff reads two replays in step, so the first would keep its
 * worker while the second queued for one. So while others are queueing, pieces overflow to disk,
 * and the replay ends and gives up its turn however slow its reader is.
 */
final class Spool extends OutputStream {
  /** How long a piece may gather more bytes, so that small observations travel together. */
  private static final long GATHER_MILLIS = 5;

  private static final long POLL_MILLIS = 100;

  private final Path folder;
  private final Semaphore diskPieces;
  private final BooleanSupplier othersQueue;
  private final byte[] newest = new byte[Wire.PIECE];
  private int filled;
  private @Nullable FileChannel overflow;
  private int piecesWritten;
  private int piecesRead;
  private boolean complete;
  private boolean abandoned;

  /** {@code diskPieces} is the disk left for all spools together, in pieces. */
  Spool(Path folder, Semaphore diskPieces, BooleanSupplier othersQueue) {
    this.folder = folder;
    this.diskPieces = diskPieces;
    this.othersQueue = othersQueue;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int taken = fill(bytes, offset + done, length - done);
      // Asked without the lock, as the answer needs the host's.
      if (taken == 0) {
        makeRoom(othersQueue.getAsBoolean());
      }
      done += taken;
    }
  }

  private synchronized int fill(byte[] bytes, int offset, int length) {
    if (abandoned) {
      throw Hangup.lost("nobody reads the replay");
    }
    int taken = Math.min(length, newest.length - filled);
    System.arraycopy(bytes, offset, newest, filled, taken);
    if (filled == 0 || filled + taken == newest.length) {
      notifyAll();
    }
    filled += taken;
    return taken;
  }

  private synchronized void makeRoom(boolean mayOverflow) throws IOException {
    if (filled < newest.length || abandoned) {
      return;
    }
    if (!mayOverflow || !diskPieces.tryAcquire()) {
      Monitors.await(this, POLL_MILLIS);
      return;
    }
    long position = (long) piecesWritten++ * Wire.PIECE;
    if (overflow == null) {
      Path file = Files.createTempFile(folder, "spool", null);
      overflow = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
    }
    for (ByteBuffer piece = ByteBuffer.wrap(newest); piece.hasRemaining(); ) {
      overflow.write(piece, position + piece.position());
    }
    filled = 0;
  }

  /** No more will be written. */
  synchronized void complete() {
    complete = true;
    notifyAll();
  }

  /** Waits for the oldest piece; it is empty at the end. */
  synchronized byte[] take() throws IOException {
    while (filled == 0 && piecesWritten == 0 && !complete && !abandoned) {
      Monitors.await(this, 0);
    }
    if (filled < newest.length && piecesWritten == 0 && !complete && !abandoned) {
      Monitors.await(this, GATHER_MILLIS);
    }
    if (abandoned) {
      return new byte[0];
    }
    if (overflow != null) {
      return readBack(overflow);
    }
    byte[] piece = Arrays.copyOf(newest, filled);
    filled = 0;
    notifyAll();
    return piece;
  }

  private byte[] readBack(FileChannel file) throws IOException {
    ByteBuffer piece = ByteBuffer.allocate(Wire.PIECE);
    while (piece.hasRemaining()) {
      if (file.read(piece, (long) piecesRead * Wire.PIECE + piece.position()) < 0) {
        throw new EOFException("the spool file was cut");
      }
    }
    if (++piecesRead == piecesWritten) {
      dropOverflow();
    }
    return piece.array();
  }

  /** Wakes both sides, and makes them give up. */
  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }

  @Override
  public synchronized void close() throws IOException {
    abandon();
    dropOverflow();
  }

  private void dropOverflow() throws IOException {
    FileChannel file = overflow;
    diskPieces.release(piecesWritten);
    overflow = null;
    piecesWritten = 0;
    piecesRead = 0;
    if (file != null) {
      file.close();
    }
  }
}
