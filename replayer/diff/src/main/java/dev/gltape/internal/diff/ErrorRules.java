package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.judge.Limits;
import dev.gltape.internal.diff.judge.Numbers;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose fault it is that a call raises an error on one side only. Extensions lift many of
 * the specification's errors, so a missing one is a violation only where none does.
 */
record ErrorRules(
    Dispute.GlError dispute, Opinion reference, Survey survey, Limits onA, Limits onB) {

  /** The error that the reference raised, if it got that far, and the call that raised it. */
  record Opinion(boolean isKnown, int error, long call) {
    static final Opinion NONE = new Opinion(false, GL.GL_NO_ERROR, -1);
    static final Opinion NO_ERROR = new Opinion(true, GL.GL_NO_ERROR, -1);
  }

  static Lead describe(Dispute.GlError dispute) {
    boolean isQuery = !dispute.place().equals(dispute.raisedAt());
    String text =
        "it %s %s on A and %s on B"
            .formatted(isQuery ? "gives" : "raises", name(dispute.onA()), name(dispute.onB()));
    Lead lead = Lead.of(Verdict.DIFFERENT, "gl-error", dispute.place(), text);
    Place raisedAt = dispute.raisedAt();
    return isQuery && raisedAt != null ? lead.causedBy(raisedAt, "raised it") : lead;
  }

  private static String name(int error) {
    return error == GL.GL_NO_ERROR ? "no error" : ConstantTable.name(error, "ErrorCode");
  }

  Lead judge(TraceSource trace) {
    Lead lead = describe(dispute);
    Place raisedAt = dispute.raisedAt();
    long number = raisedAt == null ? reference.call() : raisedAt.call();
    if (raisedAt == null && number >= 0) {
      lead = lead.causedBy(number, "should raise it");
    }
    if (dispute.onA() != GL.GL_NO_ERROR && dispute.onB() != GL.GL_NO_ERROR) {
      return explain(lead, Verdict.APP_ERROR, "the program's call is wrong on both");
    }
    try (CallCursor cursor = new CallCursor(trace)) {
      Call call = number < 0 ? null : cursor.at(number);
      long intruder = cursor.intruder();
      // An error between glBegin and glEnd can be read only after the glEnd.
      if (intruder >= 0) {
        lead =
            lead.culprit() == null
                ? lead.at(intruder)
                : lead.causedBy(intruder, "is not allowed after glBegin");
      }
      return call == null ? lead : judge(lead, call, intruder >= 0);
    }
  }

  private Lead judge(Lead lead, Call call, boolean isInsideBegin) {
    Party refusing = dispute.onA() != GL.GL_NO_ERROR ? Party.A : Party.B;
    int error = refusing.of(dispute.onA(), dispute.onB());
    boolean isWrong = reference.error() == error && reference.call() == call.number();
    boolean isSize = call.command().id() == Op.glLineWidth || call.command().id() == Op.glPointSize;
    if (isSize && !Float.isFinite(call.floatValue(0))) {
      return explain(lead, Verdict.APP_ERROR, "what a size that is not finite does is unspecified");
    }
    if (isWrong
        && (isSize
            || (isInsideBegin && error == GL.GL_INVALID_OPERATION)
            || (hasNegativeCount(call) && error == GL.GL_INVALID_VALUE)
            || error == GL.GL_STACK_UNDERFLOW)) {
      String text = "the specification requires that error, so %s is wrong";
      return explain(lead, Verdict.VIOLATION, text.formatted(refusing.other()));
    }
    String lack = findLack(call, error, refusing);
    if (lack != null) {
      return explain(lead, Verdict.DEVICE_LIMIT, lack);
    }
    if (isWrong) {
      String text = "the program's call is an error, which %s lets pass";
      return explain(lead, Verdict.APP_ERROR, text.formatted(refusing.other()));
    }
    if (isSize && reference.isKnown() && reference.call() != call.number()) {
      String text =
          "the specification accepts that size and limits it only in drawing, so %s is wrong";
      return explain(lead, Verdict.VIOLATION, text.formatted(refusing));
    }
    return lead;
  }

  private static Lead explain(Lead lead, Verdict verdict, String why) {
    return lead.judged(verdict, lead.text() + "; " + why);
  }

  private static boolean hasNegativeCount(Call call) {
    for (String name : List.of("n", "count", "width", "height")) {
      int slot = call.command().slotNamed(name);
      if (slot >= 0
          && call.command().slot(slot).passedType() == ValueType.INT
          && call.value(slot) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Something optional that the call relies on, and only the refusing side lacks. */
  private @Nullable String findLack(Call call, int error, Party refusing) {
    Limits limits = refusing.of(onA, onB);
    if (call.command().id() == Op.glLineWidth && call.floatValue(0) > 1) {
      return limits.maximum(GL.GL_ALIASED_LINE_WIDTH_RANGE) < call.floatValue(0)
          ? refusing + " has no lines so wide"
          : null;
    }
    if (call.command().canonical().id() == Op.glActiveTexture) {
      long unit = call.value(0) - GL.GL_TEXTURE0;
      double units = limits.maximum(GL.GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS);
      return unit >= units
          ? "%s has only %s texture units".formatted(refusing, Numbers.text(units))
          : null;
    }
    if (error == GL.GL_STACK_OVERFLOW) {
      return refusing + "'s stack is less deep";
    }
    List<Attributes> features = new ArrayList<>(List.of(call.command().attributes()));
    for (int slot = 0; slot < call.command().parameterCount(); slot++) {
      Parameter parameter = call.command().slot(slot);
      if (parameter.passedType() == ValueType.ENUM) {
        ConstantTable.withValue(call.value(slot)).stream()
            .map(Constant::attributes)
            .forEach(features::add);
      }
      String exceeded = findExceededLimit(call, slot, refusing);
      if (exceeded != null && error != GL.GL_INVALID_ENUM) {
        return exceeded;
      }
    }
    List<String> has = survey.device(refusing).getExtensionsList();
    List<String> otherHas = survey.device(refusing.other()).getExtensionsList();
    return features.stream()
        .filter(feature -> feature.list("ext").stream().noneMatch(e -> has.contains("GL_" + e)))
        .filter(
            feature -> !feature.has("gl") || String.valueOf(feature.get("gl")).compareTo("3.3") > 0)
        .flatMap(feature -> feature.list("ext").stream())
        .filter(extension -> otherHas.contains("GL_" + extension))
        .findFirst()
        .map(extension -> refusing + " lacks GL_" + extension)
        .orElse(null);
  }

  private @Nullable String findExceededLimit(Call call, int slot, Party refusing) {
    for (String name : call.command().slot(slot).attributes().list("at-most")) {
      StateVariable limit = StateTable.find("GL_" + name);
      if (limit == null) {
        continue;
      }
      double most = refusing.of(onA, onB).maximum(limit.pname());
      long value = call.value(slot);
      if (value > most && value <= refusing.other().of(onA, onB).maximum(limit.pname())) {
        return "%d exceeds %s's %s of %s"
            .formatted(value, refusing, limit.name(), Numbers.text(most));
      }
    }
    return null;
  }
}
