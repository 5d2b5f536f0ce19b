package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Evidence.Sign;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An aliased point on one side: the pixels whose centres are in a square. The square's side is the
 * size, rounded unless the point is a sprite, and its centre may be snapped.
 */
final class Dot implements SizedFigure {
  private final Draw draw;
  private final Scene scene;
  private final Size size;
  private final double centreX;
  private final double centreY;
  private final List<Square> squares = new ArrayList<>();
  private final Set<Integer> reach = new LinkedHashSet<>();
  private int suspect = -1;

  private record Square(double x, double y, double side) {
    boolean contains(int column, int row) {
      return Math.max(Math.abs(column + 0.5 - x), Math.abs(row + 0.5 - y)) < side / 2;
    }
  }

  Dot(DrawContext step, WindowPrimitive point, Size size) {
    this.draw = step.draw();
    this.scene = step.scene();
    this.size = size;
    centreX = point.x(0);
    centreY = point.y(0);
    double snap = step.precision().position();
    Set<Double> sides = new LinkedHashSet<>();
    size.rounded().forEach(side -> sides.add((double) side));
    sides.add(Math.max(1, size.clamped()));
    for (double side : sides) {
      for (int corner = 0; corner < 4; corner++) {
        double x = centreX + (corner % 2 * 2 - 1) * snap;
        squares.add(new Square(x, centreY + (corner / 2 * 2 - 1) * snap, side));
      }
    }
    scene.window(centreX, centreY, centreX, centreY, size.clamped() / 2 + 1).visit(this::include);
  }

  private void include(int x, int y) {
    if (squares.stream().anyMatch(square -> square.contains(x, y))) {
      int pixel = scene.pixel(x, y);
      reach.add(pixel);
      suspect = suspect < 0 && scene.suspects().get(pixel) ? pixel : suspect;
    }
  }

  @Override
  public Set<Integer> reach() {
    return reach;
  }

  @Override
  public int suspect() {
    return suspect;
  }

  @Override
  public @Nullable Ruling check(Evidence evidence) {
    if (fits(evidence)) {
      return null;
    }
    for (int pixel : reach) {
      if (scene.suspects().get(pixel) && !evidence.allows(pixel)) {
        // Its values are wrong, which the check of single pixels will put into words.
        return null;
      }
    }
    String text =
        "%s does not draw the square of side %s that the point at (%s, %s) covers"
            .formatted(
                evidence.side().label(),
                Numbers.text(squares.get(0).side()),
                Numbers.coordinate(centreX),
                Numbers.coordinate(centreY));
    Blame blame = new Blame(GL.GL_POINT_SIZE, size.requested(), "set the size");
    Ruling ruling =
        new Ruling(
            Ruling.Outcome.BROKEN,
            "point-size",
            draw.call(),
            text,
            blame,
            suspect,
            draw.isShaded());
    boolean isBlind = reach.stream().anyMatch(scene::isBlind);
    return ruling.inDoubt(
        isBlind ? "the point lies on other primitives of the same call" : draw.doubt());
  }

  private boolean fits(Evidence evidence) {
    Map<Integer, Sign> signs = new HashMap<>();
    int width = scene.width();
    for (int pixel : reach) {
      if (draw.viewport().contains(pixel % width, pixel / width)) {
        boolean isIdeal = squares.get(0).contains(pixel % width, pixel / width);
        signs.put(pixel, evidence.sign(this, pixel, isIdeal));
      }
    }
    for (Square square : squares) {
      if (signs.entrySet().stream()
          .allMatch(
              sign ->
                  square.contains(sign.getKey() % width, sign.getKey() / width)
                      ? sign.getValue().mayBeDrawn()
                      : sign.getValue().mayBeSkipped())) {
        return true;
      }
    }
    return false;
  }
}
