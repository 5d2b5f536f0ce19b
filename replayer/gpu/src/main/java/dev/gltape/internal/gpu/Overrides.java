package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Changes a context's state for a while. Closing puts back, in reverse, whatever was changed. */
final class Overrides implements AutoCloseable {
  private record Undo(int op, List<Object> arguments) {}

  private final Driver driver;
  private final Deque<Undo> undos = new ArrayDeque<>();

  Overrides(Driver driver) {
    this.driver = driver;
  }

  /** For state that {@code setter(key, value)} sets and that {@code pname} queries. */
  void set(int setter, int key, int pname, int value) {
    int before = driver.getInteger(pname);
    if (before != value) {
      driver.call(setter, key, value);
      later(setter, key, before);
    }
  }

  void pixelStore(int pname, int value) {
    set(Op.glPixelStorei, pname, pname, value);
  }

  void pixelTransfer(int pname, float value) {
    float before = driver.query(Op.glGetFloatv, Float.BYTES, pname).getFloat(0);
    if (before != value) {
      driver.call(Op.glPixelTransferf, pname, value);
      later(Op.glPixelTransferf, pname, before);
    }
  }

  void readBuffer(int buffer) {
    int before = driver.getInteger(GL.GL_READ_BUFFER);
    if (before != buffer) {
      driver.call(Op.glReadBuffer, buffer);
      later(Op.glReadBuffer, before);
    }
  }

  void disable(int capability) {
    if (driver.isEnabled(capability)) {
      driver.call(Op.glDisable, capability);
      later(Op.glEnable, capability);
    }
  }

  /** Makes a call on closing. */
  void later(int op, Object... arguments) {
    undos.push(new Undo(op, List.of(arguments)));
  }

  @Override
  public void close() {
    for (Undo undo : undos) {
      driver.call(undo.op(), undo.arguments().toArray());
    }
  }
}
