package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Pairing.Pair;
import dev.gltape.internal.player.Images;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The first replay of both sides, and the only one if they agree. It compares results, errors and
 * state as they stream by, and pictures by their hashes.
 */
final class Survey {
  private final Frames frames = new Frames();
  private final Disputes disputes;
  private final List<DifferingFrame> differing = new ArrayList<>();
  private final Map<Party, Device> devices = new EnumMap<>(Party.class);
  private final List<String> notes = new ArrayList<>();
  private final long[] frameStarts = new long[2];
  private final long[] frameCounts = new long[2];
  private final long[] calls = new long[2];
  private boolean colorDiffers;
  private boolean pixelsDiffer;
  private boolean offscreenDiffers;
  private boolean readbackDiffers;

  /**
   * A frame to look into, because its pixels or a reading of them differ.
   *
   * @param callsOnA from the last sight that agreed
   */
  record DifferingFrame(long frame, Span callsOnA, Span callsOnB, boolean isOffscreen) {}

  private Survey(Disputes disputes) {
    this.disputes = disputes;
  }

  static Survey of(Side a, Side b, Alignment alignment) {
    Plan planA = plan(a, b, alignment);
    try (Pairing pairing = new Pairing(a, planA, b, plan(b, a, alignment), alignment);
        CallCursor cursor = new CallCursor(a.trace())) {
      Survey survey = new Survey(new Disputes(a, b, alignment, cursor));
      survey.run(pairing);
      return survey;
    }
  }

  private static Plan plan(Side side, Side other, Alignment alignment) {
    Detail detail = Plans.withState(Plans.HASHES);
    Plan.Builder plan = Plan.newBuilder().setResults(true).setErrors(true);
    if (side.isRecorded() || (other.isRecorded() && alignment.isIdentity())) {
      return plan.addWatches(Plans.watch(detail).setCheckpoints(true)).build();
    }
    return plan.addWatches(Plans.watch(detail).setFrames(Plans.EVERYTHING))
        .addWatches(Plans.watch(Plans.HASHES).setOffscreen(true))
        .addWatches(Plans.watch(Plans.STATE).setEnd(true))
        .build();
  }

  private void run(Pairing pairing) {
    try {
      for (Pair pair = pairing.next(); pair != null; pair = pairing.next()) {
        if (pair.any().hasSight()) {
          see(pair);
        } else {
          readbackDiffers |= disputes.hear(pair);
        }
      }
      for (Party party : Party.values()) {
        Observation end = pairing.feed(party).peek();
        calls[party.index()] = end.getCalls();
        frameCounts[party.index()] = Math.max(frameCounts[party.index()], end.getFrame());
        frames.reach(end.getFrame());
      }
    } catch (TargetException e) {
      if (!disputes.hasBuildFailure()) {
        throw e;
      }
      notes.add("The replay then stopped. " + e.getMessage());
    }
    for (Party party : Party.values()) {
      devices.put(party, pairing.feed(party).device());
      notes.addAll(pairing.feed(party).warnings());
    }
  }

  private void see(Pair pair) {
    Observation a = pair.a();
    Observation b = pair.b();
    boolean showsFrame = Pairing.showsFrame(pair.any());
    for (Party party : Party.values()) {
      if (showsFrame && party.of(a != null, b != null)) {
        frameCounts[party.index()] = pair.any().getFrame() + 1;
        frames.reach(pair.any().getFrame() + 1);
      }
    }
    if (a == null || b == null) {
      return;
    }
    disputes.compareState(a, b);
    boolean differs = compareImages(a, b);
    offscreenDiffers |= differs && a.getSight().getMoment() == Sight.Moment.PASS;
    pixelsDiffer |= differs;
    if (showsFrame) {
      endFrame(a, b);
    }
  }

  private boolean compareImages(Observation a, Observation b) {
    boolean differs = false;
    for (Image mine : a.getSight().getSnapshot().getImagesList()) {
      for (Image theirs : b.getSight().getSnapshot().getImagesList()) {
        if (!mine.getName().equals(theirs.getName())) {
          continue;
        }
        frames.compared(a.getFrame());
        if (mine.getHash() != theirs.getHash() || mine.getWidth() != theirs.getWidth()) {
          differs = true;
          colorDiffers |= Images.isColor(mine);
        }
      }
    }
    return differs;
  }

  private void endFrame(Observation a, Observation b) {
    if (pixelsDiffer) {
      frames.markDiffering(a.getFrame());
    }
    if (pixelsDiffer || readbackDiffers) {
      Span onA = Plans.span(frameStarts[0], Math.max(frameStarts[0], a.getCalls() - 1));
      Span onB = Plans.span(frameStarts[1], Math.max(frameStarts[1], b.getCalls() - 1));
      differing.add(new DifferingFrame(a.getFrame(), onA, onB, offscreenDiffers));
    }
    frameStarts[0] = a.getCalls();
    frameStarts[1] = b.getCalls();
    pixelsDiffer = false;
    offscreenDiffers = false;
    readbackDiffers = false;
  }

  Disputes disputes() {
    return disputes;
  }

  Frames frames() {
    return frames;
  }

  List<DifferingFrame> differingFrames() {
    return differing;
  }

  boolean colorDiffers() {
    return colorDiffers;
  }

  long frameCount(Party party) {
    return frameCounts[party.index()];
  }

  Device device(Party party) {
    return devices.getOrDefault(party, Device.getDefaultInstance());
  }

  List<String> notes() {
    return notes;
  }

  long calls(Party party) {
    return calls[party.index()];
  }
}
