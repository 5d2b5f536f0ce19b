package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.PixelStore;

/** Applies the pixel buffer bindings and the storage modes to a command's pixel pointer. */
public final class PixelPointers {
  private PixelPointers() {}

  public static ClientPixels resolve(GlContext gl, Pointer pointer, boolean packs) {
    PixelStore store = store(gl.state, packs);
    Buffer buffer = gl.buffer(packs ? BufferTarget.PIXEL_PACK : BufferTarget.PIXEL_UNPACK);
    if (buffer == null) {
      return new ClientPixels(pointer.memory(), store, false);
    }
    GlError.checkOperation(!buffer.isLocked());
    buffer.version += packs ? 1 : 0;
    return new ClientPixels(buffer.from(pointer.address()), store, true);
  }

  private static PixelStore store(State state, boolean packs) {
    return new PixelStore(
        state.isEnabled(packs ? GL_PACK_SWAP_BYTES : GL_UNPACK_SWAP_BYTES),
        state.isEnabled(packs ? GL_PACK_LSB_FIRST : GL_UNPACK_LSB_FIRST),
        state.getInt(packs ? GL_PACK_ROW_LENGTH : GL_UNPACK_ROW_LENGTH),
        state.getInt(packs ? GL_PACK_IMAGE_HEIGHT : GL_UNPACK_IMAGE_HEIGHT),
        state.getInt(packs ? GL_PACK_SKIP_PIXELS : GL_UNPACK_SKIP_PIXELS),
        state.getInt(packs ? GL_PACK_SKIP_ROWS : GL_UNPACK_SKIP_ROWS),
        state.getInt(packs ? GL_PACK_SKIP_IMAGES : GL_UNPACK_SKIP_IMAGES),
        state.getInt(packs ? GL_PACK_ALIGNMENT : GL_UNPACK_ALIGNMENT));
  }
}
