package dev.gltape.internal.diff;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What became of each frame, in a few bits a frame. */
public final class Frames {
  private final BitSet compared = new BitSet();
  private final BitSet differing = new BitSet();
  private final Map<Verdict, BitSet> judged = new EnumMap<>(Verdict.class);
  private int count;

  /** How many frames the longer replay had. */
  public int count() {
    return count;
  }

  /** How many had pixels to compare. Against {@code recorded}, those with a checkpoint. */
  public int comparedCount() {
    return compared.cardinality();
  }

  public int differingCount() {
    return differing.cardinality();
  }

  public boolean isCompared(int frame) {
    return compared.get(frame);
  }

  public boolean differs(int frame) {
    return differing.get(frame);
  }

  /** The worst that was found in it. Judging stops at a fault, so later frames have none. */
  public @Nullable Verdict verdict(int frame) {
    Verdict worst = null;
    for (Map.Entry<Verdict, BitSet> entry : judged.entrySet()) {
      worst = entry.getValue().get(frame) ? entry.getKey() : worst;
    }
    return worst;
  }

  void reach(long frames) {
    count = Math.max(count, index(frames));
  }

  void compared(long frame) {
    compared.set(index(frame));
    reach(frame + 1);
  }

  void markDiffering(long frame) {
    differing.set(index(frame));
  }

  void judged(long frame, Verdict verdict) {
    judged.computeIfAbsent(verdict, unused -> new BitSet()).set(index(frame));
  }

  private static int index(long frame) {
    return (int) Math.max(0, Math.min(frame, Integer.MAX_VALUE - 1));
  }
}
