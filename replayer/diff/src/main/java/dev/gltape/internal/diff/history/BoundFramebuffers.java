package dev.gltape.internal.diff.history;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import java.util.HashMap;
import java.util.Map;

/** Follows a trace to know the current context's framebuffers, by the trace's names. */
public final class BoundFramebuffers {
  private final CurrentContext current = new CurrentContext();
  private final Map<Integer, Integer> draw = new HashMap<>();
  private final Map<Integer, Integer> read = new HashMap<>();

  public void follow(Call call) {
    int id = call.command().canonical().id();
    if (id == Op.glBindFramebuffer || id == Op.glBindFramebufferEXT) {
      if (call.intValue(0) != GL.GL_READ_FRAMEBUFFER) {
        draw.put(context(), call.intValue(1));
      }
      if (call.intValue(0) != GL.GL_DRAW_FRAMEBUFFER) {
        read.put(context(), call.intValue(1));
      }
    }
  }

  public void follow(Event event) {
    current.follow(event);
  }

  public int context() {
    return current.context();
  }

  public int draw() {
    return draw.getOrDefault(context(), 0);
  }

  public int read() {
    return read.getOrDefault(context(), 0);
  }
}
