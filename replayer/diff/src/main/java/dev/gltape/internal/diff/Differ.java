package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Comparison.Subject;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.List;

/** Compares two replays. */
public final class Differ {
  private Differ() {}

  /**
   * Replays both sides, once if they agree and a few times more if they do not. Give both the same
   * trace object to compare targets, or two to compare traces. The targets are left open.
   *
   * @throws dev.gltape.internal.player.TargetException if a side cannot play the trace
   */
  public static Comparison compare(Side a, Side b) {
    Alignment alignment =
        a.trace().equals(b.trace()) ? Alignment.IDENTITY : Alignment.of(a.trace(), b.trace());
    return alignment.isIdentity() ? compareTargets(a, b) : TwoTraces.compare(a, b, alignment);
  }

  /**
   * Compares two targets, but spends no replays on which light, texture setting or uniform is the
   * cause.
   */
  public static Comparison compareQuickly(TraceSource trace, Target a, Target b) {
    return compareTargets(new Side(trace, a), new Side(trace, b), false);
  }

  static Comparison compareTargets(Side a, Side b) {
    return compareTargets(a, b, true);
  }

  private static Comparison compareTargets(Side a, Side b, boolean retries) {
    Survey survey = Survey.of(a, b, Alignment.IDENTITY);
    if (survey.calls(Party.A) == 0
        && survey.frames().count() == 0
        && survey.disputes().all().isEmpty()) {
      String why = survey.notes().stream().findFirst().map(note -> ". " + note).orElse("");
      throw new BadInputException(a.trace().name() + " has no calls to compare" + why);
    }
    Leads leads = new Leads(Alignment.IDENTITY);
    Arbiter.judge(a.trace(), survey, leads);
    PixelInquiry.run(a, b, survey, leads, retries);
    return conclude(a, b, Alignment.IDENTITY, survey, leads);
  }

  static Comparison conclude(Side a, Side b, Alignment alignment, Survey survey, Leads leads) {
    Lead.Place overflow = survey.disputes().overflow();
    if (overflow != null) {
      String text = "from here on, more results differ than gltape keeps";
      leads.add(Lead.of(Verdict.DIFFERENT, "result", overflow, text).following(true));
    }
    Attribution attribution =
        new Attribution(a, b, survey.disputes(), leads.ranked(survey.disputes().fatalPlace()));
    List<String> notes = new ArrayList<>(survey.notes());
    if (a.isRecorded() || b.isRecorded()) {
      notes.addAll(checkpointNotes(survey));
    }
    return new Comparison(
        new Subject(a, survey.device(Party.A)),
        new Subject(b, survey.device(Party.B)),
        attribution.findings(),
        attribution.state(),
        alignment.edits(),
        alignment.editCount(),
        notes,
        survey.frames(),
        survey.calls(Party.A),
        survey.disputes().resultsCompared());
  }

  private static List<String> checkpointNotes(Survey survey) {
    Frames frames = survey.frames();
    if (frames.comparedCount() == 0 && survey.disputes().resultsCompared() == 0) {
      return List.of(
          "The trace holds no checkpoints or results, so this shows only that it plays.");
    }
    if (frames.comparedCount() == 0 && frames.count() > 0) {
      return List.of("The trace has no checkpoints, so no pixels were compared.");
    }
    if (frames.differingCount() == 0) {
      return List.of();
    }
    return List.of(
        "The recording has pixels only at its checkpoints (%d of %d frames), so whole frames were judged, and a difference may begin earlier. Compare two live targets to see each draw."
            .formatted(frames.comparedCount(), frames.count()));
  }
}
