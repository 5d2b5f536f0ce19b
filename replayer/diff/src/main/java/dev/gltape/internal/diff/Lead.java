package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Finding.Spot;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import org.jspecify.annotations.Nullable;

/**
 * A finding whose calls are still only numbers, and whose cause may still be only a state variable.
 *
 * @param mayFollow whether an earlier difference in pixels could be all there is to it
 */
record Lead(
    Verdict verdict,
    String rule,
    Place first,
    String text,
    @Nullable Blame blame,
    @Nullable Culprit culprit,
    @Nullable Spot spot,
    boolean mayFollow) {

  record Place(Party trace, long call) {}

  /**
   * @param phrase what to say of the call: "raised it"
   */
  record Culprit(Place place, String phrase) {}

  static Lead of(Verdict verdict, String rule, long call, String text) {
    return of(verdict, rule, new Place(Party.A, call), text);
  }

  static Lead of(Verdict verdict, String rule, Place first, String text) {
    return new Lead(verdict, rule, first, text, null, null, null, false);
  }

  Lead at(long call) {
    Place place = new Place(first.trace(), call);
    return new Lead(verdict, rule, place, text, blame, culprit, spot, mayFollow);
  }

  Lead blaming(@Nullable Blame state) {
    return new Lead(verdict, rule, first, text, state, culprit, spot, mayFollow);
  }

  Lead causedBy(Place place, String phrase) {
    return new Lead(verdict, rule, first, text, null, new Culprit(place, phrase), spot, mayFollow);
  }

  Lead causedBy(long call, String phrase) {
    return causedBy(new Place(Party.A, call), phrase);
  }

  Lead showing(Spot pixel) {
    return new Lead(verdict, rule, first, text, blame, culprit, pixel, mayFollow);
  }

  Lead following(boolean value) {
    return new Lead(verdict, rule, first, text, blame, culprit, spot, value);
  }

  Lead judged(Verdict newVerdict, String newText) {
    return new Lead(newVerdict, rule, first, newText, blame, culprit, spot, mayFollow);
  }
}
