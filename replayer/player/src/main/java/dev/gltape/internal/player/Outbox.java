package dev.gltape.internal.player;

import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.table.Command;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Stamps observations with their place in the trace and passes them on in order. One that later
 * calls may yet withdraw holds up those after it, for a bounded time.
 */
final class Outbox {
  private static final int MAX_HELD = 1024;
  private static final long MAX_HELD_BYTES = 64 << 20;
  private static final int MAX_WARNINGS = 100;

  private final Consumer<Observation> observer;
  private final Deque<Observation> held = new ArrayDeque<>();
  private final Set<Observation> provisional = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<String> warnings = new HashSet<>();
  private long heldBytes;
  private long calls;
  private long frame;
  private @Nullable Command last;

  Outbox(Consumer<Observation> observer) {
    this.observer = observer;
  }

  long calls() {
    return calls;
  }

  long frame() {
    return frame;
  }

  void startCall(Command command) {
    calls++;
    last = command;
  }

  void endFrame() {
    settleAll();
    frame++;
  }

  /** An observation at the last call started. */
  Observation.Builder here() {
    Command command = last;
    return Observation.newBuilder()
        .setCalls(calls)
        .setFrame(frame)
        .setFunction(command == null ? "" : command.name());
  }

  void send(Observation.Builder observation) {
    Observation built = observation.build();
    if (held.isEmpty()) {
      observer.accept(built);
      return;
    }
    held.add(built);
    heldBytes += built.getSerializedSize();
    if (held.size() > MAX_HELD || heldBytes > MAX_HELD_BYTES || Observations.isLast(built)) {
      settleAll();
    }
  }

  void finish(boolean drewSinceSwap) {
    send(here().setFinished(true).setFrames(frame + (drewSinceSwap ? 1 : 0)));
  }

  /** Says each thing once. */
  void warn(String text) {
    if (warnings.size() < MAX_WARNINGS && warnings.add(text)) {
      send(here().setWarning(text));
    }
  }

  void warnIfIncomplete(End end) {
    if (!end.getFailure().isEmpty()) {
      send(here().setWarning("the trace is incomplete: " + end.getFailure()));
    }
  }

  Observation sendProvisionally(Observation.Builder observation) {
    if (held.size() > MAX_HELD) {
      settleAll();
    }
    Observation built = observation.build();
    held.add(built);
    provisional.add(built);
    return built;
  }

  /** Confirms or withdraws a provisional observation, unless it has gone out already. */
  void settle(Observation observation, boolean stands) {
    if (provisional.remove(observation) && !stands) {
      held.removeFirstOccurrence(observation);
    }
    while (!held.isEmpty() && !provisional.contains(held.element())) {
      observer.accept(held.remove());
    }
  }

  private void settleAll() {
    provisional.clear();
    heldBytes = 0;
    while (!held.isEmpty()) {
      observer.accept(held.remove());
    }
  }
}
