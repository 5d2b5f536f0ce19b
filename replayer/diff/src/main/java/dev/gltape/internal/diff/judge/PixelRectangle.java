package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bitmap or pixel rectangle. Its corner is rounded to a pixel, so where the raster position is
 * within sub-pixel precision of a tie it may lie one pixel further, but only as a whole.
 */
final class PixelRectangle implements Figure {
  private final DrawContext step;
  private final boolean isZoomed;
  private final List<Shift> placements = new ArrayList<>();
  private final BitSet pixels = new BitSet();

  private record Shift(int x, int y) {}

  /** The offsets say where its corner lies within the pixel that the reference rounded it to. */
  PixelRectangle(DrawContext step, double offsetX, double offsetY) {
    this.step = step;
    isZoomed =
        Math.abs(step.state().number(GL.GL_ZOOM_X)) != 1
            || Math.abs(step.state().number(GL.GL_ZOOM_Y)) != 1;
    for (int x : shifts(offsetX)) {
      for (int y : shifts(offsetY)) {
        placements.add(new Shift(x, y));
      }
    }
  }

  private List<Integer> shifts(double offset) {
    double position = step.precision().position();
    if (offset < position) {
      return List.of(0, -1);
    }
    return offset > 1 - position ? List.of(0, 1) : List.of(0);
  }

  /** Gives a point's values to the pixels up to but without {@code right} and {@code top}. */
  void add(WindowPrimitive point, int left, int bottom, int right, int top) {
    Piece piece = new Piece(step, point, null);
    Scene scene = step.scene();
    for (int index = 0; index < placements.size(); index++) {
      Shift shift = placements.get(index);
      int placement = index;
      Range xs = new Range(left + shift.x(), right + shift.x());
      Range ys = new Range(bottom + shift.y(), top + shift.y());
      scene.draw(scene.centresNear(xs, ys, 0), (x, y) -> add(piece, x, y, placement));
    }
  }

  private void add(Piece piece, int x, int y, int placement) {
    Fragment fragment =
        placements.size() == 1
            ? piece.fragment(x, y, Presence.CERTAIN, step.interior())
            : piece.fragment(x, y, Presence.POSSIBLE, Freedom.RASTER_POSITION);
    if (isZoomed) {
      fragment.doubted("the edges of zoomed pixels may round either way");
    }
    int pixel = step.scene().pixel(x, y);
    pixels.set(pixel);
    piece.add(pixel, fragment.partOf(this, placement));
  }

  @Override
  public @Nullable Ruling check(Evidence evidence) {
    int suspect = pixels.stream().filter(step.scene().suspects()::get).findFirst().orElse(-1);
    if (suspect < 0 || placements.size() == 1) {
      return null;
    }
    // A pixel that no placement explains has wrong values, which is put into words elsewhere.
    int[] telling = pixels.stream().filter(evidence::allows).toArray();
    for (int placement = 0; placement < placements.size(); placement++) {
      if (fits(evidence, telling, placement)) {
        return null;
      }
    }
    Draw draw = step.draw();
    String text =
        evidence.side().label()
            + " does not draw the bitmap or pixel rectangle whole, where the raster position puts it";
    Ruling.Blame blame = Ruling.Blame.on(GL.GL_CURRENT_RASTER_POSITION, "set the raster position");
    Ruling ruling =
        new Ruling(
            Ruling.Outcome.BROKEN,
            "raster-position",
            draw.call(),
            text,
            blame,
            suspect,
            draw.isShaded());
    return ruling.inDoubt(new PixelFaults(evidence).doubt(suspect, draw));
  }

  private boolean fits(Evidence evidence, int[] telling, int placement) {
    for (int pixel : telling) {
      if (!evidence.allows(pixel, this, placement)) {
        return false;
      }
    }
    return true;
  }
}
