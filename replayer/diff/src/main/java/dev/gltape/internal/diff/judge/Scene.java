package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.WindowShape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The fragments of a step, kept only for the pixels that matter: the suspects, where the two sides
 * differ by more than rounding, and the rest of each line or point that comes near one.
 */
final class Scene {
  /** Keeps a step's memory to about 150 MB. */
  static final int MAX_FRAGMENTS = 400_000;

  static final int MAX_SUSPECTS = 100_000;

  /** Keeps a step to a few seconds: many lines over the same pixels take quadratic time. */
  private static final int MAX_TRIALS = 5_000_000;

  /** Around a suspect, the pixels that tell whether a line or bitmap has merely moved. */
  private static final int NEIGHBOURHOOD = 2;

  private static final int MAX_SUSPECTS_WITH_NEIGHBOURS = 4_000;

  private final int width;
  private final int height;
  private final BitSet suspects;
  private final BitSet closer;
  private final PixelSet watched;
  private final BitSet drawnUnwatched = new BitSet();
  private final BitSet blind = new BitSet();
  private final BitSet crossed = new BitSet();
  private final Map<Integer, List<Fragment>> fragments = new HashMap<>();
  private final List<Fragment> clears = new ArrayList<>();
  private int count;
  private long trials;

  /**
   * @param isMixed whether the step may hold bitmaps, or lines over other primitives
   * @param closer the suspects at which textures and shaders are to be sampled more closely
   */
  Scene(int width, int height, BitSet suspects, boolean isMixed, BitSet closer) {
    this.closer = closer;
    this.width = width;
    this.height = height;
    this.suspects = suspects;
    this.watched = new PixelSet(width, height);
    int margin =
        isMixed && suspects.cardinality() <= MAX_SUSPECTS_WITH_NEIGHBOURS ? NEIGHBOURHOOD : 0;
    for (int at = suspects.nextSetBit(0); at >= 0; at = suspects.nextSetBit(at + 1)) {
      int column = at % width;
      int row = at / width;
      window(column, row, column, row, margin).visit((x, y) -> watched.add(pixel(x, y)));
    }
  }

  /** The pixels of the framebuffer within a margin of a box. */
  Window window(double left, double bottom, double right, double top, double margin) {
    return new Window(
        (int) Math.max(0, Math.floor(left - margin)),
        (int) Math.max(0, Math.floor(bottom - margin)),
        (int) Math.min(width - 1, Math.floor(right + margin)),
        (int) Math.min(height - 1, Math.floor(top + margin)),
        width);
  }

  /** The pixels of the framebuffer whose centres are within a margin of a box. */
  Window centresNear(Range xs, Range ys, double margin) {
    return window(
        Math.ceil(xs.low() - margin - 0.5),
        Math.ceil(ys.low() - margin - 0.5),
        xs.high() + margin - 0.5,
        ys.high() + margin - 0.5,
        0);
  }

  /** Whether a watched pixel may be within a margin of a shape, whose vertices may be unknown. */
  boolean isWatchedNear(WindowShape shape, double margin) {
    Range xs = Range.of(shape.x(0));
    Range ys = Range.of(shape.y(0));
    for (int vertex = 1; vertex < shape.vertexCount(); vertex++) {
      xs = xs.hull(Range.of(shape.x(vertex)));
      ys = ys.hull(Range.of(shape.y(vertex)));
    }
    return !xs.isKnown() || watched.visit(centresNear(xs, ys, margin), (x, y) -> {});
  }

  int width() {
    return width;
  }

  /** The pixel's number, or -1 outside the framebuffer. */
  int pixel(int x, int y) {
    return x < 0 || y < 0 || x >= width || y >= height ? -1 : y * width + x;
  }

  BitSet suspects() {
    return suspects;
  }

  boolean needsCloserLook(int pixel) {
    return closer.get(pixel);
  }

  /** Notes that a fragment has been tried on a pixel. */
  void countTrial() {
    trials++;
  }

  /** Whether the step is past what is judged, so that no answer about it can be relied on. */
  boolean isFull() {
    return count > MAX_FRAGMENTS || trials > MAX_TRIALS;
  }

  /** Visits the watched pixels of a primitive's box, and notes that the others may be drawn. */
  void draw(Window box, Window.Visitor visitor) {
    watched.visit(box, visitor);
    box.fill(drawnUnwatched);
  }

  /** Notes that a line or point may draw a pixel, and tells whether it is watched. */
  boolean draw(int pixel) {
    if (!watched.contains(pixel)) {
      crossed.set(pixel);
    }
    return watched.contains(pixel);
  }

  /** Starts keeping this pixel's fragments, if they are not kept already. */
  void watch(int pixel) {
    if (!watched.contains(pixel)) {
      watched.add(pixel);
      blind.set(pixel, drawnUnwatched.get(pixel));
    }
  }

  /** Whether a line or point may have drawn this pixel before it was watched. */
  boolean isCrossed(int pixel) {
    return crossed.get(pixel);
  }

  /** Whether anything else may have. */
  boolean isBlind(int pixel) {
    return blind.get(pixel);
  }

  void clear(Fragment clear) {
    clears.add(clear);
    fragments.values().forEach(list -> list.add(clear));
    count += fragments.size();
  }

  void add(int pixel, Fragment fragment) {
    List<Fragment> list = fragments.computeIfAbsent(pixel, unused -> new ArrayList<>(clears));
    for (int i = list.size() - 1; i >= Math.max(0, list.size() - Long.SIZE); i--) {
      if (fragment.shareEdgeWith(list.get(i), 1L << (i % Long.SIZE))) {
        break;
      }
    }
    list.add(fragment);
    count++;
  }

  /** Forgets the edges that clipping gave to outlines. */
  void removeClipEdges() {
    fragments.values().forEach(list -> list.removeIf(Fragment::isClipEdge));
  }

  List<Fragment> fragmentsAt(int pixel) {
    return fragments.getOrDefault(pixel, clears);
  }

  /** {@code (x, y)}, counted from the bottom left as GL does. */
  String place(int pixel) {
    return "(" + pixel % width + ", " + pixel / width + ")";
  }
}
