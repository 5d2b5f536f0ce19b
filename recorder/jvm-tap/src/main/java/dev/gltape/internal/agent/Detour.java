package dev.gltape.internal.agent;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.rules.GlState;
import java.util.ArrayDeque;
import java.util.Deque;

/** Changes that the tap makes to a context for a moment. Closing takes them back. */
final class Detour implements AutoCloseable {
  /** A call of up to two arguments. */
  private record Undo(int op, int first, int second) {}

  private final ContextView view;
  private final GlState state;
  private final Deque<Undo> undos = new ArrayDeque<>();

  Detour(ContextView view) {
    this.view = view;
    this.state = view.state;
  }

  /** Binds a framebuffer for both drawing and reading. */
  void bindFramebuffer(int framebuffer) {
    int op = view.bindFramebuffer;
    if (view.hasReadFramebuffer) {
      set(op, GL.GL_READ_FRAMEBUFFER, state.integer(GL.GL_READ_FRAMEBUFFER_BINDING), framebuffer);
      set(op, GL.GL_DRAW_FRAMEBUFFER, view.drawFramebuffer(), framebuffer);
    } else {
      set(op, GL.GL_FRAMEBUFFER, view.drawFramebuffer(), framebuffer);
    }
  }

  void readBuffer(int buffer) {
    int present = view.has(Op.glReadBuffer) ? state.integer(GL.GL_READ_BUFFER) : buffer;
    if (present != buffer) {
      state.ask(Op.glReadBuffer, buffer);
      undos.push(new Undo(Op.glReadBuffer, present, 0));
    }
  }

  /** For a command that takes a name and a value, as glPixelStorei and glBindBuffer do. */
  void set(int op, int name, int present, int wanted) {
    if (present != wanted) {
      state.ask(op, name, wanted);
      undos.push(new Undo(op, name, present));
    }
  }

  /** Gives false if the attribute stack is full. */
  boolean pushAttributes(int mask) {
    if (state.integer(GL.GL_ATTRIB_STACK_DEPTH) >= state.integer(GL.GL_MAX_ATTRIB_STACK_DEPTH)) {
      return false;
    }
    state.ask(Op.glPushAttrib, mask);
    undos.push(new Undo(Op.glPopAttrib, 0, 0));
    return true;
  }

  @Override
  public void close() {
    while (!undos.isEmpty()) {
      Undo undo = undos.pop();
      view.driver.call(undo.op(), undo.first(), undo.second());
    }
  }
}
