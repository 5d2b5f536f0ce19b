package dev.gltape;

import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Recordings;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.Taps;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.report.DiffReport;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.target.DefaultTargets;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Records, replays and diffs, as the commands of those names do. Targets are named as on the
 * command line. Each method blocks until it is done, may run on any thread, and throws {@link
 * GltapeException} when it cannot do its job.
 */
public final class Gltape {
  private Gltape() {}

  /**
   * Runs a program to its end and records it. Output that is not redirected goes where ours does.
   */
  public static Recording record(ProcessBuilder program, Path trace) {
    return record(program, new RecordingPlan(trace, RecordingPlan.Tap.AUTO, 0, Checkpoints.AUTO));
  }

  /** The same, but ends the program after this many frames. */
  public static Recording record(ProcessBuilder program, Path trace, long frames) {
    if (frames < 1) {
      throw new IllegalArgumentException("frames must be 1 or more, not " + frames);
    }
    return record(
        program, new RecordingPlan(trace, RecordingPlan.Tap.AUTO, frames, Checkpoints.AUTO));
  }

  private static Recording record(ProcessBuilder program, RecordingPlan plan) {
    List<String> notices = new ArrayList<>();
    return guarded(
        () -> {
          if (System.getProperty("gltape.home") == null
              && Taps.installed().jvmProblem().isPresent()) {
            throw new BadInputException(
                "recording needs the taps of an installation of gltape; name it with -Dgltape.home");
          }
          return new Recording(
              dev.gltape.internal.drain.Recording.run(plan, withoutPipes(program), notices::add),
              notices);
        });
  }

  /**
   * A copy, since recording adds to the environment. Nobody could serve a pipe of the program's.
   */
  private static ProcessBuilder withoutPipes(ProcessBuilder program) {
    ProcessBuilder copy =
        new ProcessBuilder(new ArrayList<>(program.command()))
            .directory(program.directory())
            .redirectErrorStream(program.redirectErrorStream())
            .redirectInput(
                unlessPipe(program.redirectInput(), Redirect.from(Redirect.DISCARD.file())))
            .redirectOutput(unlessPipe(program.redirectOutput(), Redirect.INHERIT))
            .redirectError(unlessPipe(program.redirectError(), Redirect.INHERIT));
    copy.environment().clear();
    copy.environment().putAll(program.environment());
    return copy;
  }

  private static Redirect unlessPipe(Redirect redirect, Redirect instead) {
    return redirect.equals(Redirect.PIPE) ? instead : redirect;
  }

  /** Plays a trace without reading any pixels. */
  public static Playback replay(Path trace, String target) {
    return play(trace, target, null);
  }

  /** Plays a trace, and gives each frame to the consumer on the calling thread. */
  public static Playback replay(Path trace, String target, Consumer<Frame> frames) {
    return play(trace, target, frames);
  }

  private static Playback play(Path trace, String target, @Nullable Consumer<Frame> frames) {
    return guarded(
        () -> {
          TraceSource source = Traces.file(trace);
          try (Target opened = open(target)) {
            return new Playback(opened, source, frames);
          }
        });
  }

  /** Compares one trace on two targets, such as {@code "recorded"} and {@code "gpu"}. */
  public static Difference diff(Path trace, String targetA, String targetB) {
    return diff(trace, targetA, trace, targetB);
  }

  /** Compares two traces, each on its target. */
  public static Difference diff(Path traceA, String targetA, Path traceB, String targetB) {
    Sides sides = new Sides(traceA, targetA, traceB, targetB);
    return new Difference(
        sides.compare(comparison -> {}),
        file -> sides.compare(again -> DiffReport.write(again, file)));
  }

  private record Sides(Path traceA, String targetA, Path traceB, String targetB) {
    /** A report replays both sides, so it can be written only while their targets are open. */
    Comparison compare(Consumer<Comparison> whileOpen) {
      return guarded(
          () -> {
            TraceSource sourceA = Traces.file(traceA);
            TraceSource sourceB = traceB.equals(traceA) ? sourceA : Traces.file(traceB);
            requireObservations(sourceA, targetA);
            requireObservations(sourceB, targetB);
            try (Target a = open(targetA);
                Target b = open(targetB)) {
              Comparison comparison = Differ.compare(new Side(sourceA, a), new Side(sourceB, b));
              whileOpen.accept(comparison);
              return comparison;
            }
          });
    }
  }

  /** A comparison with nothing would pass whatever the other side did. */
  private static void requireObservations(TraceSource trace, String target) {
    if (target.equals(RecordedTarget.NAME) && !Recordings.holdsObservations(trace)) {
      throw new BadInputException(
          trace.name() + " holds no result or checkpoint to compare with; use spec for recorded");
    }
  }

  private static Target open(String name) {
    return DefaultTargets.INSTANCE.open(name);
  }

  /** Keeps internal exceptions out of the API. */
  private static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw new GltapeException(String.valueOf(e.getMessage()), true, e);
    } catch (TargetException e) {
      throw new GltapeException(
          String.valueOf(e.getMessage()), e.kind() == Failure.Kind.BAD_TRACE, e);
    }
  }
}
