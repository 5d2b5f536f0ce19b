package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.diff.judge.SizedPrimitives.Drawn;
import dev.gltape.internal.gl.GL;
import org.jspecify.annotations.Nullable;

/** Finds the first line or point of a step that the sides' limits give different sizes. */
final class SizeComparison {
  private @Nullable Ruling ruling;
  private double largest;

  void compare(Piece piece, Drawn onA, Drawn onB) {
    largest = Math.max(largest, Math.max(onA.drawn().high(), onB.drawn().high()));
    int suspect = Math.max(onA.suspect(), onB.suspect());
    if (ruling != null || suspect < 0 || onA.drawn().overlaps(onB.drawn())) {
      return;
    }
    double requested = onA.size().requested();
    boolean limitsB =
        Math.abs(onB.size().clamped() - requested) > Math.abs(onA.size().clamped() - requested);
    Drawn limited = limitsB ? onB : onA;
    String label = limitsB ? "B" : "A";
    String text =
        "%s are %s px wide on %s and %s px on %s"
            .formatted(
                isLine(piece) ? "lines" : "points",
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
    String rule = isLine(piece) ? "line-width-range" : "point-size-range";
    Blame blame = blame(piece, requested, phrase);
    long call = piece.step().draw().call();
    ruling = new Ruling(Outcome.BEYOND_LIMIT, rule, call, text, blame, suspect, true);
  }

  void noteUndefined(Piece piece) {
    ruling =
        new Ruling(
            Outcome.UNDEFINED,
            "undefined-size",
            piece.step().draw().call(),
            "the size is not a finite number, for which the result is unspecified",
            blame(piece, Double.NaN, "set it"),
            piece.step().scene().suspects().nextSetBit(0),
            true);
  }

  private static boolean isLine(Piece piece) {
    return piece.primitive().vertexCount() == 2;
  }

  private static Blame blame(Piece piece, double size, String phrase) {
    return new Blame(isLine(piece) ? GL.GL_LINE_WIDTH : GL.GL_POINT_SIZE, size, phrase);
  }

  @Nullable Ruling ruling() {
    return ruling;
  }

  /** The largest size that either side gives a line or point; 0 if there was none. */
  double largest() {
    return largest;
  }
}
