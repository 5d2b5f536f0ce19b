package dev.gltape.internal.spec.pipeline;

import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.spec.render.Primitive;
import dev.gltape.internal.spec.render.SingleFragment;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.StateReader;

/** Tells a listener what is drawn. */
final class Announcer {
  private record View(GlContext gl, boolean isTexturedOrShaded) implements DrawState {
    @Override
    public double[] get(int name) {
      return StateReader.read(gl, name);
    }

    @Override
    public boolean encodesSrgb() {
      Framebuffer framebuffer = gl.drawFramebuffer;
      return framebuffer.colorPlanes(framebuffer.drawBuffers[0]).stream()
          .anyMatch(plane -> gl.convertsSrgb(plane.format()));
    }
  }

  private final GlContext gl;
  private final DrawListener listener;
  private final SingleFragment fragment = new SingleFragment();

  Announcer(GlContext gl, DrawListener listener) {
    this.gl = gl;
    this.listener = listener;
  }

  void beginDraw(boolean texturedOrShaded) {
    listener.beginDraw(new View(gl, texturedOrShaded));
  }

  void clear(int mask) {
    listener.clear(new View(gl, false), mask);
  }

  void otherWrite() {
    listener.otherWrite(new View(gl, false));
  }

  void primitive(
      Primitive primitive,
      ShadedVertices vertices,
      int[] lanes,
      int count,
      double size,
      boolean continues,
      boolean clipped,
      boolean split) {
    listener.primitive(
        new WindowPrimitive() {
          @Override
          public int vertexCount() {
            return count;
          }

          @Override
          public double x(int vertex) {
            return vertices.x[lanes[vertex]];
          }

          @Override
          public double y(int vertex) {
            return vertices.y[lanes[vertex]];
          }

          @Override
          public double size() {
            return size;
          }

          @Override
          public boolean isFrontFacing() {
            return primitive.frontFacing;
          }

          @Override
          public boolean continuesStrip() {
            return continues;
          }

          @Override
          public boolean isClipped() {
            return clipped;
          }

          @Override
          public boolean isSplit() {
            return split;
          }

          @Override
          public boolean shade(double x, double y, float[] out) {
            return fragment.shade(primitive, x, y, out);
          }
        });
  }
}
