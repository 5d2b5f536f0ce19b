package dev.gltape.internal.player.worker;

import dev.gltape.internal.player.Progress;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.table.ApiTable;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Memory shared by a worker and its parent, which outlives the worker. It holds the call under way,
 * and the worker's output buffer, so that a crash loses neither and neither costs a system call.
 */
final class StatusPage implements Progress {
  static final int BUFFER_SIZE = 1 << 16;

  /** How many calls have started, then the last one's command in the low 16 bits. */
  private static final int POSITION = 0;

  private static final int FRAME = 8;

  /** Counts work other than calls, so that it is not taken for a hang. */
  private static final int STEPS = 16;

  /** Nonzero while the worker waits for its parent. */
  private static final int WAITING = 24;

  /** Where in the worker's whole output the buffer starts and ends. */
  private static final int BUFFER_START = 32;

  private static final int BUFFER_END = 40;

  /** How many calls had started at the last draw. */
  private static final int LAST_DRAW = 48;

  /** The only word that the parent writes while a replay runs; it has its own cache line. */
  private static final int CANCELLED = 64;

  private static final int BUFFER = 128;
  private static final int COMMAND_BITS = 16;

  private final ByteBuffer page;

  StatusPage(Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      page =
          channel
              .map(FileChannel.MapMode.READ_WRITE, 0, BUFFER + BUFFER_SIZE)
              .order(ByteOrder.nativeOrder());
    }
  }

  @Override
  public void call(long calls, int command) {
    page.putLong(POSITION, calls << COMMAND_BITS | (char) command);
  }

  @Override
  public void event(long frame) {
    page.putLong(FRAME, frame);
    page.putLong(STEPS, page.getLong(STEPS) + 1);
  }

  @Override
  public void drew(long calls) {
    page.putLong(LAST_DRAW, calls);
  }

  /** The number of the last draw before the call under way; -1 for none. */
  long earlierDraw() {
    long calls = page.getLong(LAST_DRAW);
    return calls < position().getCalls() ? calls - 1 : -1;
  }

  void setWaiting(boolean waiting) {
    page.putLong(STEPS, page.getLong(STEPS) + 1);
    page.putLong(WAITING, waiting ? 1 : 0);
  }

  boolean isWaiting() {
    return page.getLong(WAITING) != 0;
  }

  /** Changes whenever the worker gets anything done. */
  long heartbeat() {
    return page.getLong(POSITION) + page.getLong(STEPS);
  }

  void cancel() {
    page.putLong(CANCELLED, 1);
  }

  boolean isCancelled() {
    VarHandle.acquireFence();
    return page.getLong(CANCELLED) != 0;
  }

  void startReplay() {
    page.putLong(POSITION, 0).putLong(FRAME, 0).putLong(LAST_DRAW, 0).putLong(CANCELLED, 0);
  }

  /** An observation at the call under way. A dying worker may have scribbled on anything here. */
  Observation.Builder position() {
    long position = page.getLong(POSITION);
    long calls = position >>> COMMAND_BITS;
    int command = (char) position;
    return Observation.newBuilder()
        .setCalls(calls)
        .setFrame(page.getLong(FRAME))
        .setFunction(
            calls > 0 && command < ApiTable.size() ? ApiTable.command(command).name() : "");
  }

  int buffered() {
    return (int) (page.getLong(BUFFER_END) - page.getLong(BUFFER_START));
  }

  void append(byte[] bytes, int offset, int length) {
    page.put(BUFFER + buffered(), bytes, offset, length);
    page.putLong(BUFFER_END, page.getLong(BUFFER_END) + length);
  }

  void markSent() {
    page.putLong(BUFFER_START, page.getLong(BUFFER_END));
  }

  ByteBuffer buffer() {
    return page.slice(BUFFER, buffered());
  }

  /** What a dead worker wrote beyond the bytes that arrived. */
  ByteBuffer unsent(long received) {
    long skip = received - page.getLong(BUFFER_START);
    int size = buffered();
    boolean sound = skip >= 0 && skip <= size && size <= BUFFER_SIZE;
    return sound ? page.slice(BUFFER + (int) skip, size - (int) skip) : page.slice(BUFFER, 0);
  }
}
