package dev.gltape.internal.diff;

import dev.gltape.internal.diff.history.StateHistory.Question;
import dev.gltape.internal.diff.judge.Limits;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.trace.TraceSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Judges disputes over values, errors and builds, asking the reference what is right. */
final class Arbiter {
  private static final int MAX_LOG = 300;
  private static final int MAX_VALUES_SHOWN = 4;

  /** Numbers that a query must return just as they were given. */
  private static final Set<Integer> KEPT_AS_GIVEN =
      Set.of(GL.GL_LINE_WIDTH, GL.GL_POINT_SIZE, GL.GL_LINE_STIPPLE_PATTERN);

  private final TraceSource trace;
  private final Survey survey;
  private final Map<Long, List<StateValue>> referenceState = new HashMap<>();
  private ErrorRules.Opinion referenceError = ErrorRules.Opinion.NONE;

  private Arbiter(TraceSource trace, Survey survey) {
    this.trace = trace;
    this.survey = survey;
  }

  /** Adds a lead for each dispute but readbacks, which depend on what is found in the pixels. */
  static void judge(TraceSource trace, Survey survey, Leads leads) {
    Arbiter arbiter = new Arbiter(trace, survey);
    arbiter.consultReference();
    for (Dispute dispute : survey.disputes().all()) {
      if (dispute instanceof Dispute.Value value) {
        leads.add(arbiter.judge(value));
      } else if (dispute instanceof Dispute.GlError error) {
        leads.add(arbiter.judge(error));
      } else if (dispute instanceof Dispute.Build build) {
        leads.add(judge(build));
      }
    }
  }

  private void consultReference() {
    Plan.Builder plan = Plan.newBuilder().setErrors(true).setResults(true);
    long errorCall = -1;
    long until = -1;
    for (Dispute dispute : survey.disputes().all()) {
      long call = dispute.place().call();
      if (dispute instanceof Dispute.Value value && needsReference(value) && call >= 0) {
        plan.addWatches(Plans.watch(Plans.STATE).setCall(call));
        until = Math.max(until, call);
      } else if (dispute instanceof Dispute.GlError error) {
        errorCall = error.raisedAt() == null ? call : error.raisedAt().call();
        until = Math.max(until, errorCall);
      }
    }
    if (until >= 0) {
      listen(plan.setUntilCall(until).build(), errorCall);
    }
  }

  private boolean needsReference(Dispute.Value value) {
    return value.variable() != null
        && !value.isWithinPrecision()
        && value.place().call() <= survey.disputes().horizon();
  }

  private void listen(Plan plan, long errorCall) {
    ErrorRules.Opinion unread = ErrorRules.Opinion.NO_ERROR;
    try (Replay replay = Reference.target().start(trace, plan)) {
      Observation next;
      do {
        next = replay.next();
        long call = next.getCalls() - 1;
        if (next.hasSight()) {
          referenceState.put(call, next.getSight().getSnapshot().getStateList());
        } else if (next.hasGlError()
            && call <= errorCall
            && (unread.error() == 0 || call == errorCall)) {
          unread = new ErrorRules.Opinion(true, next.getGlError(), call);
        } else if (next.getFunction().equals("glGetError") && call < errorCall) {
          unread = ErrorRules.Opinion.NO_ERROR;
        }
      } while (!Observations.isLast(next));
      boolean gotThere = next.hasFinished() || next.getCalls() - 1 > errorCall;
      referenceError = gotThere ? unread : ErrorRules.Opinion.NONE;
    }
  }

  private Lead judge(Dispute.Value dispute) {
    StateVariable variable = dispute.variable();
    Lead lead = Lead.of(Verdict.DIFFERENT, dispute.rule(), dispute.place(), dispute.describe());
    if (dispute.isWithinPrecision()) {
      String text = " within floating-point precision (the bound is gltape's own)";
      String values =
          dispute.onA().size() > MAX_VALUES_SHOWN
              ? dispute.subject() + " the same on A and B only to"
              : dispute.describe() + ", which is";
      return lead.judged(Verdict.TOLERATED, values + text);
    }
    if (variable == null) {
      return lead.following(true).blaming(Blame.on(Question.PARAMETER, "set it"));
    }
    lead = lead.blaming(Blame.on(variable.pname(), "set it"));
    List<Double> right =
        referenceState.getOrDefault(dispute.place().call(), List.of()).stream()
            .filter(value -> value.getName().equals(variable.name()))
            .map(StateValue::getValuesList)
            .findFirst()
            .orElse(List.of());
    if (!right.isEmpty() && !right.stream().allMatch(Double::isFinite)) {
      String text = "; it was given no finite number, so the result is unspecified";
      return lead.judged(Verdict.APP_ERROR, dispute.describe() + text);
    }

    boolean isRightOnA = agrees(dispute.onA(), right, dispute.isInIntegers());
    boolean isRightOnB = agrees(dispute.onB(), right, dispute.isInIntegers());
    if (isRightOnA && isRightOnB && right.stream().allMatch(v -> v % 0.5 == 0)) {
      String text = "; the specification lets a half round either way";
      return lead.judged(Verdict.TOLERATED, dispute.describe() + text);
    }
    if (isRightOnA != isRightOnB && isUnambiguous(variable)) {
      String text =
          "; %s breaks the rule that state reads back as it was set"
              .formatted(isRightOnA ? Party.B : Party.A);
      return lead.judged(Verdict.VIOLATION, dispute.describe() + text);
    }
    return lead;
  }

  /** Whether an answer is the right one, or for a query, that one rounded to an integer. */
  private static boolean agrees(List<Double> answer, List<Double> right, boolean mayBeRounded) {
    for (int i = 0; i < Math.min(answer.size(), right.size()); i++) {
      double value = answer.get(i);
      double margin = mayBeRounded ? 0.5 : 0;
      if (!(Math.abs(value - right.get(i)) <= margin)) {
        return false;
      }
    }
    return answer.size() == right.size();
  }

  private static boolean isUnambiguous(StateVariable variable) {
    boolean isChosenByName = variable.type() == StateVariable.Type.ENUM || variable.isCapability();
    return KEPT_AS_GIVEN.contains(variable.pname())
        || (isChosenByName && !variable.initial().get(0).isNaN());
  }

  private Lead judge(Dispute.GlError dispute) {
    Limits onA = new Limits(survey.device(Party.A));
    Limits onB = new Limits(survey.device(Party.B));
    return new ErrorRules(dispute, referenceError, survey, onA, onB).judge(trace);
  }

  static Lead judge(Dispute.Build dispute) {
    String log = dispute.log().strip().lines().findFirst().orElse("no log");
    String text =
        "it fails on %s and not on %s (%s); what differs later follows from that"
            .formatted(
                dispute.failing(),
                dispute.failing().other(),
                SafeText.line(log.substring(0, Math.min(log.length(), MAX_LOG))));
    return Lead.of(Verdict.DIFFERENT, "shader-build", dispute.place(), text);
  }
}
