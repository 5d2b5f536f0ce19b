package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.gl.GL;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Seeks the fault of a side in a step that has been heard. */
record Prosecution(List<Witness> sides, Suspects suspects, Scene scene, Transcript transcript) {
  /**
   * @param side the one that is at fault, or -1 if both are
   */
  record Accusation(Ruling ruling, int side) {}

  /**
   * @param draw the last of the step
   */
  @Nullable Accusation accuse(Draw draw) {
    Ruling onA = findFault(0, draw);
    Ruling onB = findFault(1, draw);
    Ruling fault = onB == null ? onA : onB;
    if (fault == null) {
      return null;
    }
    if (onA != null && onB != null) {
      String doubt = "A is not as the rules ask either, so gltape may have misread the draw";
      return new Accusation(fault.inDoubt(doubt), -1);
    }
    int side = onB == null ? 0 : 1;
    fault = withoutClipEdges(side, draw, fault);
    if (transcript.hasAttenuation() && !transcript.hasTriangles()) {
      fault =
          fault.blaming(
              Blame.on(
                  GL.GL_POINT_DISTANCE_ATTENUATION,
                  "made the size depend on the distance from the eye"));
    }
    if (transcript.hasPixelRectangles() && sides.get(side).changes(Buffers.COLOR).isEmpty()) {
      fault = fault.inDoubt("its raster position may have been clipped");
    }
    if (transcript.hasOtherWrites()) {
      fault = fault.inDoubt("a copy or another write that gltape does not follow took part");
    }
    return new Accusation(fault, side);
  }

  /** The fault, in other words if it is that the side leaves out the edges that clipping makes. */
  private Ruling withoutClipEdges(int side, Draw draw, Ruling symptom) {
    boolean isOnClipEdge =
        scene.fragmentsAt(symptom.pixel()).stream().anyMatch(Fragment::isClipEdge);
    if (!isOnClipEdge) {
      return symptom;
    }
    transcript.removeClipEdges();
    if (!evidence(side).allows(symptom.pixel())) {
      return symptom;
    }
    String text =
        sides.get(side).label()
            + " leaves out an edge that clipping adds to a polygon's outline, which the specification makes a boundary edge";
    Blame blame = Blame.on(GL.GL_POLYGON_MODE, "asked for outlines");
    Ruling ruling =
        new Ruling(
            Outcome.BROKEN, "clip-edge", symptom.call(), text, blame, symptom.pixel(), false);
    if (findFault(side, draw) != null) {
      return ruling.inDoubt("it does not draw the other edges quite as the rules ask either");
    }
    return transcript.smoothing() == null
        ? ruling
        : ruling.inDoubt("coverage has no stated precision");
  }

  private Evidence evidence(int side) {
    return new Evidence(scene, sides.get(side), transcript.isMultisampled(), Leniency.NONE);
  }

  private IntStream wrongPixels(Evidence evidence) {
    Evidence anyColor = evidence.overlooking(Leniency.COLOR);
    return scene.suspects().stream()
        .filter(pixel -> !(suspects.inColor().get(pixel) ? evidence : anyColor).allows(pixel));
  }

  private @Nullable Ruling findFault(int side, Draw draw) {
    Evidence evidence = evidence(side);
    for (Figure figure : transcript.figures(side)) {
      Ruling ruling = scene.isFull() ? null : figure.check(evidence);
      if (ruling != null) {
        // Something drawn across a line spoils its columns too, and says more by itself.
        Ruling stray = ruling.rule().equals("line-column") ? findWrongPixel(evidence, draw) : null;
        return stray != null && stray.rule().equals("stray-pixel") ? stray : ruling;
      }
    }
    return scene.isFull() ? null : findWrongPixel(evidence, draw);
  }

  private @Nullable Ruling findWrongPixel(Evidence evidence, Draw draw) {
    int[] wrong = wrongPixels(evidence).limit(Thresholds.CHANCE_DEPTH_TIES + 1).toArray();
    if (wrong.length <= Thresholds.CHANCE_DEPTH_TIES) {
      Evidence anyTie = evidence.overlooking(Leniency.DEPTH_TIES);
      wrong = Arrays.stream(wrong).filter(pixel -> !anyTie.allows(pixel)).toArray();
    }
    if (wrong.length == 0) {
      return null;
    }
    int pixel = wrong[0];
    Ruling ruling = new PixelFaults(evidence).diagnose(pixel, draw);
    Blame smoothing = transcript.smoothing();
    if (smoothing != null && ruling.blame() == null) {
      ruling = ruling.blaming(smoothing).inDoubt("antialiasing may look at neighbouring pixels");
    }
    double fromBorder = draw.viewport().depthOf(pixel % scene.width(), pixel / scene.width());
    double largestSize = transcript.sizes().largest();
    if (largestSize > 0 && fromBorder <= largestSize / 2 + 1) {
      return ruling.inDoubt("implementations clip lines and points in different places");
    }
    if (transcript.hasPixelRectangles() && fromBorder <= 1) {
      return ruling.inDoubt("the reference tells nothing of pixels that lie outside the window");
    }
    if (transcript.hasBentPolygon()) {
      return ruling.inDoubt("a polygon is not convex, which leaves its outline undefined");
    }
    return transcript.hasTriangles() && wrong.length <= Thresholds.DOUBTFUL_PIXELS
        ? ruling.inDoubt("so few pixels may come of rounding in the vertex transform")
        : ruling;
  }

  /** The suspects that are wrong on either side, or that a figure must answer for as a whole. */
  BitSet unsettledPixels() {
    BitSet wrong = new BitSet();
    for (int side = 0; side < sides.size(); side++) {
      wrongPixels(evidence(side)).forEach(wrong::set);
    }
    scene.suspects().stream()
        .filter(pixel -> scene.fragmentsAt(pixel).stream().anyMatch(f -> f.figure() != null))
        .forEach(wrong::set);
    return wrong;
  }
}
