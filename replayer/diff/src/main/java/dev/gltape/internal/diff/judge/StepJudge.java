package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Prosecution.Accusation;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.support.Plural;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** A retrial looks at so many of the pixels that differ, and twice as many others. */
  private static final int RETRIED_PIXELS = 1000;

  private final List<Witness> sides;
  private final int attachment;
  private final boolean isMixed;
  private final LongSupplier currentCall;
  private final Suspects suspects;
  private final Scene scene;
  private final Transcript transcript;
  private final Prosecution prosecution;
  private @Nullable StepJudge closer;
  private @Nullable Accusation accusation;
  private boolean hasAccused;

  private StepJudge(
      List<Witness> sides,
      int attachment,
      boolean isMixed,
      Suspects suspects,
      BitSet closerPixels,
      LongSupplier currentCall) {
    this.sides = sides;
    this.attachment = attachment;
    this.isMixed = isMixed;
    this.suspects = suspects;
    this.currentCall = currentCall;
    Buffers shape = sides.get(0).after();
    BitSet judged = Suspects.sample(suspects.pixels(), Scene.MAX_SUSPECTS);
    scene = new Scene(shape.width(), shape.height(), judged, isMixed, closerPixels);
    transcript = new Transcript(sides, attachment, scene, currentCall);
    prosecution = new Prosecution(sides, suspects, scene, transcript);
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
      judges.add(new StepJudge(sides, attachment, isMixed, suspects, new BitSet(), currentCall));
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

  /**
   * A few samples of a texture or shader explain most pixels. If some are left, this gives a
   * transcript that must hear the step once more, and samples those closely.
   */
  public Optional<Transcript> closerLook(LongSupplier otherCall) {
    if (!transcript.hasShading() || accusation() == null) {
      return Optional.empty();
    }
    BitSet unsettled = prosecution.unsettledPixels();
    Suspects fewer = new Suspects(unsettled, -1, suspects.inColor());
    closer = new StepJudge(sides, attachment, isMixed, fewer, unsettled, otherCall);
    return Optional.of(closer.transcript);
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
    if (transcript.latest() == null) {
      return List.of(unheard("gltape has no rules for what drew them"));
    }
    List<Ruling> rulings = new ArrayList<>();
    if (ofSizes != null) {
      rulings.add(ofSizes);
    }
    Ruling fault = findFault();
    boolean isFull = scene.isFull() || (closer != null && closer.scene.isFull());
    if (fault != null && !isFull) {
      rulings.add(fault);
    } else if (rulings.isEmpty()) {
      boolean isWhole = !isFull && scene.suspects().equals(suspects.pixels());
      return isWhole
          ? freedomsUsed()
          : List.of(unheard("that is more than gltape judges in one step"));
    }
    return rulings;
  }

  /** The label of the one side that the rulings found fault with, if they did. */
  public @Nullable String accused() {
    Accusation last = lastAccusation();
    return last == null || last.side() < 0 ? null : sides.get(last.side()).label();
  }

  /**
   * A judge to hear another account of the step. It looks also at pixels on which the sides agree,
   * so that an account must explain the whole draw.
   */
  public StepJudge retrial(LongSupplier otherCall) {
    Suspects wider = suspects.withOthers(sides.get(0), sides.get(1), RETRIED_PIXELS);
    return new StepJudge(sides, attachment, isMixed, wider, wider.pixels(), otherCall);
  }

  /** Whether the account that this retrial heard explains a side, and not the other. */
  public boolean acquits(String label) {
    Accusation found = accusation();
    return found != null
        && found.side() >= 0
        && !sides.get(found.side()).label().equals(label)
        && !scene.isFull();
  }

  private @Nullable Ruling findFault() {
    if (sides.get(0).before() == null
        && !transcript.hasOtherWrites()
        && scene.suspects().stream().allMatch(p -> scene.fragmentsAt(p).isEmpty())) {
      String text = describeSuspects() + ", where the frame neither clears nor draws";
      return unexplained(UNDRAWN, text, firstSuspect());
    }
    Accusation last = lastAccusation();
    if (last != null) {
      return last.ruling();
    }
    Ruling vanished = transcript.sizes().ruling() == null ? findVanished() : null;
    return vanished != null ? vanished : findUnjudged();
  }

  private @Nullable Accusation lastAccusation() {
    return closer != null ? closer.accusation() : accusation();
  }

  private @Nullable Accusation accusation() {
    Draw latest = transcript.latest();
    if (!hasAccused && latest != null) {
      accusation = prosecution.accuse(latest);
      hasAccused = true;
    }
    return accusation;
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
