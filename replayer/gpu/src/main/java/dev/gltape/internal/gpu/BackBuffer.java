package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Lets a pbuffer with only a front buffer pass, in one context, for a double-buffered window. */
final class BackBuffer {
  private final Consumer<String> warnings;

  /** Whether {@code GL_FRONT_LEFT} now stands for {@code GL_BACK_LEFT}, in drawing and reading. */
  private boolean drawsToStandIn;

  private boolean readsStandIn;

  /** The read buffer that the program chose on each surface. Mesa keeps it with the pbuffer. */
  private final Map<Integer, Integer> readBuffers = new HashMap<>();

  private int readSurface;

  BackBuffer(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** Gives the current context a window's buffers, on a pbuffer that may be new to it. */
  void bind(Driver driver, Features features, int surface, boolean isNewPbuffer) {
    boolean isFirst = readBuffers.isEmpty();
    readSurface = surface;
    readBuffers.putIfAbsent(surface, GL.GL_BACK);
    if (!isNewPbuffer
        || (features.api() == Api.COMPAT && driver.getInteger(GL.GL_LIST_INDEX) != 0)) {
      return;
    }
    try (Overrides overrides = new Overrides(driver)) {
      if (features.hasCommand(Op.glBlitFramebuffer)) {
        overrides.set(
            Op.glBindFramebuffer, GL.GL_READ_FRAMEBUFFER, GL.GL_READ_FRAMEBUFFER_BINDING, 0);
        overrides.set(
            Op.glBindFramebuffer, GL.GL_DRAW_FRAMEBUFFER, GL.GL_DRAW_FRAMEBUFFER_BINDING, 0);
      }
      // Mesa takes GL_BACK for the one buffer that there is.
      driver.call(Op.glReadBuffer, readBuffers.getOrDefault(surface, GL.GL_BACK));
      if (isFirst) {
        driver.call(Op.glDrawBuffer, GL.GL_BACK);
      }
    }
  }

  /** Whether the command's last parameter names colour buffers. */
  static boolean concerns(Command command) {
    return selectsRead(command)
        || switch (command.id()) {
          case Op.glDrawBuffer, Op.glDrawBuffers, Op.glDrawBuffersARB, Op.glDrawBuffersATI -> true;
          case Op.glNamedFramebufferDrawBuffer, Op.glNamedFramebufferDrawBuffers -> true;
          case Op.glFramebufferDrawBufferEXT, Op.glFramebufferDrawBuffersEXT -> true;
          default -> false;
        };
  }

  private static boolean selectsRead(Command command) {
    return switch (command.id()) {
      case Op.glReadBuffer, Op.glNamedFramebufferReadBuffer, Op.glFramebufferReadBufferEXT -> true;
      default -> false;
    };
  }

  /** The call as the driver must see it. */
  Call translate(Call call) {
    if (!concerns(call.command())) {
      return call;
    }
    Call translated = call.copy();
    boolean reads = selectsRead(call.command());
    int slot = call.command().parameterCount() - 1;
    ByteBuffer buffers = translated.memory(slot);
    if (buffers == null && !call.command().slot(slot).isPointer()) {
      translated.setValue(slot, Integer.toUnsignedLong(translate(call.intValue(slot), reads)));
    }
    for (int at = 0;
        buffers != null && at + Integer.BYTES <= buffers.limit();
        at += Integer.BYTES) {
      buffers.putInt(at, translate(buffers.getInt(at), reads));
    }
    return translated;
  }

  /** Hides the stand-in from a query that has just run. */
  void correctAnswer(Call call) {
    ByteBuffer answer = call.command().id() == Op.glGetIntegerv ? call.memory(1) : null;
    int pname = call.intValue(0);
    boolean asksDraw = pname == GL.GL_DRAW_BUFFER || pname == GL.GL_DRAW_BUFFER0;
    boolean hides = asksDraw ? drawsToStandIn : readsStandIn && pname == GL.GL_READ_BUFFER;
    if (answer != null && hides && answer.getInt(0) == GL.GL_FRONT_LEFT) {
      answer.putInt(0, GL.GL_BACK_LEFT);
    }
  }

  private int translate(int buffer, boolean reads) {
    if (buffer == GL.GL_BACK_LEFT || buffer == GL.GL_FRONT_LEFT) {
      readsStandIn = reads ? buffer == GL.GL_BACK_LEFT : readsStandIn;
      drawsToStandIn = reads ? drawsToStandIn : buffer == GL.GL_BACK_LEFT;
    }
    if (reads
        && (buffer == GL.GL_FRONT
            || buffer == GL.GL_BACK
            || buffer == GL.GL_FRONT_LEFT
            || buffer == GL.GL_BACK_LEFT)) {
      readBuffers.put(readSurface, buffer);
    }
    if (!reads && (buffer == GL.GL_FRONT || buffer == GL.GL_FRONT_LEFT)) {
      warnings.accept(
          "the program draws to the front buffer, which with EGL is also the back buffer;"
              + " gpu:glfw has both");
    }
    return buffer == GL.GL_BACK_LEFT ? GL.GL_FRONT_LEFT : buffer;
  }
}
