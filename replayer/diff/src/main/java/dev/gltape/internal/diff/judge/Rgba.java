package dev.gltape.internal.diff.judge;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;

/** The colours that a fragment or pixel may have. */
record Rgba(Range red, Range green, Range blue, Range alpha) {
  static final int CHANNELS = 4;
  static final int ALPHA = 3;
  static final Rgba UNKNOWN = of(channel -> Range.UNKNOWN);

  static Rgba of(IntFunction<Range> channel) {
    return new Rgba(channel.apply(0), channel.apply(1), channel.apply(2), channel.apply(ALPHA));
  }

  Range get(int channel) {
    return switch (channel) {
      case 0 -> red;
      case 1 -> green;
      case 2 -> blue;
      default -> alpha;
    };
  }

  Rgba withAlpha(Range value) {
    return new Rgba(red, green, blue, value);
  }

  /** Applies a rising function to red, green and blue. */
  Rgba mapColor(DoubleUnaryOperator rising) {
    return of(c ->
            new Range(rising.applyAsDouble(get(c).low()), rising.applyAsDouble(get(c).high())))
        .withAlpha(alpha);
  }

  Rgba hull(Rgba other) {
    return new Rgba(
        red.hull(other.red),
        green.hull(other.green),
        blue.hull(other.blue),
        alpha.hull(other.alpha));
  }

  /** How far the middles of two colours are apart, in all channels together. */
  double distance(Rgba other) {
    double sum = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
      sum += Math.abs(get(channel).middle() - other.get(channel).middle());
    }
    return sum;
  }

  Rgba widen(double margin) {
    return new Rgba(
        red.widen(margin), green.widen(margin), blue.widen(margin), alpha.widen(margin));
  }

  Rgba clampToUnit() {
    return new Rgba(
        red.clampToUnit(), green.clampToUnit(), blue.clampToUnit(), alpha.clampToUnit());
  }
}
