package dev.gltape.internal.diff.judge;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks whether one side's pixels can have come from the fragments of a step. */
record Evidence(Scene scene, Witness side, boolean isMultisampled, Leniency leniency) {
  /** Past this many ways for a pixel to turn out, they are merged into one interval. */
  private static final int MAX_CELLS = 48;

  private static final double EXACT = 1e-9;

  /** The placement of a figure that leaves a pixel out. A line or point has one other. */
  private static final int SKIPPED = -1;

  /** What a pixel says about one figure's fragment there. */
  record Sign(boolean mayBeDrawn, boolean mayBeSkipped) {
    static final Sign NONE = new Sign(true, true);
  }

  Evidence overlooking(Leniency what) {
    return new Evidence(scene, side, isMultisampled, what);
  }

  boolean allows(int pixel) {
    return allows(pixel, null, SKIPPED);
  }

  /**
   * @param isIdeal whether the figure's ideal footprint has this pixel
   */
  Sign sign(Figure figure, int pixel, boolean isIdeal) {
    // The sides agree on such a pixel, and that is all there is to go on.
    if (scene.isBlind(pixel)) {
      return new Sign(isIdeal, !isIdeal);
    }
    Sign sign = new Sign(allows(pixel, figure, 0), allows(pixel, figure, SKIPPED));
    if (scene.isCrossed(pixel)) {
      return new Sign(sign.mayBeDrawn() || !sign.mayBeSkipped(), true);
    }
    boolean isExplained = sign.mayBeDrawn() || sign.mayBeSkipped();
    return isExplained || scene.suspects().get(pixel) ? sign : Sign.NONE;
  }

  /** Whether the step itself, or what was seen before it, settles what the pixel starts from. */
  boolean knowsStart(int pixel) {
    List<Cell> cells = outcomes(pixel, null, SKIPPED);
    return !cells.isEmpty() && cells.stream().allMatch(cell -> cell.color().red().isKnown());
  }

  /** The first buffer in which the pixel is wrong, whichever way it turned out. */
  String wrongBuffer(int pixel) {
    List<Cell> cells = outcomes(pixel, null, SKIPPED);
    if (cells.stream().noneMatch(cell -> matchesColor(cell, pixel))) {
      return Buffers.COLOR;
    }
    if (cells.stream().noneMatch(cell -> matchesDepth(cell, pixel))) {
      return Buffers.DEPTH;
    }
    boolean isStencil = cells.stream().noneMatch(cell -> matchesStencil(cell, pixel));
    return isStencil ? Buffers.STENCIL : Buffers.COLOR;
  }

  /** Whether the pixel may be as it is if a figure has just the fragments of one placement. */
  boolean allows(int pixel, @Nullable Figure figure, int placement) {
    for (Cell cell : outcomes(pixel, figure, placement)) {
      if (matchesColor(cell, pixel) && matchesDepth(cell, pixel) && matchesStencil(cell, pixel)) {
        return true;
      }
    }
    return false;
  }

  private List<Cell> outcomes(int pixel, @Nullable Figure figure, int placement) {
    List<Fragment> fragments = scene.fragmentsAt(pixel);
    List<Cell> cells = List.of(start(pixel));
    boolean followsEdges =
        leniency != Leniency.OWNERSHIP && leniency != Leniency.COVERAGE && !isMultisampled;
    boolean keepsOnlyTheLast =
        leniency == Leniency.NONE && !isMultisampled && keepsOnlyTheLast(fragments);
    for (Fragment fragment : fragments) {
      if (scene.isFull()) {
        break;
      }
      if (!fragment.appliesTo(side)) {
        continue;
      }
      boolean isOnEdge = followsEdges && fragment.edgeBit() != 0;
      boolean isDecided = figure != null && figure.equals(fragment.figure());
      boolean mustDraw = isDecided ? fragment.placement() == placement : isCertain(fragment);
      if (!isOnEdge
          && !mustDraw
          && (isDecided || (keepsOnlyTheLast && !mayBeLast(fragment, pixel)))) {
        continue;
      }
      List<Cell> next = new ArrayList<>(isOnEdge || mustDraw ? List.of() : cells);
      for (Cell cell : cells) {
        if (isOnEdge) {
          settleEdge(fragment, pixel, cell, next);
        } else {
          draw(fragment, pixel, cell, next);
        }
      }
      cells = next;
      if (cells.size() > (isMultisampled ? 1 : MAX_CELLS)) {
        cells = List.of(cells.stream().reduce(Cell::hull).orElseThrow());
        followsEdges = false;
      }
    }
    return cells;
  }

  private boolean isCertain(Fragment fragment) {
    return fragment.presence() == Fragment.Presence.CERTAIN
        && (fragment.draw().isClear() || leniency != Leniency.COVERAGE);
  }

  /**
   * Whether the pixel ends up as one of its fragments left it, whatever came before. An optional
   * fragment that cannot be that one then need not be tried, which spares wireframes cubic time.
   */
  private static boolean keepsOnlyTheLast(List<Fragment> fragments) {
    Pipeline first = null;
    for (Fragment fragment : fragments) {
      if (first != null || !fragment.draw().isClear()) {
        first = first == null ? fragment.draw().pipeline() : first;
        if (fragment.draw().isClear() || !fragment.draw().pipeline().replacesLike(first)) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean mayBeLast(Fragment fragment, int pixel) {
    return fragment.mayBeLastOn(
        side,
        () -> {
          Cell written = fragment.draw().pipeline().replacement(fragment);
          return matchesColor(written, pixel) && matchesDepth(written, pixel);
        });
  }

  private static void addNew(List<Cell> cells, Cell cell) {
    if (!cells.contains(cell)) {
      cells.add(cell);
    }
  }

  private void settleEdge(Fragment fragment, int pixel, Cell cell, List<Cell> results) {
    long claimed = cell.claimedEdges();
    if (!fragment.isSecondOnEdge()) {
      addNew(results, cell);
      draw(fragment, pixel, cell.withClaimedEdges(claimed | fragment.edgeBit()), results);
    } else if ((claimed & fragment.edgeBit()) != 0) {
      addNew(results, cell.withClaimedEdges(claimed & ~fragment.edgeBit()));
    } else {
      draw(fragment, pixel, cell, results);
    }
  }

  private void draw(Fragment fragment, int pixel, Cell cell, List<Cell> results) {
    if (fragment.shaded().isDiscarded()) {
      addNew(results, cell);
      return;
    }
    scene.countTrial();
    Fragment drawn = fragment;
    if (leniency == Leniency.COVERAGE && fragment.freedom() == Freedom.COVERAGE) {
      drawn =
          new Fragment(fragment.draw(), fragment.shaded(), fragment.presence(), Freedom.COVERAGE)
              .covering(Range.UNIT);
    }
    int x = pixel % scene.width();
    int y = pixel / scene.width();
    fragment
        .draw()
        .pipeline()
        .apply(drawn, x, y, cell, leniency, result -> addNew(results, result));
  }

  private Cell start(int pixel) {
    Buffers before = side.before();
    if (before == null) {
      return Cell.UNKNOWN;
    }
    Cell cell = before.cell(pixel);
    // A resolved pixel hides its samples, which are most likely to be like its neighbours.
    for (int i = 0; isMultisampled && i < 9; i++) {
      int near = scene.pixel(pixel % scene.width() + i % 3 - 1, pixel / scene.width() + i / 3 - 1);
      cell = near < 0 ? cell : cell.hull(before.cell(near));
    }
    return cell;
  }

  private boolean matchesColor(Cell cell, int pixel) {
    Plane plane = side.after().plane(Buffers.COLOR);
    double slack = leniency == Leniency.VALUES ? Thresholds.DOUBTFUL_COLOR : EXACT;
    if (plane == null || leniency == Leniency.COLOR) {
      return true;
    }
    for (int channel = 0; channel < Rgba.CHANNELS; channel++) {
      if (!cell.color().get(channel).contains(plane.value(pixel, channel), slack)) {
        return false;
      }
    }
    return true;
  }

  private boolean matchesDepth(Cell cell, int pixel) {
    Plane plane = side.after().plane(Buffers.DEPTH);
    double slack = leniency == Leniency.VALUES ? Thresholds.DOUBTFUL_DEPTH : EXACT;
    return plane == null
        || !cell.depth().isKnown()
        || cell.depth().contains(plane.value(pixel, 0), slack);
  }

  private boolean matchesStencil(Cell cell, int pixel) {
    Plane plane = side.after().plane(Buffers.STENCIL);
    return plane == null
        || cell.stencil() == Cell.ANY_STENCIL
        || cell.stencil() == (int) plane.value(pixel, 0);
  }
}
