package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import java.util.Arrays;

/** Choosing the colour buffers to draw into and to read from. */
final class BufferSelection {
  private BufferSelection() {}

  @Gl
  static void glDrawBuffer(GlContext gl, int buffer) {
    glNamedFramebufferDrawBuffer(gl, gl.drawFramebuffer.name, buffer);
  }

  @Gl({"glNamedFramebufferDrawBuffer", "glFramebufferDrawBufferEXT"})
  static void glNamedFramebufferDrawBuffer(GlContext gl, int name, int buffer) {
    Framebuffer framebuffer = FramebufferCommands.named(gl, name, gl.drawSurface);
    select(gl, framebuffer, checked(gl, framebuffer, buffer));
  }

  @Gl
  static void glDrawBuffers(GlContext gl, int count, Values buffers) {
    glNamedFramebufferDrawBuffers(gl, gl.drawFramebuffer.name, count, buffers);
  }

  @Gl({"glNamedFramebufferDrawBuffers", "glFramebufferDrawBuffersEXT"})
  static void glNamedFramebufferDrawBuffers(GlContext gl, int name, int count, Values buffers) {
    Framebuffer framebuffer = FramebufferCommands.named(gl, name, gl.drawSurface);
    int[] chosen = new int[checkIndex(count, Framebuffer.COLOR_POINTS + 1)];
    for (int i = 0; i < count; i++) {
      int buffer = buffers.getInt(i);
      checkEnum(
          buffer < GL_FRONT || buffer > GL_FRONT_AND_BACK || (buffer == GL_BACK && count == 1));
      chosen[i] = checked(gl, framebuffer, buffer);
      checkOperation(
          !gl.isEs() || name == 0 || buffer == GL_NONE || buffer == GL_COLOR_ATTACHMENT0 + i);
      for (int earlier = 0; earlier < i; earlier++) {
        checkOperation(buffer == GL_NONE || buffer != chosen[earlier]);
      }
    }
    select(gl, framebuffer, chosen);
  }

  private static void select(GlContext gl, Framebuffer framebuffer, int... buffers) {
    Arrays.setAll(framebuffer.drawBuffers, i -> i < buffers.length ? buffers[i] : GL_NONE);
    gl.invalidateDrawState();
  }

  @Gl
  static void glReadBuffer(GlContext gl, int buffer) {
    glNamedFramebufferReadBuffer(gl, gl.readFramebuffer.name, buffer);
  }

  @Gl({"glNamedFramebufferReadBuffer", "glFramebufferReadBufferEXT"})
  static void glNamedFramebufferReadBuffer(GlContext gl, int name, int buffer) {
    Framebuffer framebuffer = FramebufferCommands.named(gl, name, gl.readSurface);
    framebuffer.readBuffer = checked(gl, framebuffer, buffer);
  }

  private static int checked(GlContext gl, Framebuffer framebuffer, int buffer) {
    if (buffer >= GL_FRONT_LEFT && buffer <= GL_AUX3) {
      checkEnum(gl.isEs() ? buffer == GL_BACK : gl.isCompat() || buffer < GL_AUX0);
      checkOperation(!framebuffer.colorPlanes(buffer).isEmpty());
    } else if (buffer != GL_NONE) {
      checkEnum(FramebufferCommands.point(buffer) < Framebuffer.COLOR_POINTS);
      checkOperation(framebuffer.name != 0);
    }
    return buffer;
  }
}
