package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_CURRENT_PROGRAM;
import static dev.gltape.internal.gl.GL.GL_MAX_DRAW_BUFFERS;
import static dev.gltape.internal.gl.GL.GL_MAX_VERTEX_ATTRIBS;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_BINARY_RETRIEVABLE_HINT;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_SEPARABLE;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.shading.ProgramStages;
import dev.gltape.internal.spec.stage.Shaders;
import dev.gltape.internal.spec.state.GlContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands that build programs and choose the current one. */
public final class ProgramCommands {
  private ProgramCommands() {}

  /** The program that a context uses, which stays among the names for as long as it does. */
  static @Nullable ProgramObject current(GlContext gl) {
    return (ProgramObject) Handle.find(gl, gl.state.getInt(GL_CURRENT_PROGRAM));
  }

  @Gl
  public static int glCreateProgram(GlContext gl) {
    return Handle.create(gl, ProgramObject::new);
  }

  @Gl
  @NotCompiled
  public static void glDeleteProgram(GlContext gl, int program) {
    if (program != 0) {
      ProgramObject.named(gl, program).delete(gl);
    }
  }

  @Gl
  public static boolean glIsProgram(GlContext gl, int program) {
    return Handle.find(gl, program) instanceof ProgramObject;
  }

  @Gl
  @NotCompiled
  public static void glAttachShader(GlContext gl, int program, int shader) {
    List<ShaderObject> attached = ProgramObject.named(gl, program).attached;
    ShaderObject added = ShaderObject.named(gl, shader);
    checkOperation(!attached.contains(added));
    checkOperation(!gl.isEs() || attached.stream().noneMatch(other -> other.stage == added.stage));
    attached.add(added);
    added.retain();
  }

  @Gl
  @NotCompiled
  public static void glDetachShader(GlContext gl, int program, int shader) {
    List<ShaderObject> attached = ProgramObject.named(gl, program).attached;
    ShaderObject removed = ShaderObject.named(gl, shader);
    checkOperation(attached.remove(removed));
    removed.release(gl);
  }

  @Gl
  @NotCompiled
  public static void glBindAttribLocation(GlContext gl, int program, int index, String name) {
    Requests requests = ProgramObject.named(gl, program).requests;
    checkOperation(!name.startsWith("gl_"));
    requests.bindAttribute(name, GlError.checkIndex(index, gl.state.getInt(GL_MAX_VERTEX_ATTRIBS)));
  }

  @Gl
  @NotCompiled
  public static void glBindFragDataLocation(GlContext gl, int program, int color, String name) {
    glBindFragDataLocationIndexed(gl, program, color, 0, name);
  }

  @Gl
  @NotCompiled
  public static void glBindFragDataLocationIndexed(
      GlContext gl, int program, int color, int index, String name) {
    Requests requests = ProgramObject.named(gl, program).requests;
    checkOperation(!name.startsWith("gl_"));
    int colors = GlError.checkIndex(index, 2) == 0 ? gl.state.getInt(GL_MAX_DRAW_BUFFERS) : 1;
    requests.bindOutput(name, GlError.checkIndex(color, colors), index);
  }

  @Gl
  @NotCompiled
  public static void glProgramParameteri(GlContext gl, int program, int pname, int value) {
    ProgramObject object = ProgramObject.named(gl, program);
    GlError.oneOf(pname, GL_PROGRAM_BINARY_RETRIEVABLE_HINT, GL_PROGRAM_SEPARABLE);
    boolean on = GlError.checkIndex(value, 2) == 1;
    if (pname == GL_PROGRAM_SEPARABLE) {
      object.separable = on;
    } else {
      object.binaryRetrievable = on;
    }
  }

  @Gl
  @NotCompiled
  public static void glLinkProgram(GlContext gl, int program) {
    ProgramObject object = ProgramObject.named(gl, program);
    checkOperation(!gl.feedback.active || gl.feedback.program != program);
    object.link(gl);
  }

  /** Fails as a driver does when a binary is not its own, so that the program turns to source. */
  @Gl
  @NotCompiled
  public static void glProgramBinary(GlContext gl, int program) {
    ProgramObject object = ProgramObject.named(gl, program);
    object.linked = false;
    object.infoLog = "error: a program binary cannot be loaded\n";
  }

  @Gl
  @NotCompiled
  public static void glValidateProgram(GlContext gl, int program) {
    ProgramObject object = ProgramObject.named(gl, program);
    object.valid = object.linked && object.executable.samplersAgree();
    if (object.linked && !object.valid) {
      object.infoLog = "error: samplers of different types name one texture unit\n";
    }
  }

  @Gl
  public static void glUseProgram(GlContext gl, int program) {
    ProgramObject next = program == 0 ? null : ProgramObject.linked(gl, program);
    checkOperation(!gl.feedback.isCapturing());
    ProgramObject previous = current(gl);
    if (next != null) {
      next.retain();
    }
    if (previous != null) {
      previous.release(gl);
    }
    gl.state.set(GL_CURRENT_PROGRAM, program);
    gl.shaders = next == null ? Shaders.NONE : new ProgramStages(gl, () -> next.executable);
  }
}
