package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.raster.Box;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Queued primitives for one framebuffer, listed in order under each tile that they may touch. */
final class Scene {
  private static final int CAPACITY = 2048;

  // Wide tiles keep spans long, and low ones share out the work of a small window.
  private static final int TILE_WIDTH_BITS = 9;
  private static final int TILE_HEIGHT_BITS = 5;

  private static final int TILE_WIDTH = 1 << TILE_WIDTH_BITS;

  /** What a primitive costs, in pixels, however small it is. */
  private static final int SETUP_COST = 8;

  private final Primitive[] primitives = new Primitive[CAPACITY];

  /** Where one is set, it stands in place of the primitive, of which only the clip box counts. */
  private final @Nullable TileTask[] tasks = new TileTask[CAPACITY];

  private int count;
  private int columns;
  private int rows;
  private short[][] lists = new short[0][];
  private int[] lengths = new int[0];
  private long cost;

  /** Empties it, for a framebuffer of this size. */
  void reset(Box bounds) {
    Arrays.fill(tasks, 0, count, null);
    count = 0;
    cost = 0;
    columns = (bounds.right() >> TILE_WIDTH_BITS) + 1;
    rows = (bounds.top() >> TILE_HEIGHT_BITS) + 1;
    if (lengths.length < tiles()) {
      lists = new short[tiles()][16];
      lengths = new int[tiles()];
    }
    Arrays.fill(lengths, 0, tiles(), 0);
  }

  int tiles() {
    return columns * rows;
  }

  boolean isEmpty() {
    return count == 0;
  }

  boolean isFull() {
    return count == CAPACITY;
  }

  /** A rough measure of the work, in pixels. */
  long cost() {
    return cost;
  }

  /** The primitive to fill in before {@link #add}. */
  Primitive next() {
    if (primitives[count] == null) {
      primitives[count] = new Primitive();
    }
    return primitives[count];
  }

  /** Queues the next primitive, which touches no pixel outside these. */
  void add(int left, int bottom, int right, int top) {
    for (int row = bottom >> TILE_HEIGHT_BITS; row <= (top - 1) >> TILE_HEIGHT_BITS; row++) {
      for (int column = left >> TILE_WIDTH_BITS;
          column <= (right - 1) >> TILE_WIDTH_BITS;
          column++) {
        int tile = row * columns + column;
        if (lengths[tile] == lists[tile].length) {
          lists[tile] = Arrays.copyOf(lists[tile], 2 * lengths[tile]);
        }
        lists[tile][lengths[tile]++] = (short) count;
      }
    }
    cost += SETUP_COST + (long) (right - left) * (top - bottom);
    count++;
  }

  void add(Box box, TileTask task) {
    next().clip = box;
    tasks[count] = task;
    add(box.left(), box.bottom(), box.right(), box.top());
  }

  void render(int tile, FragmentProcessor processor) {
    Box area =
        Box.ofSize(
            (tile % columns) << TILE_WIDTH_BITS,
            (tile / columns) << TILE_HEIGHT_BITS,
            TILE_WIDTH,
            1 << TILE_HEIGHT_BITS);
    Box clip = Box.EMPTY;
    for (int i = 0; i < lengths[tile]; i++) {
      Primitive primitive = primitives[lists[tile][i]];
      clip = clip.isIntersection(area, primitive.clip) ? clip : area.intersect(primitive.clip);
      TileTask task = tasks[lists[tile][i]];
      if (task == null) {
        processor.draw(Objects.requireNonNull(primitive.pipeline), primitive, clip);
      } else {
        processor.flush();
        task.run(clip);
      }
    }
    processor.flush();
  }
}
