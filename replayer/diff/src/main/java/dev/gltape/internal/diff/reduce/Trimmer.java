package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.Plans;
import dev.gltape.internal.player.Images;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceSummary;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;

/**
 * Cuts a trace down to some frames and what they need. What they need is guessed, and each guess is
 * replayed: it stands only if those frames give the very pixels and results that they gave before.
 */
public final class Trimmer {
  /** Once a guess works, it is made smaller until so many replays have been spent. */
  private static final int MAX_TRIALS = 64;

  private final TraceSource trace;
  private final Span frames;
  private final long wantedCalls;
  private final Target target;
  private final Progress progress;
  private long expected;
  private TraceSource smallest;
  private long calls;
  private int trials;

  public record Result(TraceSource trace, long frames, long calls, long originalCalls) {}

  private Trimmer(TraceSource trace, Span frames, Target target, Progress progress) {
    this.trace = trace;
    this.frames = frames;
    this.target = target;
    this.progress = progress;
    this.smallest = new TrimmedTrace(trace, Plans.span(0, frames.getLast()), Set.of());
    this.wantedCalls = countCalls(Set.of());
  }

  /**
   * Checks the result on this target.
   *
   * @param wanted may end after the trace does
   */
  public static Result trim(TraceSource trace, Span wanted, Target target, Progress progress) {
    TraceSummary summary = TraceSummary.of(trace);
    if (wanted.getFirst() >= summary.frames()) {
      throw new BadInputException(
          "%s has no frame %d: it has %d, counted from 0"
              .formatted(trace.name(), wanted.getFirst(), summary.frames()));
    }
    Span frames = Plans.span(wanted.getFirst(), Math.min(wanted.getLast(), summary.frames() - 1));
    Trimmer trimmer = new Trimmer(trace, frames, target, progress);
    TraceSource trimmed = new TrimmedTrace(trace, frames, trimmer.findParts());
    long count = frames.getLast() - frames.getFirst() + 1;
    return new Result(trimmed, count, trimmer.calls, summary.calls());
  }

  private Set<Part> findParts() {
    progress.begin("earlier frames", MAX_TRIALS);
    calls = TraceSummary.of(smallest).calls();
    expected = fingerprint(smallest, calls, frames.getFirst());
    for (NavigableSet<Part> guess : Inventory.of(trace, frames.getFirst()).guesses()) {
      if (tries(guess)) {
        return Set.copyOf(minimize(List.copyOf(guess)));
      }
    }
    throw new TargetException(
        Failure.Kind.UNSUPPORTED,
        "on %s these frames come out differently even with every earlier draw kept, so nothing was written"
            .formatted(target.name()));
  }

  private List<Part> minimize(List<Part> parts) {
    return Bisection.minimize(
        parts,
        new Bisection.Test<>() {
          @Override
          public boolean passes(List<Part> kept) {
            return tries(Set.copyOf(kept));
          }

          @Override
          public boolean isExhausted() {
            return trials >= MAX_TRIALS;
          }
        });
  }

  private long countCalls(Set<Part> parts) {
    return TraceSummary.of(new TrimmedTrace(trace, frames, parts)).calls();
  }

  private boolean tries(Set<Part> parts) {
    TraceSource candidate = new TrimmedTrace(trace, frames, parts);
    long count = countCalls(parts);
    boolean works;
    try {
      works = fingerprint(candidate, count, 0) == expected;
    } catch (TargetException e) {
      works = false;
    }
    if (works) {
      smallest = candidate;
      calls = count;
    }
    trials++;
    progress.tried(smallest, calls);
    return works;
  }

  /** A hash of the pixels, results and errors of the wanted frames, which end the trace. */
  private long fingerprint(TraceSource candidate, long count, long firstFrame) {
    Detail color = Detail.newBuilder().setColor(Detail.Images.HASHES).build();
    Plan plan =
        Plan.newBuilder()
            .setResults(true)
            .setErrors(true)
            .addWatches(Plans.watch(color).setFrames(Plans.span(firstFrame, Long.MAX_VALUE)))
            .build();
    long firstCall = count - wantedCalls;
    long hash = 0;
    try (Replay replay = target.start(candidate, plan)) {
      for (Observation next = replay.next(); !next.hasFinished(); next = replay.next()) {
        if (next.hasFailure()) {
          throw Observations.toException(next);
        }
        if (counts(next, firstCall)) {
          Observation.Builder anywhere = next.toBuilder().clearFrame().clearCalls().clearFunction();
          hash = hash * 0x9e37_79b9_7f4a_7c15L + Images.hash(anywhere.build().toByteString());
        }
      }
    }
    return hash;
  }

  private static boolean counts(Observation observation, long firstCall) {
    return switch (observation.getKindCase()) {
      case SIGHT -> true;
      case GL_ERROR -> observation.getCalls() > firstCall;
      case RESULT ->
          observation.getCalls() > firstCall
              && observation.getResult().getDependence() == CallResult.Dependence.NONE;
      default -> false;
    };
  }
}
