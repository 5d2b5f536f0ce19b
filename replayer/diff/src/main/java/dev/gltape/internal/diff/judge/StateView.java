package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.DrawState;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads single values of the reference's state in one draw. What a profile lacks reads as 0. */
final class StateView {
  private final DrawState state;
  private final Map<Integer, double[]> known = new HashMap<>();
  private @Nullable Texturing texturing;

  StateView(DrawState state) {
    this.state = state;
  }

  DrawState state() {
    return state;
  }

  double number(int name, int component) {
    double[] values = known.computeIfAbsent(name, state::get);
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

  Texturing texturing() {
    if (texturing == null) {
      texturing = Texturing.of(state.textures());
    }
    return texturing;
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
