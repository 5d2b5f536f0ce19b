package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemorySource;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.EventWriter.ImageShape;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.table.StateVariable.Api;

/** Reads colours whatever state the program has set, and leaves that state as it was. */
final class PixelReader {
  private static final int PIXEL_BYTES = 4;
  private static final int UNREAD = 0x01fe02fd;
  private static final int[] TRANSFER_SCALES = {
    GL.GL_RED_SCALE, GL.GL_GREEN_SCALE, GL.GL_BLUE_SCALE, GL.GL_ALPHA_SCALE
  };
  private static final int[] TRANSFER_ZEROS = {
    GL.GL_RED_BIAS, GL.GL_GREEN_BIAS, GL.GL_BLUE_BIAS, GL.GL_ALPHA_BIAS, GL.GL_MAP_COLOR
  };

  private final ContextView view;
  private final GlState state;

  PixelReader(ContextView view) {
    this.view = view;
    this.state = view.state;
  }

  /** Writes an image for a checkpoint, if it can be had. */
  void record(ImageShape shape, EventWriter events) {
    long size = (long) PIXEL_BYTES * shape.width() * shape.height();
    if (size <= 0 || size > Layout.MAX_PAYLOAD_BYTES) {
      return;
    }
    long pixels = NativeMemory.reserve(size);
    try (Detour detour = new Detour(view)) {
      prepare(detour, shape.framebuffer());
      if (resetPixelTransfer(detour)) {
        read(0, 0, shape.width(), shape.height(), pixels);
        events.image(shape, new MemorySource(), pixels, (int) size);
      }
    } finally {
      NativeMemory.free(pixels);
    }
  }

  /**
   * Whether the surface's buffers are known to have this size. No query tells, but drivers leave
   * memory alone for pixels outside them.
   */
  boolean surfaceMeasures(int width, int height) {
    try (Detour detour = new Detour(view)) {
      prepare(detour, 0);
      return isInside(width - 1, height - 1) && !isInside(width, 0) && !isInside(0, height);
    }
  }

  private boolean isInside(int x, int y) {
    read(x, y, 1, 1, NativeMemory.address(view.answer.putInt(0, UNREAD)));
    return view.answer.getInt(0) != UNREAD;
  }

  private void read(int x, int y, int width, int height, long address) {
    view.driver.call(
        Op.glReadPixels, x, y, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, address);
  }

  private void prepare(Detour detour, int framebuffer) {
    detour.bindFramebuffer(framebuffer);
    if (framebuffer != 0) {
      detour.readBuffer(GL.GL_COLOR_ATTACHMENT0);
    } else if (view.api == Api.ES || state.integer(GL.GL_DOUBLEBUFFER) != 0) {
      detour.readBuffer(GL.GL_BACK);
    } else if (state.integer(GL.GL_READ_BUFFER) != GL.GL_BACK) {
      // The one buffer of a pbuffer may go by either name.
      detour.readBuffer(GL.GL_FRONT);
    }
    detour.set(Op.glBindBuffer, GL.GL_PIXEL_PACK_BUFFER, state.bound(BufferBinding.PACK), 0);
    int alignment = state.integer(GL.GL_PACK_ALIGNMENT);
    detour.set(Op.glPixelStorei, GL.GL_PACK_ALIGNMENT, alignment, PIXEL_BYTES);
    resetStore(detour, Feature.PACK_ROWS, GL.GL_PACK_ROW_LENGTH);
    resetStore(detour, Feature.PACK_ROWS, GL.GL_PACK_SKIP_ROWS);
    resetStore(detour, Feature.PACK_ROWS, GL.GL_PACK_SKIP_PIXELS);
    resetStore(detour, Feature.PACK_INVERT, GL.GL_PACK_INVERT_MESA);
    resetStore(detour, Feature.PACK_REVERSE, GL.GL_PACK_REVERSE_ROW_ORDER_ANGLE);
    // Mesa clips a read before it takes up a new window size, and crashes if the window shrank.
    isInside(0, 0);
  }

  private void resetStore(Detour detour, Feature feature, int pname) {
    detour.set(Op.glPixelStorei, pname, state.integer(feature, pname), 0);
  }

  /** The attribute stack keeps the exact floats. Gives false if they matter and it is full. */
  private boolean resetPixelTransfer(Detour detour) {
    if (!state.has(Feature.FIXED_FUNCTION)
        || (areAll(TRANSFER_SCALES, 1) && areAll(TRANSFER_ZEROS, 0))) {
      return true;
    }
    if (!detour.pushAttributes(GL.GL_PIXEL_MODE_BIT)) {
      return false;
    }
    for (int pname : TRANSFER_SCALES) {
      state.ask(Op.glPixelTransferi, pname, 1);
    }
    for (int pname : TRANSFER_ZEROS) {
      state.ask(Op.glPixelTransferi, pname, 0);
    }
    return true;
  }

  private boolean areAll(int[] pnames, float value) {
    for (int pname : pnames) {
      if (view.ask(Op.glGetFloatv, pname).getFloat(0) != value) {
        return false;
      }
    }
    return true;
  }
}
