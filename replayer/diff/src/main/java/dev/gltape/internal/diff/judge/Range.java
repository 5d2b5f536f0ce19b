package dev.gltape.internal.diff.judge;

/** The values that a quantity may have. NaN at either end means that nothing is known of it. */
record Range(double low, double high) {
  static final Range ZERO = of(0);
  static final Range ONE = of(1);
  static final Range UNIT = new Range(0, 1);
  static final Range UNKNOWN = of(Double.NaN);

  static Range of(double value) {
    return new Range(value, value);
  }

  boolean isKnown() {
    return low <= high;
  }

  boolean contains(double value, double slack) {
    return value >= low - slack && value <= high + slack;
  }

  boolean overlaps(Range other) {
    return low <= other.high && other.low <= high;
  }

  double middle() {
    return (low + high) / 2;
  }

  double width() {
    return high - low;
  }

  Range plus(Range other) {
    return new Range(low + other.low, high + other.high);
  }

  Range minus(Range other) {
    return new Range(low - other.high, high - other.low);
  }

  Range times(Range other) {
    if (is(0) || other.is(0)) {
      return ZERO;
    }
    double first = low * other.low;
    double second = low * other.high;
    double third = high * other.low;
    double fourth = high * other.high;
    return new Range(
        Math.min(Math.min(first, second), Math.min(third, fourth)),
        Math.max(Math.max(first, second), Math.max(third, fourth)));
  }

  /** Whether it is just this value. */
  boolean is(double value) {
    return low == value && high == value;
  }

  Range min(Range other) {
    return new Range(Math.min(low, other.low), Math.min(high, other.high));
  }

  Range max(Range other) {
    return new Range(Math.max(low, other.low), Math.max(high, other.high));
  }

  Range hull(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high));
  }

  Range within(Range bounds) {
    return new Range(Math.max(low, bounds.low), Math.min(high, bounds.high));
  }

  Range widen(double margin) {
    return new Range(low - margin, high + margin);
  }

  Range clampToUnit() {
    if (low >= 0 && high <= 1) {
      return this;
    }
    return new Range(Math.min(1, Math.max(0, low)), Math.min(1, Math.max(0, high)));
  }
}
