package dev.gltape.internal.diff.judge;

import org.jspecify.annotations.Nullable;

/**
 * The judge's word on one thing that a step did.
 *
 * @param rule a short stable name for the rule or freedom
 * @param call the call that drew it
 * @param text what happened, as a clause with no full stop
 * @param pixel one that shows it, numbered row by row
 * @param sampled whether the draw may have read what an earlier draw left in a texture
 */
public record Ruling(
    Outcome outcome,
    String rule,
    long call,
    String text,
    @Nullable Blame blame,
    int pixel,
    boolean sampled) {

  /** How the specification sees it. */
  public enum Outcome {
    ALLOWED,
    BEYOND_LIMIT,
    UNDEFINED,
    BROKEN,
    UNEXPLAINED
  }

  /**
   * The state that is responsible.
   *
   * @param value what the draw saw in its first component; NaN if that does not matter
   * @param phrase what to say of the call that set it: "set the line width"
   */
  public record Blame(int variable, double value, String phrase) {
    public static Blame on(int variable, String phrase) {
      return new Blame(variable, Double.NaN, phrase);
    }
  }

  Ruling blaming(Blame culprit) {
    return new Ruling(outcome, rule, call, text, culprit, pixel, sampled);
  }

  /** The same, but blaming no one for breaking a rule, if there is a reason not to. */
  public Ruling inDoubt(@Nullable String doubt) {
    return doubt == null || outcome != Outcome.BROKEN
        ? this
        : new Ruling(Outcome.UNEXPLAINED, rule, call, text + "; " + doubt, blame, pixel, sampled);
  }
}
