package dev.gltape.internal.trace.binary;

import dev.gltape.internal.schema.Envelope;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/** Writes a binary trace. At one level and without flushes, the same calls give the same bytes. */
public final class BinaryTraceWriter implements TraceWriter {
  public static final int DEFAULT_LEVEL = 6;

  private static final int CHUNK_SIZE = 4 << 20;

  private final OutputStream out;
  private final ChunkEncoder encoder = new ChunkEncoder();
  private final ChunkCompressor compressor = new ChunkCompressor();
  private final Levels levels;
  private int lastSize;
  private double lastRatio = Double.POSITIVE_INFINITY;
  private long calls;
  private long swaps;

  /** Chooses the zstd level of each chunk as it ends. */
  @FunctionalInterface
  public interface Levels {
    /** Is told how many times smaller the chunk before became; infinity if there was none. */
    int next(double lastRatio);
  }

  public BinaryTraceWriter(OutputStream out) {
    this(out, lastRatio -> DEFAULT_LEVEL);
  }

  /** Writes the file's header at once. Closing the writer closes the stream. */
  public BinaryTraceWriter(OutputStream out, Levels levels) {
    this.levels = levels;
    this.out = out;
    write(
        Memory.allocate(BinaryFormat.HEADER_SIZE)
            .put(BinaryFormat.MAGIC)
            .putInt(BinaryFormat.VERSION));
  }

  @Override
  public void call(Call call) {
    encoder.add(call);
    calls++;
    if (encoder.size() >= CHUNK_SIZE) {
      endChunk();
    }
  }

  @Override
  public void calls(CallRun run) {
    encoder.add(run);
    calls += run.count();
    if (encoder.size() >= CHUNK_SIZE) {
      endChunk();
    }
  }

  @Override
  public void event(Event event) {
    encoder.add(event);
    swaps += event.hasSwap() ? 1 : 0;
    if (encoder.size() >= CHUNK_SIZE) {
      endChunk();
    }
  }

  /** Ends the chunk. Each chunk is compressed alone, so frequent flushes make a larger file. */
  @Override
  public void flush() {
    endChunk();
    writeCompressed();
  }

  private void endChunk() {
    if (encoder.size() == 0) {
      return;
    }
    writeCompressed();
    Column chunk = encoder.finish();
    lastSize = chunk.size();
    compressor.start(
        chunk, levels.next(lastRatio), Envelope.newBuilder().setCalls(calls).setSwaps(swaps));
    calls = 0;
    swaps = 0;
  }

  private void writeCompressed() {
    ByteBuffer envelope = compressor.take();
    if (envelope == null) {
      return;
    }
    lastRatio = (double) lastSize / envelope.limit();
    CRC32C checksum = new CRC32C();
    checksum.update(envelope.duplicate());
    write(
        Memory.allocate(BinaryFormat.FRAMING_SIZE)
            .putInt(envelope.limit())
            .putInt((int) checksum.getValue()));
    write(envelope);
  }

  private void write(ByteBuffer bytes) {
    try {
      out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (out;
        compressor) {
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
