package dev.gltape.internal.agent;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.rules.CommandRules;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;
import org.jspecify.annotations.Nullable;

/** What recording one command takes, worked out at its first call. */
final class CallPlan {
  /** Threads may race to fill an entry; its fields are final, so either one will do. */
  private static final @Nullable CallPlan[] PLANS = new CallPlan[ApiTable.size()];

  final Command command;
  final int id;

  /** The id of the command that this one is, or is another name of. */
  final int op;

  final int parameters;
  final int wideParameters;
  final CommandRules rules;
  final PointerRule[] pointers;
  final boolean draws;
  final boolean hasResult;
  final boolean returnsText;
  final boolean touchesUnsizedMemory;
  final boolean changesFramebuffer;

  /** Whether its values are all that there is to record. Most calls of most programs are so. */
  final boolean isPlain;

  /** The slot of an offset that makes an array a client array when its buffer is 0; else -1. */
  final int arrayOffset;

  /** The slot that names the framebuffer to draw on, in place of the bound one; else -1. */
  final int framebuffer;

  private CallPlan(Command command) {
    this.command = command;
    id = command.id();
    op = command.canonical().id();
    parameters = command.parameterCount();
    wideParameters = command.wideParameters();
    rules = CommandRules.of(command);
    pointers = rules.pointers().toArray(new PointerRule[0]);
    draws = command.draws();
    framebuffer = Math.max(command.slotNamed("drawFramebuffer"), command.slotNamed("framebuffer"));
    hasResult = !command.result().isVoid();
    returnsText = command.result().isPointer() && command.result().type() != ValueType.VOID;
    touchesUnsizedMemory = command.attributes().has("unsized");
    changesFramebuffer =
        command.name().startsWith("glBindFramebuffer")
            || command.name().startsWith("glDeleteFramebuffers");
    arrayOffset =
        rules.changesArrays() && command.name().endsWith("OffsetEXT") ? parameters - 1 : -1;
    isPlain =
        pointers.length == 0
            && rules.mapping() == null
            && rules.isComplete()
            && !(draws || returnsText || rules.changesArrays() || rules.readsBuffers())
            && !changesFramebuffer
            && op != Op.glViewport
            && op != Op.glEndList;
  }

  /** False, too, until the command has been called once. */
  static boolean isKnownPlain(int id) {
    CallPlan plan = PLANS[id];
    return plan != null && plan.isPlain;
  }

  static CallPlan of(int id) {
    CallPlan plan = PLANS[id];
    if (plan == null) {
      plan = new CallPlan(ApiTable.command(id));
      PLANS[id] = plan;
    }
    return plan;
  }
}
