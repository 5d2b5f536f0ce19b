package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_COMPUTE_SHADER;
import static dev.gltape.internal.gl.GL.GL_FRAGMENT_SHADER;
import static dev.gltape.internal.gl.GL.GL_GEOMETRY_SHADER;
import static dev.gltape.internal.gl.GL.GL_LOW_FLOAT;
import static dev.gltape.internal.gl.GL.GL_LOW_INT;
import static dev.gltape.internal.gl.GL.GL_TESS_CONTROL_SHADER;
import static dev.gltape.internal.gl.GL.GL_TESS_EVALUATION_SHADER;
import static dev.gltape.internal.gl.GL.GL_VERTEX_SHADER;

import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.state.GlContext;

/** The commands of shader objects. */
@NotCompiled
public final class ShaderCommands {
  private ShaderCommands() {}

  @Gl
  public static int glCreateShader(GlContext gl, int type) {
    Stage stage =
        switch (type) {
          case GL_VERTEX_SHADER -> Stage.VERTEX;
          case GL_FRAGMENT_SHADER -> Stage.FRAGMENT;
          case GL_GEOMETRY_SHADER -> throw TargetException.unsupported("geometry shaders");
          case GL_TESS_CONTROL_SHADER, GL_TESS_EVALUATION_SHADER ->
              throw TargetException.unsupported("tessellation shaders");
          case GL_COMPUTE_SHADER -> throw TargetException.unsupported("compute shaders");
          default -> throw GlError.invalidEnum();
        };
    return Handle.create(gl, name -> new ShaderObject(name, stage));
  }

  @Gl
  public static void glDeleteShader(GlContext gl, int shader) {
    if (shader != 0) {
      ShaderObject.named(gl, shader).delete(gl);
    }
  }

  @Gl
  public static boolean glIsShader(GlContext gl, int shader) {
    return Handle.find(gl, shader) instanceof ShaderObject;
  }

  /** A trace's strings are already cut to their lengths. */
  @Gl
  public static void glShaderSource(GlContext gl, int shader, int count, Pointer strings) {
    ShaderObject.named(gl, shader).source = String.join("", Text.strings(count, strings));
  }

  @Gl
  public static void glCompileShader(GlContext gl, int shader) {
    ShaderObject.named(gl, shader).compile(gl);
  }

  /** Both are hints. */
  @Gl({"glReleaseShaderCompiler", "glMaxShaderCompilerThreadsKHR"})
  public static void hint(GlContext gl) {}

  @Gl
  public static void glGetShaderiv(GlContext gl, int shader, int pname, Results value) {
    value.put(ShaderObject.named(gl, shader).parameter(pname));
  }

  @Gl
  public static void glGetShaderInfoLog(
      GlContext gl, int shader, int size, Results length, Results log) {
    Text.put(ShaderObject.named(gl, shader).infoLog, size, length, log);
  }

  @Gl
  public static void glGetShaderSource(
      GlContext gl, int shader, int size, Results length, Results source) {
    Text.put(ShaderObject.named(gl, shader).source, size, length, source);
  }

  /** Every precision is that of 32 bits. */
  @Gl
  public static void glGetShaderPrecisionFormat(
      GlContext gl, int shaderType, int precisionType, Results range, Results precision) {
    GlError.oneOf(shaderType, GL_VERTEX_SHADER, GL_FRAGMENT_SHADER);
    boolean floats = GlError.indexFrom(precisionType, GL_LOW_FLOAT, 6) < GL_LOW_INT - GL_LOW_FLOAT;
    range.put(floats ? 127 : 31);
    range.put(floats ? 127 : 30);
    precision.put(floats ? 23 : 0);
  }
}
