package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.DrawState;

/** Reads single values of the reference's state. What a profile lacks reads as 0. */
record StateView(DrawState state) {
  double number(int name, int component) {
    double[] values = state.get(name);
    return component < values.length ? values[component] : 0;
  }

  double number(int name) {
    return number(name, 0);
  }

  int integer(int name) {
    return (int) (long) number(name);
  }

  boolean is(int name) {
    return number(name) != 0;
  }

  Rgba color(int name) {
    return Rgba.of(channel -> Range.of(number(name, channel)));
  }

  Box box(int name) {
    return new Box(number(name, 0), number(name, 1), number(name, 2), number(name, 3));
  }

  /** A viewport or scissor box. */
  record Box(double left, double bottom, double width, double height) {
    /** How far inside a pixel's centre lies; negative outside. */
    double depthOf(int x, int y) {
      double across = Math.min(x + 0.5 - left, left + width - x - 0.5);
      return Math.min(across, Math.min(y + 0.5 - bottom, bottom + height - y - 0.5));
    }

    boolean contains(int x, int y) {
      return depthOf(x, y) > 0;
    }
  }
}
