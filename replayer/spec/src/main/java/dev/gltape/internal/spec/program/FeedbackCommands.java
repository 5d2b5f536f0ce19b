package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.linker.Capture;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.TransformFeedback;
import java.util.List;

/** Transform feedback: its objects, what a program captures, and when. */
public final class FeedbackCommands {
  private FeedbackCommands() {}

  @Gl
  static void glGenTransformFeedbacks(GlContext gl, int count, Results names) {
    gl.feedbacks.generate(count, names);
  }

  @Gl
  static void glCreateTransformFeedbacks(GlContext gl, int count, Results names) {
    gl.feedbacks.create(count, names, TransformFeedback::new);
  }

  @Gl
  @NotCompiled
  static void glDeleteTransformFeedbacks(GlContext gl, int count, Values names) {
    for (int i = 0; i < count; i++) {
      TransformFeedback feedback = gl.feedbacks.find(names.getInt(i));
      checkOperation(feedback == null || !feedback.active);
    }
    gl.feedbacks.delete(
        count,
        names,
        deleted -> gl.feedback = deleted == gl.feedback ? gl.defaultFeedback : gl.feedback);
  }

  @Gl
  static boolean glIsTransformFeedback(GlContext gl, int name) {
    return gl.feedbacks.find(name) != null;
  }

  @Gl
  static void glBindTransformFeedback(GlContext gl, int target, int name) {
    GlError.oneOf(target, GL_TRANSFORM_FEEDBACK);
    checkOperation(!gl.feedback.isCapturing());
    gl.feedback =
        name == 0
            ? gl.defaultFeedback
            : gl.feedbacks.findOrCreate(name, true, TransformFeedback::new);
  }

  @Gl
  @NotCompiled
  static void glTransformFeedbackVaryings(
      GlContext gl, int program, int count, Pointer names, int mode) {
    ProgramObject object = ProgramObject.named(gl, program);
    boolean interleaved =
        GlError.oneOf(mode, GL_INTERLEAVED_ATTRIBS, GL_SEPARATE_ATTRIBS) == GL_INTERLEAVED_ATTRIBS;
    GlError.checkValue(interleaved || count <= Capture.MAX_BUFFERS);
    object.requests.capture(Text.strings(count, names), interleaved);
  }

  @Gl
  static void glGetTransformFeedbackVarying(
      GlContext gl,
      int program,
      int index,
      int bufferSize,
      Results length,
      Results size,
      Results type,
      Results name) {
    List<Capture.Output> outputs = ProgramObject.named(gl, program).resources().capture().outputs();
    Capture.Output output = outputs.get(GlError.checkIndex(index, outputs.size()));
    Text.put(output.name(), bufferSize, length, name);
    size.put(output.type() instanceof Type.Array array ? array.length() : 1);
    type.put(GlTypes.of(output.type()));
  }

  @Gl
  static void glBeginTransformFeedback(GlContext gl, int mode) {
    GlError.oneOf(mode, GL_POINTS, GL_LINES, GL_TRIANGLES);
    ProgramObject program = GlError.present(ProgramCommands.current(gl), GL_INVALID_OPERATION);
    int[] scalars = program.executable.linked.capture().scalarsByBuffer();
    checkOperation(!gl.feedback.active && scalars.length > 0);
    for (int index = 0; index < scalars.length; index++) {
      checkOperation(gl.feedback.buffers[index] != null);
    }
    gl.feedback.begin(mode, program.name, scalars);
  }

  @Gl
  static void glEndTransformFeedback(GlContext gl) {
    checkOperation(gl.feedback.active);
    gl.feedback.active = false;
    gl.feedback.paused = false;
  }

  @Gl
  static void glPauseTransformFeedback(GlContext gl) {
    checkOperation(gl.feedback.isCapturing());
    gl.feedback.paused = true;
  }

  @Gl
  static void glResumeTransformFeedback(GlContext gl) {
    checkOperation(
        gl.feedback.paused && gl.feedback.program == gl.state.getInt(GL_CURRENT_PROGRAM));
    gl.feedback.paused = false;
  }

  /** Answers {@code glGet}, and returns false for a name that is none of transform feedback's. */
  public static boolean answer(GlContext gl, int pname, Results results) {
    switch (pname) {
      case GL_TRANSFORM_FEEDBACK_BINDING -> results.put(gl.feedback.name);
      case GL_TRANSFORM_FEEDBACK_ACTIVE -> results.putBoolean(gl.feedback.active);
      case GL_TRANSFORM_FEEDBACK_PAUSED -> results.putBoolean(gl.feedback.paused);
      case GL_MAX_TRANSFORM_FEEDBACK_BUFFERS, GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS ->
          results.put(Capture.MAX_BUFFERS);
      case GL_MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS -> results.put(Capture.MAX_SCALARS);
      case GL_MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS ->
          results.put(Capture.MAX_SEPARATE_SCALARS);
      default -> {
        return false;
      }
    }
    return true;
  }
}
