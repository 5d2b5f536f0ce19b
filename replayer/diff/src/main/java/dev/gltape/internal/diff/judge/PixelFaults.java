package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.gl.GL;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts into words why a pixel that no legal drawing explains is wrong, and finds what to blame. */
record PixelFaults(Evidence evidence) {
  /**
   * @param latest the last draw of the step, for a pixel that no primitive comes near
   */
  Ruling diagnose(int pixel, Draw latest) {
    List<Fragment> fragments = fragmentsAt(pixel);
    Draw draw = fragments.isEmpty() ? latest : fragments.get(fragments.size() - 1).draw();
    return classify(pixel, draw, fragments).inDoubt(doubt(pixel, draw));
  }

  /** Why a wrong pixel could not be blamed on the side, if there is such a reason. */
  @Nullable String doubt(int pixel, Draw draw) {
    if (!evidence.knowsStart(pixel) && evidence.side().after().plane(Buffers.COLOR) != null) {
      return "what the pixel held before was not seen";
    }
    if (overlooking(Leniency.DEPTH_TIES, pixel) && !evidence.allows(pixel)) {
      return Stage.DEPTH_TIE;
    }
    return fragmentsAt(pixel).stream()
        .map(Fragment::doubt)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(draw.doubt());
  }

  private List<Fragment> fragmentsAt(int pixel) {
    return evidence.scene().fragmentsAt(pixel).stream()
        .filter(fragment -> fragment.appliesTo(evidence.side()))
        .toList();
  }

  private Ruling classify(int pixel, Draw draw, List<Fragment> fragments) {
    String side = evidence.side().label();
    String place = evidence.scene().place(pixel);
    if (fragments.isEmpty()) {
      String text = side + " changes pixel " + place + ", which no primitive comes near";
      return broken("stray-pixel", text, null, pixel, draw);
    }
    if (overlooking(Leniency.OWNERSHIP, pixel)) {
      String text =
          "on %s, pixel %s on the edge that two polygons share is not drawn by exactly one of them"
              .formatted(side, place);
      return broken("edge-ownership", text, null, pixel, draw);
    }
    for (Stage stage : Stage.values()) {
      if (overlooking(stage.leniency(), pixel)) {
        String text = stage.describeFailure(evidence.side()) + " at pixel " + place;
        return broken(stage.rule(), text, stage.blame(), pixel, draw);
      }
    }
    boolean isSmooth = fragments.stream().anyMatch(f -> f.freedom() == Freedom.COVERAGE);
    if (isSmooth && overlooking(Leniency.COVERAGE, pixel)) {
      String text =
          "%s gives pixel %s a coverage that is off by more than gltape's own threshold (%s px at the sides, %s px at the ends); the specification gives no number"
              .formatted(side, place, Thresholds.SMOOTH_SIDE, Thresholds.SMOOTH_END);
      return new Ruling(Outcome.UNEXPLAINED, "coverage", draw.call(), text, null, pixel, false);
    }
    if (overlooking(Leniency.COVERAGE, pixel) && !draw.pipeline().blends()) {
      String text = side + " leaves out pixel " + place + ", whose centre is inside a primitive";
      return broken("missing-pixel", text, null, pixel, draw);
    }
    return wrongValue(pixel, draw);
  }

  Ruling wrongValue(int pixel, Draw draw) {
    String buffer = evidence.wrongBuffer(pixel);
    Plane plane = evidence.side().after().plane(buffer);
    String noun = buffer.equals(Buffers.COLOR) ? "colour" : buffer;
    String text =
        "%s has %s %s at pixel %s, outside the interval that %s allows"
            .formatted(
                evidence.side().label(),
                noun,
                plane == null ? "none" : plane.describe(pixel),
                evidence.scene().place(pixel),
                source(buffer, draw));
    Ruling ruling = broken(buffer + "-value", text, blame(buffer, draw), pixel, draw);
    return overlooking(Leniency.VALUES, pixel) && draw.doubt() == null
        ? ruling.inDoubt("it is only just outside, and the interval is gltape's own")
        : ruling;
  }

  private static String source(String buffer, Draw draw) {
    if (draw.isClear()) {
      return "the clear";
    }
    if (buffer.equals(Buffers.STENCIL)) {
      return "the stencil operation";
    }
    return buffer.equals(Buffers.COLOR) && draw.pipeline().blends()
        ? "the blend function"
        : "the primitive";
  }

  private static @Nullable Blame blame(String buffer, Draw draw) {
    if (buffer.equals(Buffers.DEPTH)) {
      if (!draw.pipeline().writesDepth()) {
        return Blame.on(GL.GL_DEPTH_WRITEMASK, "set the depth mask");
      }
      return draw.isClear()
          ? Blame.on(GL.GL_DEPTH_CLEAR_VALUE, "set the clear depth")
          : Blame.on(GL.GL_DEPTH_RANGE, "set the depth range");
    }
    if (buffer.equals(Buffers.STENCIL)) {
      return draw.isClear()
          ? Blame.on(GL.GL_STENCIL_CLEAR_VALUE, "set the clear value")
          : Blame.on(GL.GL_STENCIL_PASS_DEPTH_PASS, "set the stencil operations");
    }
    if (draw.isClear()) {
      return Blame.on(GL.GL_COLOR_CLEAR_VALUE, "set the clear colour");
    }
    if (draw.pipeline().usesLogicOp()) {
      return Blame.on(GL.GL_LOGIC_OP_MODE, "set the logic op");
    }
    if (draw.usesProgram()) {
      return Blame.on(GL.GL_CURRENT_PROGRAM, "chose the program");
    }
    if (draw.isShaded()) {
      return Blame.on(GL.GL_TEXTURE_BINDING_2D, "bound the texture");
    }
    if (draw.pipeline().blends()) {
      return Blame.on(GL.GL_BLEND_SRC_RGB, "set the blend function");
    }
    return draw.isLit() ? Blame.on(GL.GL_LIGHTING, "turned lighting on") : null;
  }

  private boolean overlooking(Leniency leniency, int pixel) {
    return evidence.overlooking(leniency).allows(pixel);
  }

  private static Ruling broken(
      String rule, String text, @Nullable Blame blame, int pixel, Draw draw) {
    return new Ruling(Outcome.BROKEN, rule, draw.call(), text, blame, pixel, draw.isShaded());
  }
}
