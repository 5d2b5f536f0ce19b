package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.Recordings;
import dev.gltape.internal.diff.history.BoundFramebuffers;
import dev.gltape.internal.diff.reduce.Part.Kind;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Tells which kind of part each call of a trace belongs to. Give it every call and event. */
final class Sorter {
  private static final int UPLOAD_BYTES = 1024;

  private final BoundFramebuffers framebuffers = new BoundFramebuffers();
  private boolean isCompiling;
  private boolean isInsideBegin;
  private long frame;

  /** Null for a query, which nothing after it can need. */
  @Nullable Kind sort(Call call) {
    Command command = call.command();
    int id = command.canonical().id();
    boolean wasCompiling = isCompiling;
    isCompiling = id == Op.glNewList || (isCompiling && id != Op.glEndList);
    if (wasCompiling || isCompiling) {
      return Kind.STATE;
    }
    boolean isDrawing = isInsideBegin || id == Op.glBegin || command.draws();
    isInsideBegin = id == Op.glBegin || (isInsideBegin && id != Op.glEnd);
    if (isDrawing) {
      return drawFramebuffer() == 0 ? Kind.WINDOW_DRAWS : Kind.OFFSCREEN_DRAWS;
    }
    framebuffers.follow(call);
    return isQuery(call) ? null : inputBytes(call) >= UPLOAD_BYTES ? Kind.UPLOAD : Kind.STATE;
  }

  /** It only fills the program's memory, and not with names, which later calls are remapped by. */
  private static boolean isQuery(Call call) {
    Command command = call.command();
    boolean answers = false;
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      if (parameter.isOutput() && Recordings.isName(parameter)) {
        return false;
      }
      answers |=
          parameter.isOutput()
              && (call.memory(slot) != null || call.value(slot) == Call.UNRECORDED);
    }
    return answers && command.result().isVoid();
  }

  private static long inputBytes(Call call) {
    long bytes = 0;
    for (int slot = 0; slot < call.command().parameterCount(); slot++) {
      ByteBuffer memory = call.memory(slot);
      bytes += memory == null || call.command().slot(slot).isOutput() ? 0 : memory.limit();
    }
    return bytes;
  }

  void event(Event event) {
    framebuffers.follow(event);
    frame += event.hasSwap() ? 1 : 0;
  }

  int context() {
    return framebuffers.context();
  }

  long drawFramebuffer() {
    return framebuffers.draw();
  }

  long frame() {
    return frame;
  }
}
