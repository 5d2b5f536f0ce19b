package dev.gltape.internal.player;

import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** Replays in this process, on the thread that reads the observations. */
public final class LocalTarget implements Target {
  private final String name;
  private final Function<Optional<Device>, Backend> opener;

  /** The supplier makes a fresh back end for each replay. */
  public LocalTarget(String name, Supplier<Backend> backends) {
    this(recorded -> backends.get(), name);
  }

  private LocalTarget(Function<Optional<Device>, Backend> opener, String name) {
    this.name = name;
    this.opener = opener;
  }

  public static LocalTarget of(BackendChoice choice) {
    String device = choice.getDevice();
    return of(choice.getScheme() + (device.isEmpty() ? "" : ":" + device), choice);
  }

  public static LocalTarget of(String name, BackendChoice choice) {
    return new LocalTarget(recorded -> open(choice, recorded), name);
  }

  private static Backend open(BackendChoice choice, Optional<Device> recorded) {
    BackendProvider provider = Backends.provider(choice.getScheme());
    if (!choice.getDevice().equals(Backends.RECORDED_DEVICE) || choice.hasDescription()) {
      return provider.open(choice);
    }
    if (recorded.isEmpty()) {
      throw TargetException.badTrace("the trace does not say what device it was recorded on");
    }
    return provider.open(choice.toBuilder().setDescription(recorded.get()).build());
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    return start(trace, plan, Progress.IGNORED, () -> false);
  }

  /** A replay that tells how far it is, and fails soon after it is cancelled. */
  public Replay start(TraceSource trace, Plan plan, Progress progress, BooleanSupplier cancelled) {
    return new PulledReplay(trace, out -> new Player(opener, plan, out, progress), cancelled);
  }

  @Override
  public void close() {}
}
