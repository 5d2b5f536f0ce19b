package dev.gltape.internal.diff.traps;

import dev.gltape.internal.diff.CallCursor;
import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Party;
import dev.gltape.internal.diff.history.Effect;
import dev.gltape.internal.diff.history.StateHistory;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads a trace for portability traps. It replays nothing, so it needs no device. */
public final class Traps implements TraceSink {
  private static final int NOT_A_DRAW = -1;

  private final StateHistory history = new StateHistory(Set.of());
  private final Map<String, Trap> found = new LinkedHashMap<>();
  private final Map<Integer, Context> contexts = new HashMap<>();
  private final Map<Integer, Trap> unreadErrors = new HashMap<>();
  private final @Nullable Facts[] facts = new Facts[ApiTable.size()];
  private boolean isInsideBegin;
  private long frame;

  private record Facts(boolean mayBeWrong, int modeSlot, boolean isAllowedInsideBegin) {}

  public static List<Trap> find(TraceSource trace) {
    Traps traps = new Traps();
    trace.readAll(traps);
    return traps.found();
  }

  /** The first of each kind, in the order of the trace. */
  public List<Trap> found() {
    List<Trap> traps = new ArrayList<>(found.values());
    Comparator<Trap> byCall = Comparator.comparingLong(trap -> trap.first().call());
    unreadErrors.values().stream().min(byCall).ifPresent(traps::add);
    traps.sort(byCall);
    return traps;
  }

  @Override
  public void call(Call call) {
    Command command = call.command();
    switch (command.canonical().id()) {
      case Command.UNKNOWN_ID -> {
        return;
      }
      case Op.glGetError -> {
        unreadErrors.remove(history.context());
        return;
      }
      case Op.glEnable,
          Op.glDisable,
          Op.glPushAttrib,
          Op.glPopAttrib,
          Op.glListBase,
          Op.glNewList,
          Op.glEndList,
          Op.glCallList,
          Op.glCallLists,
          Op.glDeleteLists ->
          history.call(call);
      default -> {}
    }
    Facts known = facts(command);
    if (isInsideBegin && !known.isAllowedInsideBegin()) {
      if (command.id() == Op.glLineWidth) {
        add(
            "width-inside-begin",
            () -> describe(call),
            "between glBegin and glEnd it is an error, and the width stays as it was");
      }
      raise(call, GL.GL_INVALID_OPERATION);
      return;
    }
    if (known.mayBeWrong()) {
      check(call);
    }
    if (known.modeSlot() != NOT_A_DRAW && drawsLines(call.intValue(known.modeSlot()))) {
      checkSmoothing(call);
    }
    isInsideBegin = command.id() == Op.glBegin || (isInsideBegin && command.id() != Op.glEnd);
  }

  private Facts facts(Command command) {
    Facts known = facts[command.id()];
    if (known == null) {
      boolean hasMode =
          command.id() == Op.glBegin || "primitives".equals(command.attributes().get("draw"));
      int slot = hasMode ? command.slotNamed("mode") : NOT_A_DRAW;
      boolean isAllowed = Effect.isAllowedInsideBegin(command);
      known = new Facts(CertainErrors.concerns(command), slot, isAllowed);
      facts[command.id()] = known;
    }
    return known;
  }

  private void check(Call call) {
    Context context = contexts.getOrDefault(history.context(), Context.getDefaultInstance());
    if (CertainErrors.isWideAndForwardCompatible(call, context)) {
      add(
          "width-forward-compatible",
          () -> describe(call),
          "a forward-compatible context, which is all that macOS offers past 2.1, refuses widths above 1");
    } else if (call.command().id() == Op.glLineWidth && call.floatValue(0) > 1) {
      add(
          "wide-lines",
          () -> describe(call),
          "widths above 1 are optional; macOS core profiles and ANGLE draw such lines 1 px wide");
    }
    int error = CertainErrors.of(call, context);
    if (error != GL.GL_NO_ERROR) {
      raise(call, error);
    }
  }

  private static boolean drawsLines(int mode) {
    return mode == GL.GL_LINES || mode == GL.GL_LINE_STRIP || mode == GL.GL_LINE_LOOP;
  }

  private void checkSmoothing(Call call) {
    Supplier<CallRef> place = later(call);
    history.whenExecuted(
        () -> {
          if (history.lastArgument(GL.GL_LINE_SMOOTH) == 1
              && history.lastArgument(GL.GL_BLEND) != 1) {
            add(
                "smooth-without-blending",
                place,
                "GL_LINE_SMOOTH is on and GL_BLEND is off, so the lines come out thick and jagged, and differ between devices");
          }
        });
  }

  private void raise(Call call, int error) {
    Supplier<CallRef> place = later(call);
    history.whenExecuted(
        () -> {
          Trap known = unreadErrors.get(history.context());
          String advice =
              "it raises "
                  + ConstantTable.name(error, "ErrorCode")
                  + ", which the program never reads with glGetError";
          unreadErrors.put(history.context(), again(known, "unread-error", place, advice));
        });
  }

  /** A call in a display list takes effect when its reader has long moved on. */
  private Supplier<CallRef> later(Call call) {
    if (!history.isCompiling()) {
      return () -> describe(call);
    }
    CallRef described = describe(call);
    return () -> described;
  }

  private CallRef describe(Call call) {
    return CallCursor.describe(Party.A, frame, call);
  }

  private void add(String kind, Supplier<CallRef> place, String advice) {
    found.put(kind, again(found.get(kind), kind, place, advice));
  }

  private static Trap again(
      @Nullable Trap known, String kind, Supplier<CallRef> place, String advice) {
    return known == null
        ? new Trap(kind, place.get(), 1, advice)
        : new Trap(kind, known.first(), known.count() + 1, known.advice());
  }

  @Override
  public void event(Event event) {
    frame += event.hasSwap() ? 1 : 0;
    if (event.hasContext()) {
      contexts.put(event.getContext().getId(), event.getContext());
    } else if (event.hasDestroyContext()) {
      contexts.remove(event.getDestroyContext());
    }
    history.event(event);
  }
}
