package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.gl.GL;

/**
 * The operations that may keep a fragment from a pixel. A wrong pixel is put down to the first of
 * them that would explain it by going the other way.
 */
enum Stage {
  STIPPLE(
      Leniency.POLYGON_STIPPLE,
      "polygon-stipple",
      "the polygon stipple",
      GL.GL_POLYGON_STIPPLE,
      "turned the stipple on"),
  SCISSOR(
      Leniency.SCISSOR_TEST,
      "scissor-test",
      "the scissor test",
      GL.GL_SCISSOR_BOX,
      "set the scissor box"),
  ALPHA(
      Leniency.ALPHA_TEST,
      "alpha-test",
      "the alpha test",
      GL.GL_ALPHA_TEST_FUNC,
      "set the alpha function"),
  STENCIL(
      Leniency.STENCIL_TEST,
      "stencil-test",
      "the stencil test",
      GL.GL_STENCIL_FUNC,
      "set the stencil function"),
  DEPTH(
      Leniency.DEPTH_TEST,
      "depth-test",
      "the depth test",
      GL.GL_DEPTH_FUNC,
      "set the depth function"),
  MASK(
      Leniency.COLOR_MASK,
      "color-mask",
      "the colour mask",
      GL.GL_COLOR_WRITEMASK,
      "set the colour mask");

  /** Why a depth test that went the other way at equal depths is blamed on no one. */
  static final String DEPTH_TIE =
      "the depths are equal, or too close for any precision to part them";

  private final Leniency leniency;
  private final String rule;
  private final String noun;
  private final int variable;
  private final String phrase;

  Stage(Leniency leniency, String rule, String noun, int variable, String phrase) {
    this.leniency = leniency;
    this.rule = rule;
    this.noun = noun;
    this.variable = variable;
    this.phrase = phrase;
  }

  Leniency leniency() {
    return leniency;
  }

  String rule() {
    return rule;
  }

  String describeFailure(Witness side) {
    return side.label() + " draws as if " + noun + " had gone the other way";
  }

  Blame blame() {
    return Blame.on(variable, phrase);
  }
}
