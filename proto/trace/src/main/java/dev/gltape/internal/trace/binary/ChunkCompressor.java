package dev.gltape.internal.trace.binary;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;
import dev.gltape.internal.schema.Envelope;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Compresses one chunk at a time, on another thread, so that the next can fill meanwhile. */
final class ChunkCompressor implements AutoCloseable {
  /** A larger chunk is done with before the next fills, and gets no buffer that is kept. */
  private static final int MAX_KEPT_SIZE = 16 << 20;

  /** More than an envelope has before its compressed bytes. */
  private static final int HEAD_ROOM = 64;

  private final ZstdCompressCtx zstd = new ZstdCompressCtx();
  private byte[] compressed = new byte[0];
  private @Nullable CompletableFuture<ByteBuffer> pending;

  /** Clears the chunk when it is done with it. The one before must have been taken. */
  void start(Column chunk, int level, Envelope.Builder envelope) {
    Executor executor =
        chunk.size() > MAX_KEPT_SIZE
            ? Runnable::run
            : task -> new Thread(task, "gltape zstd").start();
    pending = CompletableFuture.supplyAsync(() -> compress(chunk, level, envelope), executor);
  }

  /**
   * Waits for the encoded envelope of the chunk that was started, if there is one. It is valid
   * until the next is started.
   */
  @Nullable ByteBuffer take() {
    CompletableFuture<ByteBuffer> started = pending;
    pending = null;
    try {
      return started == null ? null : started.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  private ByteBuffer compress(Column chunk, int level, Envelope.Builder envelope) {
    int size = chunk.size();
    int bound = Math.toIntExact(HEAD_ROOM + Zstd.compressBound(size));
    byte[] target = compressed.length >= bound ? compressed : new byte[bound];
    if (bound <= MAX_KEPT_SIZE) {
      compressed = target;
    }
    int length =
        zstd.setLevel(level)
            .compressByteArray(target, HEAD_ROOM, bound - HEAD_ROOM, chunk.bytes(), 0, size);
    chunk.clear();
    // The last field is joined on by hand, since encoding a message would copy it.
    Column head = new Column();
    head.addBytes(ByteBuffer.wrap(envelope.setSize(size).build().toByteArray()));
    head.startField(Envelope.ZSTD_FIELD_NUMBER, length);
    return ByteBuffer.wrap(target, HEAD_ROOM - head.size(), head.size() + length)
        .slice()
        .put(0, head.bytes(), 0, head.size());
  }

  @Override
  public void close() {
    try (zstd) {
      take();
    }
  }
}
