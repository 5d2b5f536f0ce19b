package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;

/** Lets a pbuffer with only a front buffer pass for a double-buffered window. */
final class BackBuffer {
  private BackBuffer() {}

  /** Gives a context the initial buffers of a window. True if its surface has no back buffer. */
  static boolean select(Driver driver, Features features) {
    if (driver.getInteger(GL.GL_DOUBLEBUFFER) != 0) {
      return false;
    }
    if (!features.hasFramebuffers() || driver.getInteger(GL.GL_DRAW_FRAMEBUFFER_BINDING) == 0) {
      // Mesa takes GL_BACK for the one buffer that there is.
      driver.call(Op.glDrawBuffer, GL.GL_BACK);
      driver.call(Op.glReadBuffer, GL.GL_BACK);
      driver.takeError();
    }
    return true;
  }

  /** Whether the command's last parameter names colour buffers. */
  static boolean concerns(Command command) {
    return switch (command.id()) {
      case Op.glDrawBuffer, Op.glReadBuffer -> true;
      case Op.glDrawBuffers, Op.glDrawBuffersARB, Op.glDrawBuffersATI -> true;
      case Op.glNamedFramebufferDrawBuffer, Op.glNamedFramebufferDrawBuffers -> true;
      case Op.glNamedFramebufferReadBuffer, Op.glFramebufferReadBufferEXT -> true;
      case Op.glFramebufferDrawBufferEXT, Op.glFramebufferDrawBuffersEXT -> true;
      default -> false;
    };
  }

  /** The call, with {@code GL_BACK_LEFT} replaced by the buffer that stands for it. */
  static Call translate(Call call) {
    Call translated = call.copy();
    int slot = call.command().parameterCount() - 1;
    ByteBuffer buffers = translated.memory(slot);
    if (buffers == null && call.value(slot) == GL.GL_BACK_LEFT) {
      translated.setValue(slot, GL.GL_FRONT_LEFT);
    }
    for (int at = 0;
        buffers != null && at + Integer.BYTES <= buffers.limit();
        at += Integer.BYTES) {
      if (buffers.getInt(at) == GL.GL_BACK_LEFT) {
        buffers.putInt(at, GL.GL_FRONT_LEFT);
      }
    }
    return translated;
  }
}
