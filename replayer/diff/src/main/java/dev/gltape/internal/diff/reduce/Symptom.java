package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Verdict;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.trace.TraceSource;
import java.util.Optional;

/**
 * What a smaller trace must keep: a comparison's worst finding, or a crash or hang.
 *
 * @param kind equal for findings that are the same but for their numbers
 * @param call where it shows; the largest long if that is not known
 */
record Symptom(String kind, long call, String sentence, boolean showsInPixels) {
  /**
   * Empty if the sides are identical.
   *
   * @throws TargetException if a side fails in another way than by a crash or hang
   */
  static Optional<Symptom> of(TraceSource trace, Target a, Target b) {
    try {
      return Differ.compareQuickly(trace, a, b).worst().map(Symptom::of);
    } catch (TargetException e) {
      if (e.kind() != Failure.Kind.CRASH && e.kind() != Failure.Kind.HANG) {
        throw e;
      }
      String message = String.valueOf(e.getMessage());
      String firstLine = message.lines().findFirst().orElse("");
      return Optional.of(
          new Symptom(firstLine.replaceAll("\\d+", ""), Long.MAX_VALUE, message, false));
    }
  }

  private static Symptom of(Finding finding) {
    CallRef cause = finding.cause();
    boolean showsInPixels = finding.spot() != null;
    String kind =
        String.join(
            " ",
            finding.verdict().label(),
            finding.rule(),
            cause == null ? "" : cause.function(),
            detail(finding));
    return new Symptom(kind, finding.first().call(), finding.sentence(), showsInPixels);
  }

  /**
   * A draw may come out of its display list, and a value must stay the very same one. What gltape
   * cannot explain must stay at its pixel, or it could turn into anything else unexplained.
   */
  private static String detail(Finding finding) {
    Finding.Spot spot = finding.spot();
    if (spot == null) {
      return finding.reason().replaceAll("[Cc]all \\d+", "");
    }
    return finding.verdict() == Verdict.DIFFERENT ? spot.x() + " " + spot.y() : "";
  }
}
