package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Reads any variable of the state table, wherever in the context it is held. */
public final class StateReader {
  /** The variables that are held with a texture unit, a buffer target or a vertex array. */
  private static final Map<Integer, ToIntFunction<GlContext>> HELD_ELSEWHERE = new HashMap<>();

  static {
    for (TextureTarget target : TextureTarget.values()) {
      HELD_ELSEWHERE.put(target.binding, gl -> gl.activeUnit().bound(target).name);
    }
    for (BufferTarget target : BufferTarget.values()) {
      HELD_ELSEWHERE.putIfAbsent(target.binding, gl -> nameOf(gl.buffer(target)));
    }
    for (ClientArray array : ClientArray.values()) {
      array.addQueries(HELD_ELSEWHERE);
    }
  }

  private StateReader() {}

  /** The variable's components; none when the table does not have it. */
  public static double[] read(GlContext gl, int pname) {
    StateVariable variable = StateTable.find(pname);
    if (variable == null) {
      return new double[0];
    }
    double[] values = new double[variable.count()];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          variable.describesFramebuffer() ? framebuffer(gl, pname) : component(gl, variable, i);
    }
    return values;
  }

  private static double component(GlContext gl, StateVariable variable, int i) {
    int pname = variable.pname();
    int unit = gl.state.activeTexture();
    int set = Math.min(unit, Attribute.TEX_COORD_COUNT - 1);
    return switch (pname) {
      case GL_CURRENT_COLOR -> gl.current[4 * Attribute.COLOR + i];
      case GL_CURRENT_SECONDARY_COLOR -> gl.current[4 * Attribute.SECONDARY_COLOR + i];
      case GL_CURRENT_INDEX -> gl.current[4 * Attribute.COLOR_INDEX];
      case GL_CURRENT_TEXTURE_COORDS -> gl.current[4 * (Attribute.TEX_COORD + set) + i];
      case GL_CURRENT_NORMAL -> gl.current[4 * Attribute.NORMAL + i];
      case GL_CURRENT_FOG_COORD -> gl.current[4 * Attribute.FOG_COORD];
      case GL_EDGE_FLAG -> gl.current[4 * Attribute.EDGE_FLAG];
      case GL_MODELVIEW_MATRIX -> gl.modelview.top().element(i);
      case GL_PROJECTION_MATRIX -> gl.projection.top().element(i);
      case GL_TEXTURE_MATRIX -> gl.units[unit].matrices.top().element(i);
      case GL_TRANSPOSE_MODELVIEW_MATRIX -> gl.modelview.top().get(i / 4, i % 4);
      case GL_TRANSPOSE_PROJECTION_MATRIX -> gl.projection.top().get(i / 4, i % 4);
      case GL_TRANSPOSE_TEXTURE_MATRIX -> gl.units[unit].matrices.top().get(i / 4, i % 4);
      case GL_MODELVIEW_STACK_DEPTH -> gl.modelview.depth();
      case GL_PROJECTION_STACK_DEPTH -> gl.projection.depth();
      case GL_TEXTURE_STACK_DEPTH -> gl.units[unit].matrices.depth();
      case GL_BLEND_SRC -> gl.state.getInt(GL_BLEND_SRC_RGB);
      case GL_BLEND_DST -> gl.state.getInt(GL_BLEND_DST_RGB);
      case GL_STENCIL_REF, GL_STENCIL_BACK_REF ->
          Arithmetic.clamp(gl.state.getInt(pname), 0, (1 << framebuffer(gl, GL_STENCIL_BITS)) - 1);
      case GL_COLOR_CLEAR_VALUE, GL_BLEND_COLOR, GL_FOG_COLOR, GL_ALPHA_TEST_REF ->
          gl.isCompat() && gl.clampsColors(GL_CLAMP_FRAGMENT_COLOR)
              ? Arithmetic.clamp(gl.state.get(pname, i), 0, 1)
              : gl.state.get(pname, i);
      case GL_DRAW_BUFFER -> gl.drawFramebuffer.drawBuffers[0];
      case GL_DRAW_BUFFER0,
          GL_DRAW_BUFFER1,
          GL_DRAW_BUFFER2,
          GL_DRAW_BUFFER3,
          GL_DRAW_BUFFER4,
          GL_DRAW_BUFFER5,
          GL_DRAW_BUFFER6,
          GL_DRAW_BUFFER7 ->
          gl.drawFramebuffer.drawBuffers[pname - GL_DRAW_BUFFER0];
      case GL_READ_BUFFER -> gl.readFramebuffer.readBuffer;
      case GL_DRAW_FRAMEBUFFER_BINDING -> gl.drawFramebuffer.name;
      case GL_READ_FRAMEBUFFER_BINDING -> gl.readFramebuffer.name;
      case GL_RENDERBUFFER_BINDING -> nameOf(gl.renderbuffer);
      case GL_VERTEX_ARRAY_BINDING -> gl.vertexArray.name;
      case GL_SAMPLER_BINDING -> nameOf(gl.units[unit].sampler);
      default -> elsewhere(gl, variable, set, i);
    };
  }

  private static double elsewhere(GlContext gl, StateVariable variable, int set, int i) {
    int pname = variable.pname();
    ToIntFunction<GlContext> query = HELD_ELSEWHERE.get(pname);
    if (query != null) {
      return query.applyAsInt(gl);
    }

    return gl.state.getIndexed(pname, variable.isPerTextureUnit() ? set : 0, i);
  }

  public static int nameOf(@Nullable GlObject object) {
    return object == null ? 0 : object.name;
  }

  private static int framebuffer(GlContext gl, int pname) {
    Framebuffer framebuffer = gl.drawFramebuffer;
    Drawable drawable = framebuffer.drawable;
    Plane depth = framebuffer.plane(Framebuffer.DEPTH);
    Plane color = framebuffer.plane(Math.max(0, framebuffer.drawBuffers[0] - GL_COLOR_ATTACHMENT0));
    int samples = framebuffer.samples();
    return switch (pname) {
      case GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS, GL_ALPHA_BITS ->
          color == null ? 0 : color.format().bits(pname - GL_RED_BITS);
      case GL_DEPTH_BITS -> depth == null ? 0 : depth.format().depthBits;
      case GL_STENCIL_BITS -> framebuffer.plane(Framebuffer.STENCIL) == null ? 0 : 8;
      case GL_ACCUM_RED_BITS, GL_ACCUM_GREEN_BITS, GL_ACCUM_BLUE_BITS, GL_ACCUM_ALPHA_BITS ->
          drawable != null && drawable.surface.getAccumBits() > 0 ? 16 : 0;
      case GL_RGBA_MODE -> 1;
      case GL_DOUBLEBUFFER -> drawable != null && !drawable.surface.getSingleBuffered() ? 1 : 0;
      case GL_SAMPLE_BUFFERS -> samples > 1 ? 1 : 0;
      case GL_SAMPLES -> samples > 1 ? samples : 0;
      case GL_IMPLEMENTATION_COLOR_READ_FORMAT -> readLayout(gl).format;
      case GL_IMPLEMENTATION_COLOR_READ_TYPE -> readLayout(gl).type;
      default -> 0;
    };
  }

  private static PixelLayout readLayout(GlContext gl) {
    Plane plane = gl.readFramebuffer.readPlane();
    return PixelLayout.matching(
        plane == null || plane.format().isRgba8() ? Format.of(GL_RGBA8) : plane.format());
  }
}
