package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.diff.judge.SizedPrimitives.Drawn;
import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.trace.Plural;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges one step: what happened to a framebuffer between two sights of it, in one draw or many.
 * Make it from what the two sides showed, let it hear a reference replay the step, then ask for its
 * rulings. Each side is judged from its own earlier pixels, so a difference that was tolerated
 * neither excuses nor condemns what is drawn over it.
 */
public final class StepJudge implements DrawListener {
  /** The rule of pixels that differ though nothing was drawn on them since they were last seen. */
  public static final String UNDRAWN = "undrawn-pixel";

  private final List<Witness> sides;
  private final LongSupplier currentCall;
  private final Suspects suspects;
  private final Scene scene;
  private final Precision precision;
  private final List<SizedPrimitives> sized;
  private final Splits splits = new Splits();
  private @Nullable DrawContext step;
  private @Nullable Draw latest;
  private @Nullable Ruling sizeRuling;
  private boolean isMultisampled;
  private boolean hasOtherWrites;
  private boolean hasTriangles;
  private double largestSize;

  /**
   * @param isMixed whether the step may hold several draws
   * @param currentCall gives the call that the reference is executing
   */
  public StepJudge(Witness a, Witness b, boolean isMixed, LongSupplier currentCall) {
    this.sides = List.of(a, b);
    this.currentCall = currentCall;
    suspects = Suspects.of(a, b);
    Buffers shape = a.after();
    scene = new Scene(shape.width(), shape.height(), suspects.sample(Scene.MAX_SUSPECTS), isMixed);
    precision = Precision.of(a, b);
    sized = List.of(new SizedPrimitives(a), new SizedPrimitives(b));
  }

  /** Whether anything differs by more than rounding, so that the reference must be heard. */
  public boolean needsReference() {
    return !suspects.pixels().isEmpty();
  }

  private boolean concerns(StateView state) {
    boolean isOffscreen = sides.get(0).after().framebuffer() != 0;
    return needsReference() && state.is(GL.GL_DRAW_FRAMEBUFFER_BINDING) == isOffscreen;
  }

  @Override
  public void beginDraw(DrawState drawState) {
    StateView state = new StateView(drawState);
    step = null;
    if (concerns(state)) {
      latest = Draw.of(currentCall.getAsLong(), state, precision);
      step = new DrawContext(scene, sides, precision, latest, state);
      isMultisampled |= state.is(GL.GL_SAMPLE_BUFFERS);
    }
  }

  @Override
  public void primitive(WindowPrimitive primitive) {
    if (step == null || scene.isFull()) {
      return;
    }
    if (primitive.vertexCount() == 3) {
      hasTriangles = true;
      Splits.Split split =
          primitive.isSplit() ? splits.add(primitive, step.draw().isShaded()) : null;
      TriangleCoverage.add(step, primitive, split);
    } else if (Double.isFinite(primitive.size())) {
      Shading shading = new Shading(step, primitive);
      Drawn onA = sized.get(0).add(step, primitive, shading);
      Drawn onB = sized.get(1).add(step, primitive, shading);
      largestSize = Math.max(largestSize, Math.max(onA.drawn().high(), onB.drawn().high()));
      if (sizeRuling == null) {
        sizeRuling = compareSizes(primitive.vertexCount() == 2, onA, onB);
      }
    } else {
      String text = "the size is not a finite number, for which the result is unspecified";
      Blame blame = sizeBlame(primitive.vertexCount() == 2, Double.NaN, "set it");
      sizeRuling = ruling(Outcome.UNDEFINED, "undefined-size", text, blame, firstSuspect());
    }
  }

  private @Nullable Ruling compareSizes(boolean isLine, Drawn onA, Drawn onB) {
    int suspect = Math.max(onA.suspect(), onB.suspect());
    boolean overlap =
        onA.drawn().low() <= onB.drawn().high() && onB.drawn().low() <= onA.drawn().high();
    if (suspect < 0 || overlap) {
      return null;
    }
    double requested = onA.size().requested();
    boolean limitsB =
        Math.abs(onB.size().clamped() - requested) > Math.abs(onA.size().clamped() - requested);
    Drawn limited = limitsB ? onB : onA;
    String label = limitsB ? "B" : "A";
    String text =
        "%s are %s px wide on %s and %s px on %s"
            .formatted(
                isLine ? "lines" : "points",
                Numbers.coordinate(limited.drawn().middle()),
                label,
                Numbers.coordinate((limitsB ? onA : onB).drawn().middle()),
                limitsB ? "A" : "B");
    String phrase =
        "%s %s's range %s"
            .formatted(
                requested > limited.size().clamped() ? "exceeds" : "is below",
                label,
                limited.size().describeRange());
    String rule = isLine ? "line-width-range" : "point-size-range";
    return ruling(Outcome.BEYOND_LIMIT, rule, text, sizeBlame(isLine, requested, phrase), suspect);
  }

  private static Blame sizeBlame(boolean isLine, double size, String phrase) {
    return new Blame(isLine ? GL.GL_LINE_WIDTH : GL.GL_POINT_SIZE, size, phrase);
  }

  @Override
  public void clear(DrawState drawState, int mask) {
    StateView state = new StateView(drawState);
    if (!concerns(state) || scene.isFull()) {
      return;
    }
    latest = Draw.clear(currentCall.getAsLong(), state, precision, mask);
    double depth = state.number(GL.GL_DEPTH_CLEAR_VALUE);
    Range depths = Range.of(depth).widen(2 * precision.depthStep()).clampToUnit();
    Shaded shaded =
        new Shaded(state.color(GL.GL_COLOR_CLEAR_VALUE), depths, depth, false, false, false, true);
    scene.clear(new Fragment(latest, shaded, Presence.CERTAIN, Freedom.ROUNDING));
  }

  @Override
  public void otherWrite(DrawState drawState) {
    hasOtherWrites |= concerns(new StateView(drawState));
  }

  /** A ruling for when no reference could be heard, for this reason. */
  public Ruling unheard(String why) {
    String text = describeSuspects() + ", and " + why;
    return ruling(Outcome.UNEXPLAINED, "not-judged", text, null, firstSuspect());
  }

  /** Empty if the step made no difference between the sides. */
  public List<Ruling> rulings() {
    if (!needsReference()) {
      return suspects.rounded() < 0
          ? List.of()
          : List.of(Freedom.ROUNDING.used(currentCall.getAsLong(), suspects.rounded()));
    }
    if (sizeRuling != null && sizeRuling.outcome() == Outcome.UNDEFINED) {
      return List.of(sizeRuling);
    }
    if (latest == null) {
      return List.of(unheard("gltape has no rules for what drew them"));
    }
    List<Ruling> rulings = new ArrayList<>();
    if (sizeRuling != null) {
      rulings.add(sizeRuling);
    }
    Ruling fault = scene.isFull() ? null : findFault(latest);
    if (fault != null && !scene.isFull()) {
      rulings.add(fault);
    } else if (rulings.isEmpty()) {
      boolean isWhole = !scene.isFull() && scene.suspects().equals(suspects.pixels());
      return isWhole
          ? freedomsUsed()
          : List.of(unheard("that is more than gltape judges in one step"));
    }
    return rulings;
  }

  private @Nullable Ruling findFault(Draw draw) {
    if (sides.get(0).before() == null
        && !hasOtherWrites
        && scene.suspects().stream().allMatch(p -> scene.fragmentsAt(p).isEmpty())) {
      String text = describeSuspects() + ", where the frame neither clears nor draws";
      return ruling(Outcome.UNEXPLAINED, UNDRAWN, text, null, firstSuspect());
    }
    Ruling onA = findFault(0, draw);
    Ruling onB = findFault(1, draw);
    Ruling fault = onB == null ? onA : onB;
    if (fault == null) {
      Ruling vanished = sizeRuling == null ? findVanished() : null;
      return vanished != null ? vanished : findUnjudged();
    }
    if (onA != null && onB != null) {
      return fault.inDoubt("A is not as the rules ask either, so gltape may have misread the draw");
    }
    return hasOtherWrites ? fault.inDoubt("pixel rectangles were drawn too") : fault;
  }

  private @Nullable Ruling findFault(int side, Draw draw) {
    Evidence evidence = new Evidence(scene, sides.get(side), isMultisampled, Leniency.NONE);
    for (Figure figure : sized.get(side).figures()) {
      Ruling ruling = figure.check(evidence);
      if (ruling != null) {
        // Something drawn across a line spoils its columns too, and says more by itself.
        Ruling stray =
            ruling.rule().equals("line-column") ? findWrongPixel(side, evidence, draw) : null;
        return stray != null && stray.rule().equals("stray-pixel") ? stray : ruling;
      }
    }
    return findWrongPixel(side, evidence, draw);
  }

  private @Nullable Ruling findWrongPixel(int side, Evidence evidence, Draw draw) {
    Evidence anyColor = evidence.overlooking(Leniency.COLOR);
    int[] wrong =
        scene.suspects().stream()
            .filter(pixel -> !(suspects.inColor().get(pixel) ? evidence : anyColor).allows(pixel))
            .limit(Thresholds.CHANCE_DEPTH_TIES + 1)
            .toArray();
    if (wrong.length <= Thresholds.CHANCE_DEPTH_TIES) {
      Evidence anyTie = evidence.overlooking(Leniency.DEPTH_TIES);
      wrong = Arrays.stream(wrong).filter(pixel -> !anyTie.allows(pixel)).toArray();
    }
    if (wrong.length == 0) {
      return null;
    }
    int pixel = wrong[0];
    Ruling ruling = new PixelFaults(evidence).diagnose(pixel, draw);
    Blame smoothing = sized.get(side).smoothing();
    if (smoothing != null && ruling.blame() == null) {
      ruling = ruling.blaming(smoothing).inDoubt("antialiasing may look at neighbouring pixels");
    }
    double fromBorder = draw.viewport().depthOf(pixel % scene.width(), pixel / scene.width());
    if (largestSize > 0 && fromBorder <= largestSize / 2 + 1) {
      return ruling.inDoubt("implementations clip lines and points in different places");
    }
    if (splits.hasBentPolygon()) {
      return ruling.inDoubt(
          "a polygon may not be flat and convex, which leaves its outline undefined");
    }
    return hasTriangles && wrong.length <= Thresholds.DOUBTFUL_PIXELS
        ? ruling.inDoubt("so few pixels may come from a sliver that snapping turned over")
        : ruling;
  }

  /** No single pixel of a thin antialiased shape is certain, but the shape must show. */
  private @Nullable Ruling findVanished() {
    if (!isMultisampled && sized.get(0).smoothing() == null) {
      return null;
    }
    int onA = sides.get(0).changes(Buffers.COLOR).cardinality();
    int onB = sides.get(1).changes(Buffers.COLOR).cardinality();
    if (Thresholds.FOOTPRINT_RATIO * Math.min(onA, onB) + Thresholds.DOUBTFUL_PIXELS
        >= Math.max(onA, onB)) {
      return null;
    }
    String text =
        "it changes %s on A and %d on B, which is more than antialiasing explains by gltape's own threshold"
            .formatted(Plural.count(onA, "pixel"), onB);
    return ruling(Outcome.UNEXPLAINED, "coverage", text, null, firstSuspect());
  }

  /** A suspect that passes only because the judge knows too little about it. */
  private @Nullable Ruling findUnjudged() {
    for (int pixel : scene.suspects().stream().toArray()) {
      List<Fragment> fragments = scene.fragmentsAt(pixel);
      String place = "pixel " + scene.place(pixel);
      if (fragments.stream().anyMatch(f -> f.presence() == Presence.UNJUDGED)) {
        String text =
            place + " differs under a polygon stipple or sample mask, which gltape does not judge";
        return ruling(Outcome.UNEXPLAINED, "not-judged", text, null, pixel);
      }
      if (suspects.inFurtherBuffers().get(pixel)
          && fragments.stream().noneMatch(f -> f.presence() == Presence.POSSIBLE)) {
        String text =
            place + " differs in a further colour attachment, which gltape does not judge";
        return ruling(Outcome.UNEXPLAINED, "not-judged", text, null, pixel);
      }
    }
    return null;
  }

  private List<Ruling> freedomsUsed() {
    Map<Freedom, Ruling> used = new EnumMap<>(Freedom.class);
    scene.suspects().stream()
        .forEach(
            pixel ->
                scene.fragmentsAt(pixel).stream()
                    .reduce((x, y) -> y.freedom().compareTo(x.freedom()) >= 0 ? y : x)
                    .ifPresent(
                        f ->
                            used.putIfAbsent(
                                f.freedom(), f.freedom().used(f.draw().call(), pixel))));
    // Without a fragment, a suspect passes only where neither side's earlier value was seen.
    return used.isEmpty()
        ? List.of(unheard("what they held before was not seen"))
        : List.copyOf(used.values());
  }

  private String describeSuspects() {
    int count = suspects.pixels().cardinality();
    return Plural.count(count, "pixel")
        + (count == 1 ? " differs, at " : " differ, the first at ")
        + scene.place(firstSuspect());
  }

  private int firstSuspect() {
    return suspects.pixels().nextSetBit(0);
  }

  private Ruling ruling(
      Outcome outcome, String rule, String text, @Nullable Blame blame, int pixel) {
    return new Ruling(outcome, rule, currentCall.getAsLong(), text, blame, pixel, true);
  }
}
