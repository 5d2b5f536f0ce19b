package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.trace.Plural;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Judges one step: what happened to a colour attachment, with depth and stencil, between two sights
 * of it, in one draw or many. Make it from what the two sides showed, let its transcript hear a
 * reference replay the step, then ask for its rulings. Each side is judged from its own earlier
 * pixels, so a difference that was tolerated neither excuses nor condemns what is drawn over it.
 */
public final class StepJudge {
  /** The rule of pixels that differ though nothing was drawn on them since they were last seen. */
  public static final String UNDRAWN = "undrawn-pixel";

  /** A retrial looks at so many of the pixels that differ, and as many others that were drawn. */
  private static final int RETRIED_PIXELS = 1000;

  private final List<Witness> sides;
  private final int attachment;
  private final boolean isMixed;
  private final LongSupplier currentCall;
  private final Suspects suspects;
  private final Scene scene;
  private final Transcript transcript;
  private int accused = -1;

  private StepJudge(
      List<Witness> sides,
      int attachment,
      boolean isMixed,
      Suspects suspects,
      LongSupplier currentCall) {
    this.sides = sides;
    this.attachment = attachment;
    this.isMixed = isMixed;
    this.suspects = suspects;
    this.currentCall = currentCall;
    Buffers shape = sides.get(0).after();
    BitSet judged = Suspects.sample(suspects.pixels(), Scene.MAX_SUSPECTS);
    scene = new Scene(shape.width(), shape.height(), judged, isMixed);
    transcript = new Transcript(sides, attachment, scene, currentCall);
  }

  /**
   * One for each colour attachment, or just one if there is none.
   *
   * @param isMixed whether the step may hold several draws, or bitmaps
   * @param currentCall gives the call that the reference is executing
   */
  public static List<StepJudge> of(
      Witness a, Witness b, boolean isMixed, LongSupplier currentCall) {
    List<StepJudge> judges = new ArrayList<>();
    for (int attachment : a.after().attachments()) {
      List<Witness> sides = List.of(a.ofAttachment(attachment), b.ofAttachment(attachment));
      Suspects suspects = Suspects.of(sides.get(0), sides.get(1));
      judges.add(new StepJudge(sides, attachment, isMixed, suspects, currentCall));
    }
    return judges;
  }

  public int attachment() {
    return attachment;
  }

  /** Whether anything differs by more than rounding, so that the reference must be heard. */
  public boolean needsReference() {
    return !suspects.pixels().isEmpty();
  }

  public Transcript transcript() {
    return transcript;
  }

  /** A ruling for when no reference could be heard, for this reason. */
  public Ruling unheard(String why) {
    return unexplained("not-judged", describeSuspects() + ", and " + why, firstSuspect());
  }

  /** Empty if the step made no difference between the sides. */
  public List<Ruling> rulings() {
    if (!needsReference()) {
      return suspects.rounded() < 0
          ? List.of()
          : List.of(Freedom.ROUNDING.used(currentCall.getAsLong(), suspects.rounded()));
    }
    Ruling ofSizes = transcript.sizes().ruling();
    if (ofSizes != null && ofSizes.outcome() == Outcome.UNDEFINED) {
      return List.of(ofSizes);
    }
    Draw latest = transcript.latest();
    if (latest == null) {
      return List.of(unheard("gltape has no rules for what drew them"));
    }
    List<Ruling> rulings = new ArrayList<>();
    if (ofSizes != null) {
      rulings.add(ofSizes);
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

  /** The label of the one side that the rulings found fault with, if they did. */
  public @Nullable String accused() {
    return accused < 0 ? null : sides.get(accused).label();
  }

  /**
   * A judge to hear another account of the step. It looks also at pixels on which the sides agree,
   * so that an account must explain the whole draw.
   */
  public StepJudge retrial(LongSupplier otherCall) {
    Suspects wider = suspects.withChanges(sides.get(0), sides.get(1), RETRIED_PIXELS);
    StepJudge retrial = new StepJudge(sides, attachment, isMixed, wider, otherCall);
    retrial.accused = accused;
    return retrial;
  }

  /** Whether the account that this retrial heard explains the accused side, and not the other. */
  public boolean acquits() {
    Draw latest = transcript.latest();
    return latest != null
        && findFault(accused, latest) == null
        && findFault(1 - accused, latest) != null
        && !scene.isFull();
  }

  private @Nullable Ruling findFault(Draw draw) {
    if (sides.get(0).before() == null
        && !transcript.hasOtherWrites()
        && scene.suspects().stream().allMatch(p -> scene.fragmentsAt(p).isEmpty())) {
      String text = describeSuspects() + ", where the frame neither clears nor draws";
      return unexplained(UNDRAWN, text, firstSuspect());
    }
    Ruling onA = findFault(0, draw);
    Ruling onB = findFault(1, draw);
    Ruling fault = onB == null ? onA : onB;
    if (fault == null) {
      Ruling vanished = transcript.sizes().ruling() == null ? findVanished() : null;
      return vanished != null ? vanished : findUnjudged();
    }
    if (onA != null && onB != null) {
      return fault.inDoubt("A is not as the rules ask either, so gltape may have misread the draw");
    }
    accused = onB == null ? 0 : 1;
    if (transcript.hasPixelRectangles() && sides.get(accused).changes(Buffers.COLOR).isEmpty()) {
      return fault.inDoubt("its raster position may have been clipped");
    }
    return transcript.hasOtherWrites()
        ? fault.inDoubt("a copy or another write that gltape does not follow took part")
        : fault;
  }

  private @Nullable Ruling findFault(int side, Draw draw) {
    Evidence evidence =
        new Evidence(scene, sides.get(side), transcript.isMultisampled(), Leniency.NONE);
    for (Figure figure : transcript.figures(side)) {
      Ruling ruling = figure.check(evidence);
      if (ruling != null) {
        // Something drawn across a line spoils its columns too, and says more by itself.
        Ruling stray = ruling.rule().equals("line-column") ? findWrongPixel(evidence, draw) : null;
        return stray != null && stray.rule().equals("stray-pixel") ? stray : ruling;
      }
    }
    return findWrongPixel(evidence, draw);
  }

  private @Nullable Ruling findWrongPixel(Evidence evidence, Draw draw) {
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

  /** No single pixel of a thin antialiased shape is certain, but the shape must show. */
  private @Nullable Ruling findVanished() {
    if (!transcript.isMultisampled() && transcript.smoothing() == null) {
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
    return unexplained("coverage", text, firstSuspect());
  }

  /** A suspect that passes only because the judge knows too little about it. */
  private @Nullable Ruling findUnjudged() {
    for (int pixel : scene.suspects().stream().toArray()) {
      for (Fragment fragment : scene.fragmentsAt(pixel)) {
        if (fragment.unjudged() != null) {
          String text =
              "pixel %s differs %s, which gltape does not judge"
                  .formatted(scene.place(pixel), fragment.unjudged());
          return unexplained("not-judged", text, pixel);
        }
      }
    }
    return null;
  }

  private List<Ruling> freedomsUsed() {
    Map<Freedom, Ruling> used = new EnumMap<>(Freedom.class);
    for (int pixel : scene.suspects().stream().toArray()) {
      Fragment freest = null;
      for (Fragment fragment : scene.fragmentsAt(pixel)) {
        if (freest == null || fragment.freedom().compareTo(freest.freedom()) >= 0) {
          freest = fragment;
        }
      }
      if (freest != null && !used.containsKey(freest.freedom())) {
        used.put(freest.freedom(), freest.freedom().used(freest.draw().call(), pixel));
      }
    }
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

  private Ruling unexplained(String rule, String text, int pixel) {
    return new Ruling(Outcome.UNEXPLAINED, rule, currentCall.getAsLong(), text, null, pixel, true);
  }
}
