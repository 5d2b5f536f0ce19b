package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.Recordings;
import dev.gltape.internal.diff.history.Effect;
import dev.gltape.internal.diff.reduce.Part.Kind;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Reads the frames before the wanted ones and guesses which of their parts are needed. Programs do
 * much the same in every frame, so of the frames that do one thing to one object, the last is taken
 * to replace the others.
 */
final class Inventory implements TraceSink {
  private static final long MULTIPLIER = 0x9e37_79b9_7f4a_7c15L;

  private final Sorter sorter = new Sorter();
  private final Set<Part> parts = new HashSet<>();
  private final Map<Part, Long> frameOfUpload = new HashMap<>();
  private final Map<Long, Long> lastFrameByDeed = new HashMap<>();
  private final Set<Long> copyingFrames = new HashSet<>();
  private final Map<String, Long> bindings = new HashMap<>();

  private Inventory() {}

  static Inventory of(TraceSource trace, long firstFrame) {
    Inventory inventory = new Inventory();
    try (TraceReader reader = trace.open()) {
      boolean more = true;
      while (more && inventory.sorter.frame() < firstFrame) {
        more = reader.next(inventory);
      }
    }
    return inventory;
  }

  /** Ever larger sets of parts, ending with all of them. */
  List<NavigableSet<Part>> guesses() {
    Set<Long> latest = Set.copyOf(lastFrameByDeed.values());
    Predicate<Part> isLatest =
        part -> latest.contains(frameOfUpload.getOrDefault(part, part.index()));
    Predicate<Part> isState = part -> part.kind() == Kind.STATE || part.kind() == Kind.UPLOAD;
    Predicate<Part> lasts =
        part -> part.kind() != Kind.WINDOW_DRAWS || copyingFrames.contains(part.index());
    return List.of(isLatest.and(isState), isLatest.and(lasts), lasts, part -> true).stream()
        .<NavigableSet<Part>>map(
            test -> parts.stream().filter(test).collect(Collectors.toCollection(TreeSet::new)))
        .distinct()
        .toList();
  }

  @Override
  public void call(Call call) {
    Kind kind = sorter.sort(call);
    if (kind == null) {
      return;
    }
    long frame = sorter.frame();
    Part part = new Part(kind, kind == Kind.UPLOAD ? call.number() : frame);
    parts.add(part);
    if (kind == Kind.UPLOAD) {
      frameOfUpload.put(part, frame);
      parts.add(new Part(Kind.STATE, frame));
    }
    if (Effect.of(call.command()).readsFramebuffer()) {
      copyingFrames.add(frame);
    }
    if (kind == Kind.OFFSCREEN_DRAWS) {
      lastFrameByDeed.put(
          mix(sorter.drawFramebuffer(), bindings.getOrDefault("attachment", 0L)), frame);
    } else if (kind != Kind.WINDOW_DRAWS) {
      lastFrameByDeed.put(mix(sorter.context(), deed(call)), frame);
    }
  }

  /** What a call does and to what, leaving out the values that a later one would replace. */
  private long deed(Call call) {
    Command command = call.command();
    int id = command.canonical().id();
    Effect effect = Effect.of(command);
    long deed = effect.setsNamed() ? mix(0, call.value(0)) : id;
    if (effect.setsState()
        && !effect.binds()
        && id != Op.glUseProgram
        && id != Op.glBindVertexArray) {
      return deed;
    }
    for (int slot = 0; slot <= command.resultSlot(); slot++) {
      Parameter parameter = command.slot(slot);
      ByteBuffer memory = call.memory(slot);
      boolean isSet = slot < command.resultSlot() || call.hasResult();
      if (memory != null && parameter.attributes().has("kind")) {
        deed = mix(deed, memory.hashCode());
      } else if (isSet && !parameter.isPointer() && identifies(parameter)) {
        deed = mix(deed, call.value(slot));
      }
    }
    if (effect.binds() || effect.setsState()) {
      bindings.put(effect.binds() ? "target " + call.value(0) : command.name(), deed);
      return deed;
    }
    if (command.slotNamed("attachment") >= 0) {
      bindings.put("attachment", deed);
    }
    return mix(deed, bindings.getOrDefault(objectOf(call), 0L));
  }

  private static boolean identifies(Parameter parameter) {
    return parameter.type() == ValueType.ENUM
        || Recordings.isName(parameter)
        || List.of("index", "level", "offset", "xoffset", "yoffset", "zoffset")
            .contains(parameter.name());
  }

  /** The binding that selects the object that a call changes. */
  private static String objectOf(Call call) {
    Command command = call.command();
    if (command.slotNamed("target") == 0) {
      return "target " + call.value(0);
    }
    return command.slotNamed("location") == 0 ? "glUseProgram" : "glBindVertexArray";
  }

  private static long mix(long hash, long value) {
    return Long.rotateLeft((hash ^ value) * MULTIPLIER, 29) + 1;
  }

  @Override
  public void event(Event event) {
    if (event.hasMappedWrite()) {
      parts.add(new Part(Kind.STATE, sorter.frame()));
      lastFrameByDeed.put(mix(-1, event.getMappedWrite().getAddress()), sorter.frame());
    }
    sorter.event(event);
  }
}
