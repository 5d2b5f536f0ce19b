package dev.gltape.internal.trace.binary;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdException;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.RunSink;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Streams a binary trace, holding one chunk and the window of blobs. */
public final class BinaryTraceReader implements TraceReader {
  private static final int MAX_KEPT_INPUT = 8 << 20;

  private final InputStream in;
  private final String name;
  private final BlobWindow blobs = new BlobWindow();
  private final Call call = new Call(ApiTable.command(0));
  private final ChunkDecompressor decompressor = new ChunkDecompressor();
  private byte[] input = new byte[0];
  private @Nullable ChunkDecoder chunk;
  private long position;
  private long chunkPosition;
  private long calls;
  private boolean ended;

  /** Reads nothing yet. Closing the reader closes the stream. */
  public BinaryTraceReader(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  @Override
  public boolean next(TraceSink sink) {
    if (ended) {
      return false;
    }
    if (chunk != null && sink instanceof RunSink runs) {
      CallRun run = chunk.readRun(calls);
      if (run.count() > 0) {
        calls += run.count();
        runs.calls(run);
        return true;
      }
    }
    Event event = readItem();
    if (event == null) {
      sink.call(call);
    } else {
      ended = event.hasEnd();
      sink.event(event);
    }
    return true;
  }

  /** The next event, or null after reading a call. */
  private @Nullable Event readItem() {
    try {
      while (chunk == null || !chunk.hasItem()) {
        chunk = readChunk();
      }
      int item = chunk.readItem();
      if (item == 0) {
        return chunk.readEvent();
      }
      chunk.readCall(item, call, calls);
      calls++;
      return null;
    } catch (EOFException e) {
      return stop("is cut at byte " + position, "it has no end mark");
    } catch (MalformedChunkException e) {
      return stop("is damaged at byte " + chunkPosition, String.valueOf(e.getMessage()));
    } catch (InvalidProtocolBufferException | ZstdException e) {
      return stop("is damaged at byte " + chunkPosition, "the chunk there cannot be decoded");
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
  }

  private Event stop(String where, String why) {
    return Events.failedEnd("the file " + where + ", after " + calls + " calls: " + why);
  }

  private ChunkDecoder readChunk() throws IOException {
    if (position == 0) {
      readHeader();
    }
    blobs.endChunk();
    chunkPosition = position;
    int size = decompressor.decompress(readEnvelope());
    return new ChunkDecoder(decompressor.chunk(), size, blobs);
  }

  private void readHeader() throws IOException {
    if (!BinaryFormat.matches(Memory.toArray(read(BinaryFormat.MAGIC.length)))) {
      throw new BadInputException(name + " is not a binary gltape trace");
    }
    int version = read(Integer.BYTES).getInt();
    if (version != BinaryFormat.VERSION) {
      throw new BadInputException(
          "%s has format version %s, and this gltape reads up to %d; it needs a newer release"
              .formatted(name, Integer.toUnsignedString(version), BinaryFormat.VERSION));
    }
  }

  private ByteBuffer readEnvelope() throws IOException {
    ByteBuffer framing = read(BinaryFormat.FRAMING_SIZE);
    int length = framing.getInt();
    int expected = framing.getInt();
    if (length <= 0 || length > Zstd.compressBound(BinaryFormat.MAX_CHUNK)) {
      throw new MalformedChunkException("the chunk there has an impossible length");
    }
    ByteBuffer envelope = read(length);
    CRC32C checksum = new CRC32C();
    checksum.update(envelope.duplicate());
    if ((int) checksum.getValue() != expected) {
      throw new MalformedChunkException("the chunk there fails its checksum");
    }
    return envelope;
  }

  /** The bytes are valid until the next read. A large length is believed only as they arrive. */
  private ByteBuffer read(int length) throws IOException {
    ByteBuffer bytes;
    if (length > MAX_KEPT_INPUT) {
      bytes = Memory.wrap(in.readNBytes(length));
    } else {
      input = input.length < length ? new byte[length + length / 4] : input;
      bytes = Memory.wrap(input).limit(in.readNBytes(input, 0, length));
    }
    position += bytes.limit();
    if (bytes.limit() < length) {
      throw new EOFException();
    }
    return bytes;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
