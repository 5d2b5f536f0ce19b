package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_CURRENT_PROGRAM;
import static dev.gltape.internal.gl.GL.GL_OBJECT_TYPE_ARB;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_OBJECT_ARB;
import static dev.gltape.internal.gl.GL.GL_SHADER_OBJECT_ARB;
import static dev.gltape.internal.spec.call.GlError.checkEnum;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.state.GlContext;

/** The commands of ARB_shader_objects that take either a shader or a program. */
@NotCompiled
public final class HandleCommands {
  private HandleCommands() {}

  @Gl
  public static void glDeleteObjectARB(GlContext gl, int handle) {
    if (handle != 0) {
      Handle.require(gl, handle).delete(gl);
    }
  }

  @Gl
  public static int glGetHandleARB(GlContext gl, int pname) {
    checkEnum(pname == GL_PROGRAM_OBJECT_ARB);
    return gl.state.getInt(GL_CURRENT_PROGRAM);
  }

  @Gl("glGetObjectParameter{i,f}vARB")
  public static void objectParameter(GlContext gl, int handle, int pname, Results value) {
    Handle object = Handle.require(gl, handle);
    int kind = object instanceof ProgramObject ? GL_PROGRAM_OBJECT_ARB : GL_SHADER_OBJECT_ARB;
    value.put(pname == GL_OBJECT_TYPE_ARB ? kind : object.parameter(pname));
  }

  @Gl
  public static void glGetInfoLogARB(
      GlContext gl, int handle, int size, Results length, Results log) {
    Text.put(Handle.require(gl, handle).infoLog, size, length, log);
  }
}
