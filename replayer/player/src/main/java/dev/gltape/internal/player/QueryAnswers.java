package dev.gltape.internal.player;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.memory.Pointers;
import dev.gltape.internal.player.names.ObjectNames;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.schema.CallResult.Dependence;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.List;

/** Makes the answers to one context's queries comparable with the recorded ones. */
final class QueryAnswers {
  private final Stage stage;
  private final GlContext context;
  private final ObjectNames objects;
  private final Pointers pointers;
  private int markedSlot;
  private int markedByte;

  QueryAnswers(Stage stage, GlContext context, ObjectNames objects, Pointers pointers) {
    this.stage = stage;
    this.context = context;
    this.objects = objects;
    this.pointers = pointers;
  }

  /**
   * An output starts as it was recorded, so a back end that wrote nothing would seem to agree. This
   * spoils one byte that the call must write unless it fails, and says whether there was one.
   */
  boolean mark(Recipe recipe, Call recorded, Call live) {
    List<PointerRule> rules = recipe.rules.pointers();
    boolean readsPixels = recipe.op == Op.glReadPixels;
    if ((recipe.pnameSlot < 0 && !readsPixels) || rules.isEmpty() || !context.canQuery()) {
      return false;
    }
    PointerRule rule = rules.get(rules.size() - 1);
    ByteBuffer before = recorded.memory(rule.slot());
    ByteBuffer output = live.memory(rule.slot());
    if (before == null || output == null || rule.written() != null) {
      return false;
    }
    long size = pointers.bytes(rule);
    if (size == 0
        || before.limit() < (readsPixels ? size : 1)
        || stage.answers().dependence(recipe, recorded) != Dependence.NONE
        || (readsPixels && !readsInsideViewport(recorded))) {
      return false;
    }
    markedSlot = rule.slot();
    markedByte = readsPixels ? (int) size - 1 : 0;
    output.put(markedByte, (byte) ~before.get(markedByte));
    return true;
  }

  void unmark(Call recorded, Call live) {
    ByteBuffer before = recorded.memory(markedSlot);
    ByteBuffer output = live.memory(markedSlot);
    if (before != null && output != null) {
      output.put(markedByte, before.get(markedByte));
    }
  }

  /** Pixels outside the framebuffer are not written, and the viewport is the cheap sign of it. */
  private boolean readsInsideViewport(Call call) {
    ByteBuffer viewport = context.driver().query(Op.glGetIntegerv, 16, GL.GL_VIEWPORT);
    return call.value(0) >= 0
        && call.value(1) >= 0
        && call.value(0) + call.value(2) <= viewport.getInt(8)
        && call.value(1) + call.value(3) <= viewport.getInt(12)
        && call.intValue(5) != GL.GL_BITMAP;
  }

  /** A program that saw a fence signalled goes on as if it were, so the replay waits for it. */
  void keepPace(int op, Call recorded, Call live) {
    if (sawSignalled(op, recorded) && !sawSignalled(op, live)) {
      context.driver().call(Op.glFinish);
    }
  }

  private static boolean sawSignalled(int op, Call call) {
    return switch (op) {
      case Op.glClientWaitSync ->
          call.hasResult()
              && (call.result() == GL.GL_ALREADY_SIGNALED
                  || call.result() == GL.GL_CONDITION_SATISFIED);
      case Op.glTestFenceNV, Op.glTestFenceAPPLE -> call.hasResult() && call.result() != 0;
      case Op.glGetSynciv -> firstInteger(call, 4) == GL.GL_SIGNALED;
      default -> false;
    };
  }

  private static int firstInteger(Call call, int slot) {
    ByteBuffer memory = call.memory(slot);
    return memory == null || memory.limit() < Integer.BYTES ? 0 : memory.getInt(0);
  }

  /** Gives an object's name or an address in a query's answer the value that the trace knows. */
  void toTrace(Recipe recipe, Call live) {
    int slot = recipe.command.parameterCount() - 1;
    ByteBuffer answer = recipe.pnameSlot < 0 ? null : live.memory(slot);
    if (answer == null) {
      return;
    }
    Parameter parameter = recipe.command.slot(slot);
    ValueType type = parameter.elementType();
    int pname = live.intValue(recipe.pnameSlot);
    String kind = stage.answers().kind(pname);
    if (answer.limit() < type.size() || type == ValueType.BOOLEAN) {
      return;
    }
    if (parameter.indirection() == 2) {
      answer.putLong(0, addressToTrace(answer.getLong(0)));
    } else if (pname == GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) {
      int objectType =
          context
              .driver()
              .queryInteger(
                  recipe.command.id(),
                  live.value(0),
                  live.value(1),
                  GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
      answer.putInt(0, (int) objects.attachmentToTrace(objectType, answer.getInt(0)));
    } else if (kind != null) {
      switch (type) {
        case FLOAT -> answer.putFloat(0, (float) objects.toTrace(kind, (long) answer.getFloat(0)));
        case DOUBLE ->
            answer.putDouble(0, (double) objects.toTrace(kind, (long) answer.getDouble(0)));
        default ->
            Memory.setElement(
                answer, type, 0, objects.toTrace(kind, Integer.toUnsignedLong(answer.getInt(0))));
      }
    }
  }

  private long addressToTrace(long address) {
    long mapped = stage.mappings().toTrace(address);
    long array = stage.backend().arrayAddress(address);
    return mapped != 0 ? mapped : array != 0 ? array : address;
  }
}
