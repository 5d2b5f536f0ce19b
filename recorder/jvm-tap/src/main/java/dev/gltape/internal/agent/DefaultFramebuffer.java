package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemorySource;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.EventWriter.ImageShape;
import dev.gltape.internal.ring.EventWriter.SurfaceFormat;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.ArrayDeque;
import java.util.Deque;

/** Reads the current surface's format or picture, and puts back all state that this changes. */
final class DefaultFramebuffer {
  private static final int[] BIND_COMMANDS = {
    Op.glBindFramebuffer, Op.glBindFramebufferEXT, Op.glBindFramebufferOES
  };
  private static final int[] TRANSFER_SCALES = {
    GL.GL_RED_SCALE, GL.GL_GREEN_SCALE, GL.GL_BLUE_SCALE, GL.GL_ALPHA_SCALE
  };
  private static final int[] TRANSFER_ZEROS = {
    GL.GL_RED_BIAS, GL.GL_GREEN_BIAS, GL.GL_BLUE_BIAS, GL.GL_ALPHA_BIAS, GL.GL_MAP_COLOR
  };

  /** A call of up to two arguments that undoes one of ours. */
  private record Undo(int op, int first, int second) {}

  private final ContextView view;
  private final GlState state;
  private final Deque<Undo> undos = new ArrayDeque<>();

  DefaultFramebuffer(ContextView view) {
    this.view = view;
    this.state = view.state;
  }

  SurfaceFormat format() {
    bind(GL.GL_DRAW_FRAMEBUFFER, GL.GL_DRAW_FRAMEBUFFER_BINDING);
    int color =
        view.api == Api.ES ? GL.GL_BACK : isSingleBuffered() ? GL.GL_FRONT_LEFT : GL.GL_BACK_LEFT;
    SurfaceFormat format =
        new SurfaceFormat(
            bits(GL.GL_RED_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
            bits(GL.GL_GREEN_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE),
            bits(GL.GL_BLUE_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE),
            bits(GL.GL_ALPHA_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
            bits(GL.GL_DEPTH_BITS, GL.GL_DEPTH, GL.GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
            bits(GL.GL_STENCIL_BITS, GL.GL_STENCIL, GL.GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
            state.features().isEs() || state.features().version() >= 13
                ? state.integer(GL.GL_SAMPLES)
                : 0,
            isSingleBuffered(),
            attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL.GL_SRGB,
            state.integer(Feature.FIXED_FUNCTION, GL.GL_ACCUM_RED_BITS));
    undo();
    return format;
  }

  /** Writes the drawing buffer's colours for a checkpoint. Gives false if they cannot be had. */
  boolean recordImage(TapSurface surface, EventWriter events) {
    int width = surface.width();
    int height = surface.height();
    long size = 4L * width * height;
    if (size <= 0 || size > Layout.MAX_PAYLOAD_BYTES || !resetPixelTransfer()) {
      return false;
    }
    long address = NativeMemory.address(view.pixels((int) size));
    selectDrawingBuffer();
    resetPackState();
    view.driver.call(
        Op.glReadPixels, 0, 0, width, height, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE, address);
    undo();
    int bits = Math.min(Byte.SIZE, surface.colorBits());
    ImageShape shape = new ImageShape(0, 0, width, height, Records.FORMAT_RGBA8, bits);
    events.image(shape, new MemorySource(), address, (int) size);
    return true;
  }

  private boolean isSingleBuffered() {
    return view.api != Api.ES && state.integer(GL.GL_DOUBLEBUFFER) == 0;
  }

  private int bits(int pname, int attachment, int attachmentPname) {
    return view.api == Api.CORE ? attachment(attachment, attachmentPname) : state.integer(pname);
  }

  private int attachment(int attachment, int pname) {
    int op = Op.glGetFramebufferAttachmentParameteriv;
    int target = GL.GL_DRAW_FRAMEBUFFER;
    boolean exists =
        state.features().version() >= 30
            && state.ask(op, target, attachment, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != 0;
    return exists ? (int) state.ask(op, target, attachment, pname) : 0;
  }

  private void selectDrawingBuffer() {
    bind(GL.GL_READ_FRAMEBUFFER, GL.GL_READ_FRAMEBUFFER_BINDING);
    // GL_DOUBLEBUFFER tells of the draw framebuffer.
    bind(GL.GL_DRAW_FRAMEBUFFER, GL.GL_DRAW_FRAMEBUFFER_BINDING);
    if (has(Op.glReadBuffer)) {
      int wanted = isSingleBuffered() ? GL.GL_FRONT : GL.GL_BACK;
      int present = state.integer(GL.GL_READ_BUFFER);
      if (present != wanted) {
        state.ask(Op.glReadBuffer, wanted);
        undos.push(new Undo(Op.glReadBuffer, present, 0));
      }
    }
  }

  private void bind(int target, int binding) {
    boolean isSplit = has(Op.glBlitFramebuffer) || has(Op.glBlitFramebufferEXT);
    for (int op : BIND_COMMANDS) {
      if (has(op)) {
        int present = state.integer(isSplit ? binding : GL.GL_FRAMEBUFFER_BINDING);
        change(op, isSplit ? target : GL.GL_FRAMEBUFFER, present, 0);
        return;
      }
    }
  }

  private void resetPackState() {
    change(Op.glBindBuffer, GL.GL_PIXEL_PACK_BUFFER, state.bound(BufferBinding.PACK), 0);
    change(Op.glPixelStorei, GL.GL_PACK_ALIGNMENT, state.integer(GL.GL_PACK_ALIGNMENT), 4);
    resetStore(Feature.PACK_ROWS, GL.GL_PACK_ROW_LENGTH);
    resetStore(Feature.PACK_ROWS, GL.GL_PACK_SKIP_ROWS);
    resetStore(Feature.PACK_ROWS, GL.GL_PACK_SKIP_PIXELS);
    resetStore(Feature.PACK_INVERT, GL.GL_PACK_INVERT_MESA);
    resetStore(Feature.PACK_REVERSE, GL.GL_PACK_REVERSE_ROW_ORDER_ANGLE);
  }

  private void resetStore(Feature feature, int pname) {
    change(Op.glPixelStorei, pname, state.integer(feature, pname), 0);
  }

  /** The attribute stack keeps the exact floats. Gives false if they matter and it is full. */
  private boolean resetPixelTransfer() {
    if (!state.has(Feature.FIXED_FUNCTION)
        || (areAll(TRANSFER_SCALES, 1) && areAll(TRANSFER_ZEROS, 0))) {
      return true;
    }
    if (state.integer(GL.GL_ATTRIB_STACK_DEPTH) >= state.integer(GL.GL_MAX_ATTRIB_STACK_DEPTH)) {
      return false;
    }
    state.ask(Op.glPushAttrib, GL.GL_PIXEL_MODE_BIT);
    undos.push(new Undo(Op.glPopAttrib, 0, 0));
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

  private void change(int op, int name, int present, int wanted) {
    if (present != wanted) {
      state.ask(op, name, wanted);
      undos.push(new Undo(op, name, present));
    }
  }

  private void undo() {
    while (!undos.isEmpty()) {
      Undo undo = undos.pop();
      view.driver.call(undo.op(), undo.first(), undo.second());
    }
  }

  private boolean has(int op) {
    return state.features().has(ApiTable.command(op).attributes());
  }
}
