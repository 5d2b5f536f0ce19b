package dev.gltape.internal.trace.binary;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import com.google.protobuf.UnsafeByteOperations;
import dev.gltape.internal.schema.Envelope;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.CRC32C;

/** Writes a binary trace. At one level and without flushes, the same calls give the same bytes. */
public final class BinaryTraceWriter implements TraceWriter {
  public static final int DEFAULT_LEVEL = 6;

  private static final int CHUNK_SIZE = 4 << 20;

  private final OutputStream out;
  private final ChunkEncoder encoder = new ChunkEncoder();
  private final ZstdCompressCtx zstd = new ZstdCompressCtx();
  private int level = DEFAULT_LEVEL;
  private byte[] compressed = new byte[0];
  private long calls;
  private long swaps;

  /** Writes the file's header at once. Closing the writer closes the stream. */
  public BinaryTraceWriter(OutputStream out) {
    this.out = out;
    write(
        Memory.allocate(BinaryFormat.HEADER_SIZE)
            .put(BinaryFormat.MAGIC)
            .putInt(BinaryFormat.VERSION)
            .array());
  }

  /** The zstd level of the chunks from now on. A recorder lowers it when it falls behind. */
  public void setCompressionLevel(int zstdLevel) {
    level = zstdLevel;
  }

  @Override
  public void call(Call call) {
    encoder.add(call);
    calls++;
    if (encoder.size() >= CHUNK_SIZE) {
      flush();
    }
  }

  @Override
  public void event(Event event) {
    encoder.add(event);
    swaps += event.hasSwap() ? 1 : 0;
    if (encoder.size() >= CHUNK_SIZE) {
      flush();
    }
  }

  /** Ends the chunk. Each chunk is compressed alone, so frequent flushes make a larger file. */
  @Override
  public void flush() {
    if (encoder.size() == 0) {
      return;
    }
    byte[] envelope = envelope(encoder.finish()).toByteArray();
    encoder.startNext();
    calls = 0;
    swaps = 0;
    CRC32C checksum = new CRC32C();
    checksum.update(envelope);
    write(
        Memory.allocate(BinaryFormat.FRAMING_SIZE)
            .putInt(envelope.length)
            .putInt((int) checksum.getValue())
            .array());
    write(envelope);
  }

  private Envelope envelope(Column chunk) {
    int bound = Math.toIntExact(Zstd.compressBound(chunk.size()));
    byte[] target = compressed.length >= bound ? compressed : new byte[bound];
    if (bound <= 4 * CHUNK_SIZE) {
      compressed = target;
    }
    int length =
        zstd.setLevel(level).compressByteArray(target, 0, bound, chunk.bytes(), 0, chunk.size());
    return Envelope.newBuilder()
        .setCalls(calls)
        .setSwaps(swaps)
        .setSize(chunk.size())
        .setZstd(UnsafeByteOperations.unsafeWrap(target, 0, length))
        .build();
  }

  private void write(byte[] bytes) {
    try {
      out.write(bytes);
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (out;
        zstd) {
      flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
