package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_BUFFER;
import static dev.gltape.internal.gl.GL.GL_BUFFER_OBJECT_EXT;
import static dev.gltape.internal.gl.GL.GL_DEBUG_GROUP_STACK_DEPTH;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SEVERITY_HIGH;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SEVERITY_LOW;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SEVERITY_NOTIFICATION;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SOURCE_API;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SOURCE_APPLICATION;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SOURCE_OTHER;
import static dev.gltape.internal.gl.GL.GL_DEBUG_SOURCE_THIRD_PARTY;
import static dev.gltape.internal.gl.GL.GL_DEBUG_TYPE_ERROR;
import static dev.gltape.internal.gl.GL.GL_DEBUG_TYPE_MARKER;
import static dev.gltape.internal.gl.GL.GL_DEBUG_TYPE_OTHER;
import static dev.gltape.internal.gl.GL.GL_DEBUG_TYPE_POP_GROUP;
import static dev.gltape.internal.gl.GL.GL_DISPLAY_LIST;
import static dev.gltape.internal.gl.GL.GL_DONT_CARE;
import static dev.gltape.internal.gl.GL.GL_FRAMEBUFFER;
import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;
import static dev.gltape.internal.gl.GL.GL_MAX_DEBUG_GROUP_STACK_DEPTH;
import static dev.gltape.internal.gl.GL.GL_MAX_DEBUG_MESSAGE_LENGTH;
import static dev.gltape.internal.gl.GL.GL_MAX_LABEL_LENGTH;
import static dev.gltape.internal.gl.GL.GL_PROGRAM;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_OBJECT_EXT;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_PIPELINE;
import static dev.gltape.internal.gl.GL.GL_QUERY;
import static dev.gltape.internal.gl.GL.GL_QUERY_OBJECT_EXT;
import static dev.gltape.internal.gl.GL.GL_RENDERBUFFER;
import static dev.gltape.internal.gl.GL.GL_SAMPLER;
import static dev.gltape.internal.gl.GL.GL_SHADER;
import static dev.gltape.internal.gl.GL.GL_SHADER_OBJECT_EXT;
import static dev.gltape.internal.gl.GL.GL_STACK_OVERFLOW;
import static dev.gltape.internal.gl.GL.GL_STACK_UNDERFLOW;
import static dev.gltape.internal.gl.GL.GL_TEXTURE;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK;
import static dev.gltape.internal.gl.GL.GL_VERTEX_ARRAY;
import static dev.gltape.internal.gl.GL.GL_VERTEX_ARRAY_OBJECT_EXT;
import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.program.Handle;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.GlObject;
import dev.gltape.internal.table.ConstantTable;
import java.nio.charset.StandardCharsets;

/** Labels, groups and markers. No message is generated or kept, so the log is always empty. */
@NotCompiled
final class DebugCommands {
  private DebugCommands() {}

  @Gl({
    "glDebugMessageCallback",
    "glInsertEventMarkerEXT",
    "gl{Push,Pop}GroupMarkerEXT",
    "glStringMarkerGREMEDY",
    "glFrameTerminatorGREMEDY"
  })
  static void forTools(GlContext gl) {}

  @Gl
  static void glDebugMessageControl(GlContext gl, int source, int type, int severity, int count) {
    checkValue(count >= 0);
    checkEnum(
        source == GL_DONT_CARE
            || (source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER));
    checkEnum(type == GL_DONT_CARE || isType(type));
    checkEnum(severity == GL_DONT_CARE || isSeverity(severity));
    checkOperation(
        count == 0 || (source != GL_DONT_CARE && type != GL_DONT_CARE && severity == GL_DONT_CARE));
  }

  @Gl
  static void glDebugMessageInsert(
      GlContext gl, int source, int type, int id, int severity, int length, String message) {
    checkEnum(isType(type) && isSeverity(severity));
    checkMessage(gl, source, length, message);
  }

  @Gl
  static int glGetDebugMessageLog(GlContext gl, int count, int bufferSize) {
    checkValue(bufferSize >= 0);
    return 0;
  }

  @Gl
  static void glPushDebugGroup(GlContext gl, int source, int id, int length, String message) {
    checkMessage(gl, source, length, message);
    int depth = gl.state.getInt(GL_DEBUG_GROUP_STACK_DEPTH);
    GlError.check(depth < gl.state.getInt(GL_MAX_DEBUG_GROUP_STACK_DEPTH), GL_STACK_OVERFLOW);
    gl.state.set(GL_DEBUG_GROUP_STACK_DEPTH, depth + 1);
  }

  @Gl
  static void glPopDebugGroup(GlContext gl) {
    int depth = gl.state.getInt(GL_DEBUG_GROUP_STACK_DEPTH);
    GlError.check(depth > 1, GL_STACK_UNDERFLOW);
    gl.state.set(GL_DEBUG_GROUP_STACK_DEPTH, depth - 1);
  }

  @Gl
  static void glObjectLabel(GlContext gl, int kind, int name, int length, String label) {
    labelled(gl, kind, name, GL_INVALID_VALUE).label = cut(gl, label, length, GL_MAX_LABEL_LENGTH);
  }

  @Gl
  static void glLabelObjectEXT(GlContext gl, int kind, int name, int length, String label) {
    checkValue(length >= 0);
    labelled(gl, kind, name, GL_INVALID_OPERATION).label =
        cut(gl, label, length == 0 ? -1 : length, GL_MAX_LABEL_LENGTH);
  }

  @Gl
  static void glObjectPtrLabel(GlContext gl, long sync, int length, String label) {
    SyncCommands.named(gl, sync).label = cut(gl, label, length, GL_MAX_LABEL_LENGTH);
  }

  @Gl
  static void glGetObjectLabel(
      GlContext gl, int kind, int name, int size, Results length, Results label) {
    put(labelled(gl, kind, name, GL_INVALID_VALUE), size, length, label);
  }

  @Gl
  static void glGetObjectLabelEXT(
      GlContext gl, int kind, int name, int size, Results length, Results label) {
    put(labelled(gl, kind, name, GL_INVALID_OPERATION), size, length, label);
  }

  @Gl
  static void glGetObjectPtrLabel(
      GlContext gl, long sync, int size, Results length, Results label) {
    put(SyncCommands.named(gl, sync), size, length, label);
  }

  /** Without room for the label, the length is that of all of it. */
  private static void put(GlObject object, int size, Results length, Results label) {
    checkValue(size >= 0);
    length.put(label.putText(object.label, size == 0 ? Integer.MAX_VALUE : size));
  }

  private static GlObject labelled(GlContext gl, int kind, int name, int errorIfAbsent) {
    GlObject object =
        switch (kind) {
          case GL_BUFFER, GL_BUFFER_OBJECT_EXT -> gl.shared.buffers.find(name);
          case GL_SHADER, GL_SHADER_OBJECT_EXT, GL_PROGRAM, GL_PROGRAM_OBJECT_EXT ->
              Handle.find(gl, name);
          case GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_OBJECT_EXT -> gl.vertexArrays.find(name);
          case GL_QUERY, GL_QUERY_OBJECT_EXT -> gl.queries.find(name);
          case GL_SAMPLER -> gl.shared.samplers.find(name);
          case GL_TEXTURE -> gl.shared.textures.find(name);
          case GL_RENDERBUFFER -> gl.shared.renderbuffers.find(name);
          case GL_FRAMEBUFFER -> gl.framebuffers.find(name);
          case GL_TRANSFORM_FEEDBACK -> gl.feedbacks.find(name);
          case GL_DISPLAY_LIST, GL_PROGRAM_PIPELINE ->
              throw TargetException.unsupported(
                  "a label on a "
                      + ConstantTable.name(kind, "ObjectIdentifier")
                      + " is not supported");
          default -> throw GlError.invalidEnum();
        };
    return GlError.present(object, errorIfAbsent);
  }

  private static void checkMessage(GlContext gl, int source, int length, String message) {
    GlError.oneOf(source, GL_DEBUG_SOURCE_APPLICATION, GL_DEBUG_SOURCE_THIRD_PARTY);
    cut(gl, message, length, GL_MAX_DEBUG_MESSAGE_LENGTH);
  }

  /** The first bytes of a text, or all if the length is negative. They must be below a limit. */
  private static String cut(GlContext gl, String text, int length, int limit) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    int kept = length < 0 ? bytes.length : Math.min(length, bytes.length);
    checkValue(kept < gl.state.getInt(limit));
    return new String(bytes, 0, kept, StandardCharsets.UTF_8);
  }

  private static boolean isType(int type) {
    return (type >= GL_DEBUG_TYPE_ERROR && type <= GL_DEBUG_TYPE_OTHER)
        || (type >= GL_DEBUG_TYPE_MARKER && type <= GL_DEBUG_TYPE_POP_GROUP);
  }

  private static boolean isSeverity(int severity) {
    return severity == GL_DEBUG_SEVERITY_NOTIFICATION
        || (severity >= GL_DEBUG_SEVERITY_HIGH && severity <= GL_DEBUG_SEVERITY_LOW);
  }
}
