package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.drawing.WindowPrimitive.Variant;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TransformFeedback;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Groups a stream of vertices, given by lane, into points, segments and triangles. */
final class Assembler {
  /** The spare lanes that keep vertices from one batch to the next. */
  static final int KEPT_LANES = 4;

  // The edges of a triangle abc that are boundary edges.
  private static final int AB = 1;
  private static final int BC = 2;
  private static final int CA = 4;

  private final ShadedVertices vertices;
  private final Clipper clipper;
  private final PrimitiveSetup setup;
  private final int[] captured = new int[3];
  private @Nullable TransformFeedback feedback;
  private int primitivesWritten;
  private int mode;
  private boolean firstProvokes;
  private boolean outlines;
  private int count;
  private int first;

  // The vertices one, two and three before the current one.
  private int back1;
  private int back2;
  private int back3;

  Assembler(ShadedVertices vertices, PrimitiveSetup setup) {
    this.vertices = vertices;
    this.setup = setup;
    clipper = new Clipper(vertices, setup);
  }

  void begin(int newMode, GlContext gl, boolean hasOutlines) {
    mode = newMode;
    firstProvokes = gl.state.getInt(GL_PROVOKING_VERTEX) == GL_FIRST_VERTEX_CONVENTION;
    outlines = hasOutlines;
    boolean captures = gl.feedback.isCapturing() && !Objects.equals(gl.conditionFailed, true);
    feedback = captures ? gl.feedback : null;
    primitivesWritten = 0;
    count = 0;
    clipper.begin(!gl.isEs(), hasOutlines || !gl.tally.isRendering());
  }

  void add(int v) {
    int n = count++;
    if (n == 0) {
      first = v;
      setup.restartStipple();
    }
    switch (mode) {
      case GL_POINTS -> {
        setup.nextPrimitive(v);
        point(v);
      }
      case GL_LINES -> {
        if (n % 2 == 1) {
          setup.restartStipple();
          segment(back1, v);
        }
      }
      case GL_LINE_STRIP, GL_LINE_LOOP -> {
        if (n >= 1) {
          segment(back1, v);
        }
      }
      default -> {
        if (n >= 2) {
          addToPolygon(n, v);
        }
      }
    }
    back3 = back2;
    back2 = back1;
    back1 = v;
  }

  private void addToPolygon(int n, int v) {
    switch (mode) {
      case GL_TRIANGLES -> {
        if (n % 3 == 2) {
          startPolygon(back2, v);
          triangle(back2, back1, v, flag(back2, AB) | flag(back1, BC) | flag(v, CA));
        }
      }
      case GL_TRIANGLE_STRIP -> {
        startPolygon(back2, v);
        triangle(n % 2 == 0 ? back2 : back1, n % 2 == 0 ? back1 : back2, v, AB | BC | CA);
      }
      case GL_TRIANGLE_FAN -> {
        startPolygon(back1, v);
        triangle(first, back1, v, AB | BC | CA);
      }
      case GL_QUADS -> {
        if (n % 4 == 3) {
          startPolygon(back3, v);
          quad(back3, back2, back1, v);
        }
      }
      case GL_QUAD_STRIP -> {
        if (n % 2 == 1) {
          startPolygon(back3, v);
          quad(back1, back3, back2, v);
        }
      }
      default -> {
        // One vertex late, since only the end shows which triangle has the closing edge.
        if (n >= 3) {
          polygonTriangle(n == 3, 0);
        }
      }
    }
  }

  private void point(int v) {
    capture(1, v, v, v);
    clipper.point(v);
  }

  private void emit(int a, int b, int c, int edges) {
    capture(3, a, b, c);
    clipper.triangle(a, b, c, edges);
  }

  private void capture(int corners, int a, int b, int c) {
    if (feedback != null) {
      captured[0] = a;
      captured[1] = b;
      captured[2] = c;
      primitivesWritten += feedback.write(vertices.rows, captured, corners) ? 1 : 0;
    }
  }

  /** How many primitives of this draw transform feedback had room for. */
  int primitivesWritten() {
    return primitivesWritten;
  }

  private void segment(int a, int b) {
    setup.nextPrimitive(firstProvokes ? a : b);
    capture(2, a, b, b);
    clipper.line(a, b);
  }

  private void startPolygon(int firstVertex, int lastVertex) {
    setup.nextPrimitive(firstProvokes ? firstVertex : lastVertex);
    setup.restartStipple();
  }

  private void triangle(int a, int b, int c, int edges) {
    if (setup.isHeard()) {
      setup.announcePolygon(false, a, b, c);
    }
    emit(a, b, c, edges);
  }

  private void quad(int a, int b, int c, int d) {
    boolean wantsVariants = setup.isHeard() && setup.announcePolygon(false, a, b, c, d);
    if (outlines) {
      // This diagonal keeps the edges in order, as the stipple needs.
      emit(a, b, c, flag(a, AB) | flag(b, BC));
      emit(a, c, d, flag(c, BC) | flag(d, CA));
    } else {
      emit(a, b, d, 0);
      emit(b, c, d, 0);
    }
    if (wantsVariants && outlines) {
      announceSplit(b, c, d, a);
    } else if (wantsVariants) {
      announceSplit(a, b, c, d);
    }
  }

  /** Tells the listener what a quadrilateral would give if it were split from a to c. */
  private void announceSplit(int a, int b, int c, int d) {
    setup.variant = Variant.OTHER_SPLIT;
    clipper.triangle(a, b, c, 0);
    clipper.triangle(a, c, d, 0);
    setup.variant = Variant.DRAWN;
  }

  private void polygonTriangle(boolean opens, int closingEdge) {
    setup.provoking = first;
    if (opens) {
      startPolygon(first, first);
      triangle(first, back2, back1, flag(first, AB) | flag(back2, BC) | closingEdge);
      return;
    }
    boolean wantsVariants =
        setup.isHeard() && setup.announcePolygon(true, first, back3, back2, back1);
    emit(first, back2, back1, flag(back2, BC) | closingEdge);
    if (wantsVariants) {
      announceSplit(back3, back2, back1, first);
    }
  }

  private int flag(int v, int edge) {
    return !outlines || mode == GL_QUAD_STRIP || vertices.rows[Varying.EDGE_FLAG][v] != 0
        ? edge
        : 0;
  }

  /** Closes a loop or polygon, and starts another primitive of the same mode. */
  void restart() {
    if (mode == GL_LINE_LOOP && count >= 2) {
      segment(back1, first);
    } else if (mode == GL_POLYGON && count >= 3) {
      polygonTriangle(count == 3, flag(back1, CA));
    }
    count = 0;
  }

  /** Moves the vertices that are still needed out of the way of the next batch. */
  void keepVertices() {
    if (count > 0) {
      // Oldest first: a kept vertex only ever moves to a lane that was copied before it.
      first = keep(first, 0);
      back3 = keep(back3, 3);
      back2 = keep(back2, 2);
      back1 = keep(back1, 1);
    }
  }

  private int keep(int v, int spare) {
    vertices.copy(v, VertexBatch.LANES + spare);
    return VertexBatch.LANES + spare;
  }
}
