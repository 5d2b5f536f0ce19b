package dev.gltape.internal.e2e;

import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.util.concurrent.atomic.AtomicInteger;

/** An unsteady device: its replay with the given ordinal, from 1, shows an empty frame. */
final class WrongOnce implements Target {
  private final Target sound;
  private final AtomicInteger untilWrong;

  WrongOnce(Target sound, int ordinal) {
    this.sound = sound;
    untilWrong = new AtomicInteger(ordinal);
  }

  @Override
  public String name() {
    return sound.name();
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    return sound.start(
        untilWrong.decrementAndGet() == 0 ? Traces.text("@context\n@frame") : trace, plan);
  }

  @Override
  public void close() {
    sound.close();
  }
}
