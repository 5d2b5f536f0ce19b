package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.program.FeedbackCommands;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.StateReader;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The simple queries, the strings and the error flag. */
final class StateQueries {
  /** More than any driver has. */
  private static final int MOST_EXTENSIONS = 1000;

  private StateQueries() {}

  @Gl
  static int glGetError(GlContext gl) {
    return gl.takeError();
  }

  @Gl("glGet{Boolean,Integer,Integer64,Float,Double}v")
  static void get(GlContext gl, int pname, Results results) {
    StateVariable variable = StateTable.find(pname);
    if (variable == null) {
      getOutsideTable(gl, pname, results);
      return;
    }
    checkEnum(gl.has(variable.attributes()));
    boolean needsCoordinateSet = variable.isPerTextureUnit() && variable.attributes().has("compat");
    checkOperation(!needsCoordinateSet || gl.state.activeTexture() < Attribute.TEX_COORD_COUNT);
    double[] values =
        variable.attributes().has("identity")
            ? new double[] {identity(gl, pname)}
            : StateReader.read(gl, pname);
    for (double value : values) {
      results.put(variable.type(), value);
    }
  }

  private static int identity(GlContext gl, int pname) {
    return switch (pname) {
      case GL_MAJOR_VERSION -> 3;
      case GL_MINOR_VERSION -> gl.isEs() ? 0 : 3;
      case GL_NUM_EXTENSIONS -> gl.device.getExtensionsCount();
      case GL_CONTEXT_FLAGS ->
          (gl.request.getForwardCompatible() ? GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT : 0)
              | (gl.request.getDebug() ? GL_CONTEXT_FLAG_DEBUG_BIT : 0);
      case GL_CONTEXT_PROFILE_MASK ->
          gl.isCompat() ? GL_CONTEXT_COMPATIBILITY_PROFILE_BIT : GL_CONTEXT_CORE_PROFILE_BIT;
      case GL_NUM_COMPRESSED_TEXTURE_FORMATS -> compressedFormats().size();
      case GL_SHADER_COMPILER -> 1;
      default -> 0;
    };
  }

  private static List<Format> compressedFormats() {
    List<Format> formats = new ArrayList<>(Format.all());
    formats.removeIf(format -> !format.isCompressed());
    return formats;
  }

  /**
   * Programs recorded on a later version ask about features that they then do not use. Such a
   * feature's limits and bindings are truly 0 here.
   */
  private static void getOutsideTable(GlContext gl, int pname, Results results) {
    if (pname == GL_COMPRESSED_TEXTURE_FORMATS) {
      compressedFormats().forEach(format -> results.put(format.internalFormat));
      return;
    }
    if (pname == GL_TIMESTAMP) {
      results.put((double) QueryCommands.now(gl));
      return;
    }
    if (FeedbackCommands.answer(gl, pname, results)
        || pname == GL_PROGRAM_BINARY_FORMATS
        || pname == GL_SHADER_BINARY_FORMATS) {
      return;
    }
    for (Constant constant : ConstantTable.withValue(pname)) {
      String name = constant.name();
      boolean later =
          gl.has(constant.attributes())
              && !Api.COMPAT.has(constant.attributes(), 3, 1)
              && pname > 0x8000;
      boolean isLimit =
          name.startsWith("GL_MAX_") || name.startsWith("GL_MIN_") || name.startsWith("GL_NUM_");
      if (later && (isLimit || name.contains("_BINDING") || name.endsWith("_ALIGNMENT"))) {
        results.put(0);
        return;
      }
    }
    throw invalidEnum();
  }

  @Gl("glGet{Boolean,Integer,Integer64,Float,Double}i_v")
  static void getIndexed(GlContext gl, int pname, int index, Results results) {
    switch (pname) {
      case GL_BLEND, GL_COLOR_WRITEMASK -> {
        checkIndex(index, Framebuffer.COLOR_POINTS);
        for (int c = 0; c < (pname == GL_BLEND ? 1 : 4); c++) {
          results.put(gl.state.getIndexed(pname, index, c));
        }
      }
      case GL_VIEWPORT, GL_SCISSOR_BOX, GL_DEPTH_RANGE -> {
        checkIndex(index, 1);
        get(gl, pname, results);
      }
      case GL_SAMPLE_MASK_VALUE -> {
        checkIndex(index, 1);
        results.put(gl.sampleMask);
      }
      case GL_UNIFORM_BUFFER_BINDING, GL_UNIFORM_BUFFER_START, GL_UNIFORM_BUFFER_SIZE ->
          putRange(gl.uniformBuffers, index, pname, results);
      case GL_TRANSFORM_FEEDBACK_BUFFER_BINDING,
          GL_TRANSFORM_FEEDBACK_BUFFER_START,
          GL_TRANSFORM_FEEDBACK_BUFFER_SIZE ->
          putRange(gl.feedback.buffers, index, pname, results);

      case GL_VERTEX_BINDING_BUFFER,
          GL_VERTEX_BINDING_OFFSET,
          GL_VERTEX_BINDING_STRIDE,
          GL_VERTEX_BINDING_DIVISOR ->
          results.put(VertexArrayCommands.property(gl.vertexArray, index, pname));
      default -> {
        checkEnum(StateTable.find(pname) == null);
        getOutsideTable(gl, pname, results);
      }
    }
  }

  private static void putRange(
      @Nullable BufferRange[] ranges, int index, int pname, Results results) {
    BufferRange range = ranges[checkIndex(index, ranges.length)];
    long value =
        range == null
            ? 0
            : switch (pname) {
              case GL_UNIFORM_BUFFER_START, GL_TRANSFORM_FEEDBACK_BUFFER_START -> range.offset();
              case GL_UNIFORM_BUFFER_SIZE, GL_TRANSFORM_FEEDBACK_BUFFER_SIZE -> range.size();
              default -> range.buffer().name;
            };
    results.put((double) value);
  }

  @Gl
  static String glGetString(GlContext gl, int name) {
    checkEnum(name != GL_EXTENSIONS || gl.api != Api.CORE);
    return switch (name) {
      case GL_VENDOR -> gl.device.getVendor();
      case GL_RENDERER -> gl.device.getRenderer();
      case GL_VERSION -> gl.device.getVersion();
      case GL_SHADING_LANGUAGE_VERSION -> gl.device.getShadingLanguageVersion();
      case GL_EXTENSIONS -> String.join(" ", gl.device.getExtensionsList());
      default -> throw invalidEnum();
    };
  }

  /**
   * A trace walks the list of the device that recorded it, so a longer one's end reads as empty.
   */
  @Gl
  static String glGetStringi(GlContext gl, int name, int index) {
    oneOf(name, GL_EXTENSIONS);
    checkIndex(index, MOST_EXTENSIONS);
    return index < gl.device.getExtensionsCount() ? gl.device.getExtensions(index) : "";
  }
}
