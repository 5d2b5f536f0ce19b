package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.MemoryProbe;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.rules.Arguments;
import dev.gltape.internal.rules.ClientArrays;
import dev.gltape.internal.rules.DrawRule;
import dev.gltape.internal.rules.MapRule;
import dev.gltape.internal.table.ValueType;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes one thread's GL calls into its lane. Each call reuses this one object. */
final class GlInvocation extends Invocation implements Arguments {
  /** In the place of the id of a call that {@link #enterSmall} opened. */
  private static final int SMALL = -1;

  private final Lane lane;
  private final PointerRecorder pointers;
  private final ClientRanges clientRanges;
  private int id;

  /** Not set for plain calls: storing a reference costs some collectors a memory fence. */
  private CallPlan plan = CallPlan.of(0);

  private @Nullable CurrentContext current;
  private boolean isInDriver;
  private long result;

  GlInvocation(Lane lane, MemoryProbe probe) {
    this.lane = lane;
    this.pointers = new PointerRecorder(this, lane, probe);
    this.clientRanges = new ClientRanges(lane, probe);
  }

  boolean isInDriver() {
    return isInDriver;
  }

  void setCurrent(@Nullable CurrentContext context) {
    current = context;
  }

  /** Whether {@link #enterSmall} can record a call of this command now. */
  boolean takesPlain(int commandId) {
    return CallPlan.isKnownPlain(commandId) && !isInDriver && current != null;
  }

  void enterSmall(int commandId, int count, int a, int b, int c, int d) {
    lane.enterSmall(commandId, count, a, b, c, d);
    id = SMALL;
    isInDriver = true;
  }

  GlInvocation open(int commandId) {
    id = commandId;
    return this;
  }

  @Override
  void enter() {
    CallPlan next = CallPlan.of(id);
    if (next.isPlain) {
      lane.call(id, values, next.parameters, next.wideParameters);
    } else {
      plan = next;
      writeWithMemory(Objects.requireNonNull(current));
    }
    lane.enter();
    isInDriver = true;
  }

  @Override
  void leave(long returned) {
    if (!isInDriver) {
      return;
    }
    isInDriver = false;
    if (id == SMALL) {
      lane.leave();
    } else {
      leaveAny(returned);
    }
  }

  private void leaveAny(long returned) {
    CallPlan left = CallPlan.of(id);
    if (left.isPlain) {
      close(left, returned);
    } else {
      result = returned;
      closeWithMemory(Objects.requireNonNull(current));
    }
  }

  private void close(CallPlan left, long returned) {
    if (left.hasResult) {
      lane.leave(returned);
    } else {
      lane.leave();
    }
  }

  private void writeWithMemory(CurrentContext context) {
    ContextView view = context.view();
    DrawRule draw = plan.rules.draw();
    MapRule mapping = plan.rules.mapping();
    if (plan.op == Op.glViewport) {
      context.beforeViewport();
    } else if (plan.draws || plan.op == Op.glBegin) {
      context.beforeDraw(plan.framebuffer < 0 ? view.drawsOffscreen : value(plan.framebuffer) != 0);
    }
    if (plan.rules.readsBuffers() && !view.isInsideBegin) {
      context.mappings().recordChanges(lane.events(), plan.op == Op.glMemoryBarrier);
    }
    if (mapping != null) {
      context.mappings().before(mapping, this, view.state, lane.events());
    }
    followArrays(view, draw != null);
    pointers.classify(plan, view);
    lane.call(plan.id, pointers.recordedValues(plan), plan.parameters, plan.wideParameters);
    boolean isComplete = pointers.recordInputs(plan, view.state);
    if (draw != null) {
      isComplete &= clientRanges.record(draw, this, view);
    }
    if (!isComplete) {
      lane.incomplete();
    }
  }

  /** The arrays are asked for only when a draw needs them, and never inside glBegin. */
  private void followArrays(ContextView view, boolean readsArrays) {
    boolean isSwitch = plan.op == Op.glEnable || plan.op == Op.glDisable;
    view.haveArraysChanged |=
        isSwitch
            ? view.hasClientArrays && ClientArrays.dependOn((int) values[0])
            : plan.rules.changesArrays();
    if (plan.arrayOffset >= 0 && values[1] == 0 && values[plan.arrayOffset] != 0) {
      view.hasClientArrays = true;
    }
    boolean begins = plan.op == Op.glBegin && !view.isInsideBegin;
    // A display list may hold a glBegin for the glArrayElement calls that follow it.
    boolean mayBegin = begins || plan.op == Op.glCallList || plan.op == Op.glCallLists;
    boolean mayAsk =
        view.isInsideBegin ? readsArrays && plan.op != Op.glArrayElement : readsArrays || mayBegin;
    if (mayAsk && view.hasClientArrays) {
      if (view.haveArraysChanged) {
        view.arrays.invalidate();
        view.haveArraysChanged = false;
      }
      view.arrays.refresh();
    }
    if (begins) {
      view.isInsideBegin = view.takesBegin((int) values[0]);
    } else if (plan.op == Op.glEnd || plan.op == Op.glEndList) {
      view.isInsideBegin = false;
    }
  }

  private void closeWithMemory(CurrentContext context) {
    ContextView view = context.view();
    MapRule mapping = plan.rules.mapping();
    boolean isComplete = pointers.recordOutputs(plan, view.state);
    if (mapping != null && mapping.kind() == MapRule.Kind.MAP && result != 0) {
      isComplete &= context.mappings().mapped(plan.op, mapping, this, result, view.state);
    }
    if (!isComplete) {
      lane.incomplete();
    }
    if (plan.returnsText && result != 0) {
      pointers.recordText(plan.command.resultSlot(), result);
      lane.leave();
    } else {
      close(plan, result);
    }
    Arrays.fill(arrays, 0, plan.parameters, null);
    if (plan.changesFramebuffer && !view.isInsideBegin) {
      view.drawsOffscreen = view.drawFramebuffer() != 0;
    }
    if (plan.op == Op.glFinish || plan.op == Op.glClientWaitSync) {
      // The GL's own writes must be known before the program can overwrite them.
      context.mappings().recordChanges(lane.events(), false);
    }
  }

  @Override
  public long value(int slot) {
    return plan.command
        .slot(slot)
        .passedType()
        .normalize(slot == plan.parameters ? result : values[slot]);
  }

  @Override
  public long available(int slot) {
    Object array = arrays[slot];
    if (array != null) {
      return NativeMemory.bytesIn(array) / plan.command.slot(slot).elementType().size();
    }
    return pointers.isUsable(slot) ? Long.MAX_VALUE : 0;
  }

  @Override
  public long element(int slot, long index) {
    ValueType type = plan.command.slot(slot).elementType();
    return type.normalize(
        NativeMemory.read(arrays[slot], values[slot] + index * type.size(), type.size()));
  }
}
