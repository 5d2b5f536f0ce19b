package dev.gltape.internal.trace;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.table.Command;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a trace holds, gathered in one pass. Each list keeps its first {@value #LISTED} entries. */
public final class TraceSummary implements TraceSink {
  public static final int LISTED = 64;

  private final Set<Context> contexts = new LinkedHashSet<>();
  private final Set<Surface> surfaces = new LinkedHashSet<>();
  private final Set<Device> devices = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> incompleteCommands = new LinkedHashSet<>();
  private Origin origin = Origin.getDefaultInstance();
  private End end = End.getDefaultInstance();
  private @Nullable String unfinishedCall;
  private long calls;
  private long swaps;
  private long checkpoints;
  private long threads = 1;
  private boolean drewSinceSwap;

  public static TraceSummary of(TraceSource source) {
    TraceSummary summary = new TraceSummary();
    source.readAll(summary);
    return summary;
  }

  @Override
  public void call(Call call) {
    calls++;
    Command command = call.command();
    drewSinceSwap = drewSinceSwap || command.draws();
    if (call.isIncomplete()) {
      list(incompleteCommands, command.name());
    }
    if (call.isUnfinished()) {
      unfinishedCall = call.number() + " " + command.name();
    }
  }

  @Override
  public void event(Event event) {
    switch (event.getKindCase()) {
      case ORIGIN -> origin = event.getOrigin();
      case THREAD -> threads = Math.max(threads, Integer.toUnsignedLong(event.getThread()) + 1);
      case SURFACE -> list(surfaces, event.getSurface());
      case CONTEXT -> list(contexts, event.getContext());
      case DEVICE -> list(devices, event.getDevice());
      case WARNING -> list(warnings, event.getWarning());
      case CHECKPOINT -> checkpoints++;
      case END -> end = event.getEnd();
      case SWAP -> {
        swaps++;
        drewSinceSwap = false;
      }
      default -> {}
    }
  }

  private static <T> void list(Set<T> listed, T entry) {
    if (listed.size() < LISTED) {
      listed.add(entry);
    }
  }

  public long calls() {
    return calls;
  }

  /** One for each swap, and one more if anything was drawn after the last. */
  public long frames() {
    return swaps + (drewSinceSwap ? 1 : 0);
  }

  public long checkpoints() {
    return checkpoints;
  }

  public long threads() {
    return threads;
  }

  /** False when the program died or the file is cut; {@link #end} then says why. */
  public boolean isComplete() {
    return end.getFailure().isEmpty();
  }

  public Origin origin() {
    return origin;
  }

  public End end() {
    return end;
  }

  /** The number and name of the call that was in the driver when the program died. */
  public @Nullable String unfinishedCall() {
    return unfinishedCall;
  }

  public List<Context> contexts() {
    return List.copyOf(contexts);
  }

  /** A surface appears once for each size that it had. */
  public List<Surface> surfaces() {
    return List.copyOf(surfaces);
  }

  public List<Device> devices() {
    return List.copyOf(devices);
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public List<String> incompleteCommands() {
    return List.copyOf(incompleteCommands);
  }
}
