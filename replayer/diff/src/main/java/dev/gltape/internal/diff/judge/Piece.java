package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.drawing.WindowPrimitive.Variant;
import dev.gltape.internal.gl.GL;
import org.jspecify.annotations.Nullable;

/** One primitive on its way into the scene, and how far a side is held to it. */
final class Piece {
  private enum Role {
    /** It must be drawn. */
    FIRM,
    /** Any of its fragments may be drawn or not. */
    OPTIONAL,
    /** It only gives other values that the fragments of its polygon may have. */
    ALTERNATIVE,
    /** It is a variant that no implementation may draw. */
    IMPOSSIBLE
  }

  private final DrawContext step;
  private final WindowPrimitive primitive;
  private final @Nullable Polygon polygon;
  private final Role role;
  private @Nullable Shading shading;

  Piece(DrawContext step, WindowPrimitive primitive, @Nullable Polygon polygon) {
    this.step = step;
    this.primitive = primitive;
    this.polygon = polygon;
    if (polygon == null) {
      role = Role.FIRM;
    } else if (primitive.vertexCount() == 3) {
      role = ofTriangle(primitive, polygon);
    } else {
      role = ofOutline(primitive.variant(), polygon, step.draw().polygons().dependOnFacing());
    }
  }

  private static Role ofTriangle(WindowPrimitive triangle, Polygon polygon) {
    if (triangle.variant() == Variant.DRAWN) {
      return polygon.isBent() ? Role.OPTIONAL : Role.FIRM;
    }
    if (triangle.variant() == Variant.ON_CLIP_PLANE
        || polygon.isBent()
        || polygon.isSliver(triangle)) {
      return Role.OPTIONAL;
    }
    return triangle.variant() == Variant.OTHER_SPLIT ? Role.ALTERNATIVE : Role.IMPOSSIBLE;
  }

  private static Role ofOutline(Variant variant, Polygon polygon, boolean dependsOnFacing) {
    if (polygon.mayTurn() && dependsOnFacing) {
      return Role.OPTIONAL;
    }
    if (variant == Variant.DRAWN) {
      return Role.FIRM;
    }
    return polygon.mayTurn() ? Role.ALTERNATIVE : Role.IMPOSSIBLE;
  }

  DrawContext step() {
    return step;
  }

  WindowPrimitive primitive() {
    return primitive;
  }

  boolean isPossible() {
    return role != Role.IMPOSSIBLE;
  }

  boolean isFirm() {
    return role == Role.FIRM;
  }

  /** Whether it comes of a polygon with more than three vertices. */
  boolean isSplit() {
    return polygon != null && polygon.isSplit();
  }

  /** Whether it is an edge of an outline that runs along a side of the view volume. */
  boolean isClipEdge() {
    if (polygon == null || primitive.vertexCount() != 2 || !primitive.isClipped()) {
      return false;
    }
    StateView.Box viewport = step.draw().viewport();
    Range xs = Range.of(primitive.x(0)).hull(Range.of(primitive.x(1)));
    Range ys = Range.of(primitive.y(0)).hull(Range.of(primitive.y(1)));
    double position = step.precision().position();
    return liesAtEither(xs, viewport.left(), viewport.left() + viewport.width(), position)
        || liesAtEither(ys, viewport.bottom(), viewport.bottom() + viewport.height(), position)
        || liesAtEither(
            shading().depths(),
            step.state().number(GL.GL_DEPTH_RANGE, 0),
            step.state().number(GL.GL_DEPTH_RANGE, 1),
            Thresholds.DOUBTFUL_DEPTH);
  }

  private static boolean liesAtEither(Range values, double one, double other, double margin) {
    return values.width() <= margin
        && (values.contains(one, margin) || values.contains(other, margin));
  }

  private Shading shading() {
    if (shading == null) {
      shading = new Shading(step, primitive);
    }
    return shading;
  }

  /** A fragment with the values that it may have at a pixel. It is not yet in the scene. */
  Fragment fragment(int x, int y, Presence presence, Freedom freedom) {
    boolean isBent = role != Role.FIRM && polygon != null && polygon.isBent();
    Fragment fragment =
        new Fragment(
            step.draw(),
            shading().at(x, y),
            role == Role.FIRM ? presence : Presence.POSSIBLE,
            isBent ? Freedom.NOT_CONVEX : freedom);
    if (isSplit() && primitive.vertexCount() == 3 && !shading().isUniform()) {
      fragment.doubted(Fragment.OTHER_SPLITS);
    }
    return fragment.of(polygon, isClipEdge());
  }

  void add(int pixel, Fragment fragment) {
    if (role != Role.ALTERNATIVE) {
      step.scene().add(pixel, fragment);
      return;
    }
    for (Fragment earlier : step.scene().fragmentsAt(pixel)) {
      earlier.allowValuesOf(fragment);
    }
  }
}
