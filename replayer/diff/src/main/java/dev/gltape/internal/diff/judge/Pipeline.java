package dev.gltape.internal.diff.judge;

import dev.gltape.internal.gl.GL;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The per-fragment operations of one draw, giving every pixel that they may lead to. */
final class Pipeline {
  private static final int ALL_CHANNELS = 0b1111;

  private final Precision precision;
  private final StateView.@Nullable Box scissor;
  private final boolean hasAlpha;
  private boolean encodesSrgb;
  private int colorMask;
  private int alphaFunction = GL.GL_ALWAYS;
  private Range alphaReference = Range.ZERO;
  private boolean testsOtherAlpha;
  private @Nullable Stenciling frontStencil;
  private @Nullable Stenciling backStencil;
  private boolean testsDepth;
  private int depthFunction = GL.GL_ALWAYS;
  private boolean writesDepth;
  private @Nullable Blending blending;
  private int logicOp = GL.GL_COPY;

  private Pipeline(StateView state, Precision precision) {
    this.precision = precision;
    scissor = state.is(GL.GL_SCISSOR_TEST) ? state.box(GL.GL_SCISSOR_BOX) : null;
    hasAlpha = state.is(GL.GL_ALPHA_BITS);
    encodesSrgb = state.state().encodesSrgb();
    for (int channel = 0; channel < Rgba.CHANNELS && state.is(GL.GL_DRAW_BUFFER0); channel++) {
      colorMask |= state.number(GL.GL_COLOR_WRITEMASK, channel) != 0 ? 1 << channel : 0;
    }
  }

  static Pipeline drawing(StateView state, Precision precision, int drawBuffer) {
    Pipeline pipeline = new Pipeline(state, precision);
    if (state.is(GL.GL_ALPHA_TEST)) {
      pipeline.alphaFunction = state.integer(GL.GL_ALPHA_TEST_FUNC);
      pipeline.alphaReference = Range.of(state.number(GL.GL_ALPHA_TEST_REF));
      pipeline.testsOtherAlpha = drawBuffer != 0;
    }
    if (state.is(GL.GL_STENCIL_TEST) && state.is(GL.GL_STENCIL_BITS)) {
      pipeline.frontStencil = Stenciling.front(state);
      pipeline.backStencil = Stenciling.back(state);
    }
    if (state.is(GL.GL_DEPTH_TEST) && state.is(GL.GL_DEPTH_BITS)) {
      pipeline.testsDepth = true;
      pipeline.depthFunction = state.integer(GL.GL_DEPTH_FUNC);
      pipeline.writesDepth = state.is(GL.GL_DEPTH_WRITEMASK);
    }
    if (state.is(GL.GL_COLOR_LOGIC_OP)) {
      pipeline.logicOp = state.integer(GL.GL_LOGIC_OP_MODE);
    } else if (state.is(GL.GL_BLEND)) {
      pipeline.blending = Blending.of(state);
    }
    return pipeline;
  }

  /** A clear is a fragment on every pixel that passes every test but the scissor's. */
  static Pipeline clearing(StateView state, Precision precision, int mask) {
    Pipeline pipeline = new Pipeline(state, precision);
    if ((mask & GL.GL_COLOR_BUFFER_BIT) == 0) {
      pipeline.colorMask = 0;
    }
    if ((mask & GL.GL_STENCIL_BUFFER_BIT) != 0) {
      pipeline.frontStencil =
          Stenciling.writing(
              state.integer(GL.GL_STENCIL_CLEAR_VALUE), state.integer(GL.GL_STENCIL_WRITEMASK));
    }
    pipeline.writesDepth = (mask & GL.GL_DEPTH_BUFFER_BIT) != 0 && state.is(GL.GL_DEPTH_WRITEMASK);
    return pipeline;
  }

  /** A blit heeds the scissor, and no mask. */
  static Pipeline copying(StateView state, Precision precision, int mask, int stencil) {
    Pipeline pipeline = new Pipeline(state, precision);
    boolean copiesColor = (mask & GL.GL_COLOR_BUFFER_BIT) != 0 && state.is(GL.GL_DRAW_BUFFER0);
    pipeline.colorMask = copiesColor ? ALL_CHANNELS : 0;
    pipeline.encodesSrgb = false;
    pipeline.writesDepth = (mask & GL.GL_DEPTH_BUFFER_BIT) != 0;
    if ((mask & GL.GL_STENCIL_BUFFER_BIT) != 0 && stencil != Cell.ANY_STENCIL) {
      pipeline.frontStencil = Stenciling.writing(stencil, -1);
    }
    return pipeline;
  }

  boolean blends() {
    return blending != null;
  }

  boolean usesLogicOp() {
    return logicOp != GL.GL_COPY;
  }

  boolean testsDepth() {
    return testsDepth;
  }

  boolean writesDepth() {
    return writesDepth;
  }

  /**
   * Whether a fragment that passes leaves nothing of the pixel, and of two that pass in turn the
   * second would pass alone; and all that just as in another pipeline.
   */
  boolean replacesLike(Pipeline other) {
    return blending == null
        && !usesLogicOp()
        && frontStencil == null
        && colorMask == ALL_CHANNELS
        && depthFunction != GL.GL_NOTEQUAL
        && depthFunction == other.depthFunction
        && writesDepth == other.writesDepth;
  }

  /** What a fragment leaves, if it replaces the pixel. What it does not write is unknown. */
  Cell replacement(Fragment fragment) {
    return write(fragment.shaded(), color(fragment), Cell.UNKNOWN, colorMask);
  }

  private Rgba color(Fragment fragment) {
    Rgba shaded = fragment.shaded().color();
    Rgba color = precision.isFixedPoint() ? shaded.clampToUnit() : shaded;
    return color.withAlpha(color.alpha().times(fragment.coverage()));
  }

  void apply(Fragment fragment, int x, int y, Cell cell, Leniency relaxed, Consumer<Cell> results) {
    Shaded shaded = fragment.shaded();
    Rgba color = color(fragment);
    Answer inside =
        scissor == null
            ? Answer.PASS
            : relaxed == Leniency.SCISSOR_TEST ? Answer.EITHER : Answer.of(scissor.contains(x, y));
    Answer stipple = fragment.stipple();
    if (stipple != null) {
      inside = inside.and(relaxed == Leniency.POLYGON_STIPPLE ? Answer.EITHER : stipple);
    }
    Answer alpha =
        (testsOtherAlpha || relaxed == Leniency.ALPHA_TEST) && alphaFunction != GL.GL_ALWAYS
            ? Answer.EITHER
            : Answer.of(alphaFunction, color.alpha(), alphaReference);
    if (inside.mayFail() || alpha.mayFail() || shaded.mayBeDiscarded()) {
      results.accept(cell);
    }
    if (inside.mayPass() && alpha.mayPass()) {
      testStencilAndDepth(shaded, color, cell, relaxed, results);
    }
  }

  private void testStencilAndDepth(
      Shaded shaded, Rgba color, Cell cell, Leniency relaxed, Consumer<Cell> results) {
    Stenciling stencil = shaded.isFrontFacing() ? frontStencil : backStencil;
    Cell depthFailed = cell;
    Cell passed = cell;
    if (stencil != null) {
      boolean isRelaxed = relaxed == Leniency.STENCIL_TEST && stencil.function() != GL.GL_ALWAYS;
      Answer answer = isRelaxed ? Answer.EITHER : stencil.test(cell.stencil());
      if (answer.mayFail()) {
        results.accept(cell.withStencil(stencil.update(stencil.fail(), cell.stencil())));
      }
      if (!answer.mayPass()) {
        return;
      }
      depthFailed = cell.withStencil(stencil.update(stencil.depthFail(), cell.stencil()));
      passed = cell.withStencil(stencil.update(stencil.pass(), cell.stencil()));
    }
    Answer depth =
        relaxed == Leniency.DEPTH_TEST && testsDepth
            ? Answer.EITHER
            : testDepth(shaded, cell.depth(), relaxed);
    if (depth.mayFail()) {
      results.accept(depthFailed);
    }
    if (depth.mayPass()) {
      results.accept(write(shaded, color, passed, colorMask));
      if (relaxed == Leniency.COLOR_MASK && colorMask != ALL_CHANNELS) {
        results.accept(write(shaded, color, passed, ALL_CHANNELS));
      }
    }
  }

  private Answer testDepth(Shaded shaded, Range stored, Leniency relaxed) {
    Answer answer = Answer.of(depthFunction, shaded.depth(), stored);
    // The same surface drawn again has the very same depth, however uncertain that depth is.
    return shaded.repeatsDepth()
            && relaxed != Leniency.DEPTH_TIES
            && answer.mayPass()
            && answer.mayFail()
        ? Answer.of(depthFunction, Range.ZERO, Range.ZERO)
        : answer;
  }

  private Cell write(Shaded shaded, Rgba source, Cell cell, int mask) {
    Rgba stored = hasAlpha ? cell.color() : cell.color().withAlpha(Range.ONE);
    Rgba combined = combine(source, stored);
    int written = hasAlpha ? mask : mask & ~(1 << Rgba.ALPHA);
    Rgba color =
        written == ALL_CHANNELS
            ? combined
            : Rgba.of(c -> (written >> c & 1) != 0 ? combined.get(c) : stored.get(c));
    Range depth = writesDepth ? shaded.depth() : cell.depth();
    return new Cell(color, depth, cell.stencil(), cell.claimedEdges());
  }

  private Rgba combine(Rgba source, Rgba stored) {
    if (usesLogicOp()) {
      return Rgba.of(channel -> applyLogicOp(source.get(channel), stored.get(channel)));
    }
    Rgba linear = encodesSrgb ? stored.mapColor(Pipeline::decodeSrgb) : stored;
    Rgba blended = blending == null ? source : blending.apply(source, linear);
    Rgba value = encodesSrgb ? blended.clampToUnit().mapColor(Pipeline::encodeSrgb) : blended;
    if (precision.isFixedPoint()) {
      return value.widen(precision.colorStep()).clampToUnit();
    }
    return Rgba.of(
        c ->
            value.get(c).widen(precision.colorStep() * Math.max(1, Math.abs(value.get(c).high()))));
  }

  private static double decodeSrgb(double value) {
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  private static double encodeSrgb(double value) {
    return value < 0.0031308 ? value * 12.92 : 1.055 * Math.pow(value, 1 / 2.4) - 0.055;
  }

  /** The sixteen operations, from {@code GL_CLEAR} up, are their own truth tables. */
  private Range applyLogicOp(Range source, Range stored) {
    if (!source.isKnown() || !stored.isKnown()) {
      return Range.UNKNOWN;
    }
    long s = Math.round(source.middle() * 255);
    long d = Math.round(stored.middle() * 255);
    long[] terms = {s & d, s & ~d, ~s & d, ~s & ~d};
    long result = 0;
    for (int bit = 0; bit < terms.length; bit++) {
      result |= ((logicOp - GL.GL_CLEAR) >> bit & 1) != 0 ? terms[bit] : 0;
    }
    return Range.of((result & 255) / 255.0).widen(precision.colorStep());
  }
}
