package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.spec.pipeline.ShadedVertices.GUARD_BAND;
import static dev.gltape.internal.spec.pipeline.ShadedVertices.INVALID;
import static dev.gltape.internal.spec.pipeline.ShadedVertices.SIDES;
import static dev.gltape.internal.spec.pipeline.ShadedVertices.USER_PLANES;

import dev.gltape.internal.drawing.WindowPrimitive.Variant;
import dev.gltape.internal.spec.stage.VertexBatch;

/**
 * Clips primitives to the clip volume. Filled polygons are cut at its sides by the viewport's
 * pixels rather than by new vertices, which gives the same fragments without moving any edge.
 */
final class Clipper {
  private static final int FIRST_LANE = VertexBatch.LANES + Assembler.KEPT_LANES;
  private static final int END_LANE = VertexBatch.LANES + VertexBatch.SPARE_LANES;
  private static final int MAX_CORNERS = 30;

  /** The least that the specification asks for. */
  private static final double FLOAT_PRECISION = 1e-5;

  private final ShadedVertices vertices;
  private final PrimitiveSetup setup;
  private int linePlanes;
  private int polygonPlanes;
  private int nextLane;

  private int[] corners = new int[MAX_CORNERS];
  private int[] clippedCorners = new int[MAX_CORNERS];
  private int cornerCount;

  /** A bit for each corner that starts a boundary edge. */
  private int boundary;

  Clipper(ShadedVertices vertices, PrimitiveSetup setup) {
    this.vertices = vertices;
    this.setup = setup;
  }

  /** Says which primitives must get new vertices at the sides of the clip volume. */
  void begin(boolean cutsLines, boolean cutsPolygons) {
    int always = vertices.depthPlanes() | USER_PLANES;
    linePlanes = always | (cutsLines ? SIDES : GUARD_BAND);
    polygonPlanes = always | (cutsPolygons ? SIDES : GUARD_BAND);
  }

  void point(int v) {
    if (vertices.outside[v] == 0 && vertices.isProjected(v)) {
      setup.isClipped = false;
      setup.point(v);
    }
  }

  void line(int a, int b) {
    int either = vertices.outside[a] | vertices.outside[b];
    if ((vertices.outside[a] & vertices.outside[b] & linePlanes) != 0 || (either & INVALID) != 0) {
      return;
    }
    double enters = 0;
    double leaves = 1;
    for (int rest = either & linePlanes; rest != 0; rest &= rest - 1) {
      int plane = Integer.numberOfTrailingZeros(rest);
      double fromA = vertices.distance(plane, a);
      double t = fromA / (fromA - vertices.distance(plane, b));
      enters = fromA < 0 ? Math.max(enters, t) : enters;
      leaves = fromA < 0 ? leaves : Math.min(leaves, t);
    }
    if (enters < leaves) {
      nextLane = FIRST_LANE;
      int start = enters > 0 ? between(a, b, enters) : a;
      int end = leaves < 1 ? between(a, b, leaves) : b;
      if (vertices.isProjected(start) && vertices.isProjected(end)) {
        setup.isClipped = start != a || end != b;
        setup.line(start, end);
      }
    }
  }

  private int between(int from, int to, double t) {
    vertices.interpolate(from, to, t, nextLane);
    return nextLane++;
  }

  /** The edges' low three bits say which of ab, bc and ca are boundary edges. */
  void triangle(int a, int b, int c, int edges) {
    int[] outside = vertices.outside;
    int any = outside[a] | outside[b] | outside[c];
    if (setup.isHeard() && setup.variant == Variant.DRAWN && (any & INVALID) == 0) {
      for (int rest = any & USER_PLANES; rest != 0; rest &= rest - 1) {
        int plane = Integer.numberOfTrailingZeros(rest);
        announceIfOnPlane(plane, a, b, c);
        announceIfOnPlane(plane, b, c, a);
        announceIfOnPlane(plane, c, a, b);
      }
    }
    if ((outside[a] & outside[b] & outside[c]) != 0 || (any & INVALID) != 0) {
      return;
    }
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
    cornerCount = 3;
    boundary = edges;
    nextLane = FIRST_LANE;
    for (int rest = any & polygonPlanes; rest != 0 && cornerCount >= 3; rest &= rest - 1) {
      clip(Integer.numberOfTrailingZeros(rest));
    }
    for (int i = 0; i < cornerCount; i++) {
      if (!vertices.isProjected(corners[i])) {
        return;
      }
    }
    if (cornerCount >= 3) {
      setup.isClipped = nextLane > FIRST_LANE;
      setup.polygon(corners, cornerCount, boundary);
    }
  }

  /** Tells the listener of a triangle that is outside a plane but for its edge ab. */
  private void announceIfOnPlane(int plane, int a, int b, int c) {
    if (vertices.isProjected(a)
        && vertices.isProjected(b)
        && vertices.isProjected(c)
        && liesOn(plane, a)
        && liesOn(plane, b)
        && vertices.distance(plane, c) < 0) {
      setup.variant = Variant.ON_CLIP_PLANE;
      setup.isClipped = true;
      setup.polygon(new int[] {a, b, c}, 3, 0);
      setup.variant = Variant.DRAWN;
    }
  }

  private boolean liesOn(int plane, int v) {
    return Math.abs(vertices.distance(plane, v)) * vertices.inverseW[v] <= FLOAT_PRECISION;
  }

  private void clip(int plane) {
    int count = 0;
    int edges = 0;
    for (int i = 0; i < cornerCount; i++) {
      // Only rounding can make a polygon cross one plane so often.
      if (count + 2 > MAX_CORNERS || nextLane == END_LANE) {
        cornerCount = 0;
        return;
      }
      int from = corners[i];
      int to = corners[(i + 1) % cornerCount];
      int flag = (boundary >> i) & 1;
      double fromDistance = vertices.distance(plane, from);
      double toDistance = vertices.distance(plane, to);
      boolean inside = !(fromDistance < 0);
      if (inside) {
        edges |= flag << count;
        clippedCorners[count++] = from;
      }
      // Always from the inner end, so that polygons that share an edge get the same new vertex.
      if (inside && toDistance < 0) {
        edges |= 1 << count;
        clippedCorners[count++] = between(from, to, fromDistance / (fromDistance - toDistance));
      } else if (!inside && !(toDistance < 0)) {
        edges |= flag << count;
        clippedCorners[count++] = between(to, from, toDistance / (toDistance - fromDistance));
      }
    }
    int[] old = corners;
    corners = clippedCorners;
    clippedCorners = old;
    cornerCount = count;
    boundary = edges;
  }
}
