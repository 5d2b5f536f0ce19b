package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.support.Plural;
import dev.gltape.internal.table.StateVariable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something other than pixels on which the sides disagree, not yet judged. */
sealed interface Dispute {
  /** The call at which it shows. */
  Place place();

  /**
   * A query's answer, or a state variable in a snapshot.
   *
   * @param subject "glGetFloatv(GL_LINE_WIDTH) gives" or "GL_LINE_WIDTH is"
   * @param variable the state that was asked for, if it is in the state table
   * @param isInIntegers whether the query rounds what it returns
   */
  record Value(
      Place place,
      String rule,
      String subject,
      @Nullable StateVariable variable,
      List<Double> onA,
      List<Double> onB,
      String textOnA,
      String textOnB,
      boolean isWithinPrecision,
      boolean isInIntegers)
      implements Dispute {
    String describe() {
      return "%s %s on A and %s on B".formatted(subject, textOnA, textOnB);
    }
  }

  /**
   * A GL error; 0 for none.
   *
   * @param raisedAt the call that raised it, which against {@code recorded} comes before the {@code
   *     glGetError} that shows it; null if neither side can tell
   */
  record GlError(Place place, @Nullable Place raisedAt, int onA, int onB) implements Dispute {}

  record Build(Place place, Party failing, String log) implements Dispute {}

  /** Pixels that the program read back. */
  record Readback(
      Place place,
      long frame,
      boolean isOfFramebuffer,
      int differingBytes,
      boolean isWithinRounding)
      implements Dispute {
    Lead lead() {
      String text = Plural.count(differingBytes, "byte") + " of what it reads back";
      if (isWithinRounding) {
        text = "rounding alone (the bounds are gltape's own) changes " + text;
        return Lead.of(Verdict.TOLERATED, "readback", place, text);
      }
      text = "the sides differ in " + text;
      return Lead.of(Verdict.DIFFERENT, "readback", place, text).following(true);
    }
  }
}
