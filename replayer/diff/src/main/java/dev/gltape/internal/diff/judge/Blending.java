package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;

/** The blend equations over intervals. A factor or equation that it lacks gives an unknown. */
record Blending(Equation rgb, Equation alpha, Rgba constant) {
  /**
   * Source alpha occurs in both terms of its own channel, which is worked out in pieces this wide.
   */
  private static final double ALPHA_PIECE = 1.0 / 32;

  record Equation(int mode, int sourceFactor, int destinationFactor) {}

  static Blending of(StateView state) {
    return new Blending(
        new Equation(
            state.integer(GL.GL_BLEND_EQUATION_RGB),
            state.integer(GL.GL_BLEND_SRC_RGB),
            state.integer(GL.GL_BLEND_DST_RGB)),
        new Equation(
            state.integer(GL.GL_BLEND_EQUATION_ALPHA),
            state.integer(GL.GL_BLEND_SRC_ALPHA),
            state.integer(GL.GL_BLEND_DST_ALPHA)),
        state.color(GL.GL_BLEND_COLOR));
  }

  Rgba apply(Rgba source, Rgba destination) {
    Range whole = source.alpha();
    boolean isLinear =
        rgb.sourceFactor() != GL.GL_SRC_ALPHA_SATURATE
            && rgb.destinationFactor() != GL.GL_SRC_ALPHA_SATURATE;
    // What is linear in source alpha has its extremes at the ends of that interval.
    Rgba least = isLinear ? source.withAlpha(Range.of(whole.low())) : source;
    Rgba most = isLinear ? source.withAlpha(Range.of(whole.high())) : source;
    return Rgba.of(
        channel ->
            channel == Rgba.ALPHA
                ? blendAlpha(source, destination)
                : blend(least, destination, channel).hull(blend(most, destination, channel)));
  }

  private Range blendAlpha(Rgba source, Rgba destination) {
    Range whole = source.alpha();
    int pieces = (int) Math.max(1, Math.ceil(Math.min(1, whole.width()) / ALPHA_PIECE));
    double width = whole.width() / pieces;
    Range result = blend(source.withAlpha(Range.of(whole.low())), destination, Rgba.ALPHA);
    for (int piece = 0; piece < pieces; piece++) {
      double low = whole.low() + piece * width;
      result =
          result.hull(
              blend(source.withAlpha(new Range(low, low + width)), destination, Rgba.ALPHA));
    }
    return result;
  }

  private Range blend(Rgba source, Rgba destination, int channel) {
    Equation equation = channel == Rgba.ALPHA ? alpha : rgb;
    Range from = source.get(channel);
    Range onto = destination.get(channel);
    Range first = from.times(factor(equation.sourceFactor(), source, destination, channel));
    Range second = onto.times(factor(equation.destinationFactor(), source, destination, channel));
    return switch (equation.mode()) {
      case GL.GL_FUNC_ADD -> first.plus(second);
      case GL.GL_FUNC_SUBTRACT -> first.minus(second);
      case GL.GL_FUNC_REVERSE_SUBTRACT -> second.minus(first);
      case GL.GL_MIN -> from.min(onto);
      case GL.GL_MAX -> from.max(onto);
      default -> Range.UNKNOWN;
    };
  }

  private Range factor(int name, Rgba source, Rgba destination, int channel) {
    return switch (name) {
      case GL.GL_ZERO -> Range.ZERO;
      case GL.GL_ONE -> Range.ONE;
      case GL.GL_SRC_COLOR -> source.get(channel);
      case GL.GL_ONE_MINUS_SRC_COLOR -> Range.ONE.minus(source.get(channel));
      case GL.GL_DST_COLOR -> destination.get(channel);
      case GL.GL_ONE_MINUS_DST_COLOR -> Range.ONE.minus(destination.get(channel));
      case GL.GL_SRC_ALPHA -> source.alpha();
      case GL.GL_ONE_MINUS_SRC_ALPHA -> Range.ONE.minus(source.alpha());
      case GL.GL_DST_ALPHA -> destination.alpha();
      case GL.GL_ONE_MINUS_DST_ALPHA -> Range.ONE.minus(destination.alpha());
      case GL.GL_CONSTANT_COLOR -> constant.get(channel);
      case GL.GL_ONE_MINUS_CONSTANT_COLOR -> Range.ONE.minus(constant.get(channel));
      case GL.GL_CONSTANT_ALPHA -> constant.alpha();
      case GL.GL_ONE_MINUS_CONSTANT_ALPHA -> Range.ONE.minus(constant.alpha());
      case GL.GL_SRC_ALPHA_SATURATE ->
          channel == Rgba.ALPHA
              ? Range.ONE
              : source.alpha().min(Range.ONE.minus(destination.alpha()));
      default -> Range.UNKNOWN;
    };
  }
}
