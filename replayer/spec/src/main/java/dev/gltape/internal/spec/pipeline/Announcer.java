package dev.gltape.internal.spec.pipeline;

import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.Samples;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.drawing.WindowShape;
import dev.gltape.internal.spec.raster.PolygonRasterizer;
import dev.gltape.internal.spec.render.Primitive;
import dev.gltape.internal.spec.render.SampleShader;
import dev.gltape.internal.spec.state.GlContext;
import java.util.List;

/** Tells a listener what is drawn. */
final class Announcer {
  private final GlContext gl;
  private final ShadedVertices vertices;
  private final DrawListener listener;
  private final SampleShader shader = new SampleShader();

  /** What a primitive's vertices do not tell of it. */
  record Traits(
      WindowPrimitive.Variant variant, double size, boolean continuesStrip, boolean isClipped) {}

  Announcer(GlContext gl, ShadedVertices vertices, DrawListener listener) {
    this.gl = gl;
    this.vertices = vertices;
    this.listener = listener;
  }

  private DrawState state(DrawConfiguration draw) {
    return new AnnouncedState(gl, 0, draw.isTexturedOrShaded(), draw.fragments.stage.samplers());
  }

  private DrawState unshadedState() {
    return new AnnouncedState(gl, 0, false, List.of());
  }

  void beginDraw(DrawConfiguration draw) {
    listener.beginDraw(state(draw));
  }

  /** Whether nobody would look at the fragments of the current draw. */
  boolean isInVain() {
    return gl.drawFramebuffer.name == 0 && !listener.needsSurfaces();
  }

  /** Tells whether the listener wants the polygon's variants. */
  boolean beginPolygon(boolean continues, int... lanes) {
    return listener.beginPolygon(new Shape(lanes), continues);
  }

  void primitive(Primitive primitive, Traits traits, int... lanes) {
    // A triangle with no area on the grid has no weights, so it is given the least that will do.
    while (lanes.length == 3 && isFlat(primitive)) {
      primitive.x1++;
      primitive.y2++;
    }
    listener.primitive(new Announced(primitive, traits, lanes));
  }

  private static boolean isFlat(Primitive p) {
    return PolygonRasterizer.doubleArea(p.x0, p.y0, p.x1, p.y1, p.x2, p.y2) == 0;
  }

  void beginPixels(DrawConfiguration draw, double offsetX, double offsetY) {
    listener.beginPixels(state(draw), offsetX, offsetY);
  }

  void block(Primitive point, int lane, int left, int bottom, int right, int top) {
    Traits traits = new Traits(WindowPrimitive.Variant.DRAWN, 1, false, false);
    listener.block(new Announced(point, traits, new int[] {lane}), left, bottom, right, top);
  }

  void clear(int mask) {
    listener.clear(unshadedState(), mask);
  }

  void otherWrite() {
    listener.otherWrite(unshadedState());
  }

  private class Shape implements WindowShape {
    private final int[] lanes;

    Shape(int[] lanes) {
      this.lanes = lanes;
    }

    @Override
    public int vertexCount() {
      return lanes.length;
    }

    @Override
    public double x(int vertex) {
      return vertices.isProjected(lanes[vertex]) ? vertices.x[lanes[vertex]] : Double.NaN;
    }

    @Override
    public double y(int vertex) {
      return vertices.isProjected(lanes[vertex]) ? vertices.y[lanes[vertex]] : Double.NaN;
    }
  }

  private final class Announced extends Shape implements WindowPrimitive {
    private final Primitive primitive;
    private final Traits traits;

    Announced(Primitive primitive, Traits traits, int[] lanes) {
      super(lanes);
      this.primitive = primitive;
      this.traits = traits;
    }

    @Override
    public Variant variant() {
      return traits.variant();
    }

    @Override
    public double size() {
      return traits.size();
    }

    @Override
    public boolean isFrontFacing() {
      return primitive.frontFacing;
    }

    @Override
    public boolean continuesStrip() {
      return traits.continuesStrip();
    }

    @Override
    public boolean isClipped() {
      return traits.isClipped();
    }

    @Override
    public void shade(Samples samples) {
      shader.shade(primitive, samples);
    }
  }
}
