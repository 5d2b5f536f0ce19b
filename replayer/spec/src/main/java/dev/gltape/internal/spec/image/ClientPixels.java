package dev.gltape.internal.spec.image;

import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The pixel pointer of a command, with the state that says how to read or write it.
 *
 * @param bytes from the pointer on; null for a null pointer
 * @param inBuffer whether the bytes are a pixel buffer's, where too few are a GL error
 */
public record ClientPixels(@Nullable ByteBuffer bytes, PixelStore store, boolean inBuffer) {
  public ClientPixels copy() {
    return bytes == null ? this : new ClientPixels(Memory.copyOf(bytes), store, inBuffer);
  }

  /** With the size that a robust command gives for its memory, past which it raises an error. */
  public ClientPixels limitedTo(int size) {
    return bytes == null || inBuffer
        ? this
        : new ClientPixels(bytes.slice(0, Math.max(0, Math.min(size, bytes.limit()))), store, true);
  }
}
