package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_ALREADY_SIGNALED;
import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;
import static dev.gltape.internal.gl.GL.GL_NO_ERROR;
import static dev.gltape.internal.gl.GL.GL_OBJECT_TYPE;
import static dev.gltape.internal.gl.GL.GL_SIGNALED;
import static dev.gltape.internal.gl.GL.GL_SYNC_CONDITION;
import static dev.gltape.internal.gl.GL.GL_SYNC_FENCE;
import static dev.gltape.internal.gl.GL.GL_SYNC_FLAGS;
import static dev.gltape.internal.gl.GL.GL_SYNC_FLUSH_COMMANDS_BIT;
import static dev.gltape.internal.gl.GL.GL_SYNC_GPU_COMMANDS_COMPLETE;
import static dev.gltape.internal.gl.GL.GL_SYNC_STATUS;
import static dev.gltape.internal.gl.GL.GL_TIMEOUT_IGNORED;
import static dev.gltape.internal.gl.GL.GL_WAIT_FAILED;
import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.GlObject;

/**
 * Fences and barriers. Whatever reads an image first waits for the drawing before it, so a program
 * cannot tell that a fence is signalled from the start.
 */
@NotCompiled
final class SyncCommands {
  private SyncCommands() {}

  @Gl({"glFinish", "glTextureBarrier{,NV}"})
  static void finish(GlContext gl) {
    gl.finish();
  }

  @Gl({"glFlush", "glMemoryBarrier{,ByRegion}"})
  static void flush(GlContext gl) {}

  @Gl("glGetGraphicsResetStatus{,ARB}")
  static int resetStatus(GlContext gl) {
    return GL_NO_ERROR;
  }

  @Gl
  static int glFenceSync(GlContext gl, int condition, int flags) {
    checkEnum(condition == GL_SYNC_GPU_COMMANDS_COMPLETE);
    checkValue(flags == 0);
    int name = gl.shared.syncs.generate();
    gl.shared.syncs.put(name, new GlObject(name));
    return name;
  }

  @Gl
  static boolean glIsSync(GlContext gl, long sync) {
    return sync == (int) sync && gl.shared.syncs.find((int) sync) != null;
  }

  @Gl
  static void glDeleteSync(GlContext gl, long sync) {
    if (sync != 0) {
      gl.shared.syncs.remove(named(gl, sync).name);
    }
  }

  @Gl
  static int glClientWaitSync(GlContext gl, long sync, int flags) {
    if (!glIsSync(gl, sync) || (flags & ~GL_SYNC_FLUSH_COMMANDS_BIT) != 0) {
      gl.raise(GL_INVALID_VALUE);
      return GL_WAIT_FAILED;
    }
    return GL_ALREADY_SIGNALED;
  }

  @Gl
  static void glWaitSync(GlContext gl, long sync, int flags, long timeout) {
    checkValue(glIsSync(gl, sync) && flags == 0 && timeout == GL_TIMEOUT_IGNORED);
  }

  @Gl
  static void glGetSynciv(
      GlContext gl, long sync, int pname, int count, Results length, Results values) {
    checkValue(glIsSync(gl, sync) && count >= 0);
    int value =
        switch (pname) {
          case GL_OBJECT_TYPE -> GL_SYNC_FENCE;
          case GL_SYNC_STATUS -> GL_SIGNALED;
          case GL_SYNC_CONDITION -> GL_SYNC_GPU_COMMANDS_COMPLETE;
          case GL_SYNC_FLAGS -> 0;
          default -> throw GlError.invalidEnum();
        };
    length.put(Math.min(count, 1));
    if (count > 0) {
      values.put(value);
    }
  }

  static GlObject named(GlContext gl, long sync) {
    checkValue(glIsSync(gl, sync));
    return gl.shared.syncs.require((int) sync);
  }
}
