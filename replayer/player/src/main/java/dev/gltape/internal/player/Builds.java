package dev.gltape.internal.player;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.context.Reflection;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;

/**
 * Reports a shader or program that does not build, once, at the call that built it. The report is
 * withdrawn if the trace goes on to show that it did not build when recorded either.
 */
final class Builds {
  private static final int MAX_LOG = 1 << 14;

  private final GlContext context;
  private final Outbox outbox;

  /** By the back end's name of the shader or program. */
  private final Map<Integer, Observation> unconfirmed = new HashMap<>();

  Builds(GlContext context, Outbox outbox) {
    this.context = context;
    this.outbox = outbox;
  }

  static boolean concerns(int op) {
    return switch (op) {
      case Op.glCompileShader, Op.glLinkProgram, Op.glProgramBinary -> true;
      case Op.glCreateShaderProgramv, Op.glCreateShaderProgramvEXT -> true;
      case Op.glGetShaderiv, Op.glGetProgramiv, Op.glGetObjectParameterivARB -> true;
      default -> false;
    };
  }

  /** Takes note of a call that has just run, and still has the back end's names. */
  void follow(int op, Call recorded, Call live) {
    switch (op) {
      case Op.glCompileShader -> check(live.intValue(0), true);
      case Op.glLinkProgram, Op.glProgramBinary -> check(live.intValue(0), false);
      case Op.glCreateShaderProgramv, Op.glCreateShaderProgramvEXT ->
          check((int) live.result(), false);
      default -> compareStatus(recorded, live.intValue(0));
    }
  }

  private void check(int object, boolean isShader) {
    if (!context.canQuery()) {
      return;
    }
    try (GlContext.Aside aside = context.aside()) {
      Driver driver = aside.driver();
      int get = isShader ? Op.glGetShaderiv : Op.glGetProgramiv;
      int status = isShader ? GL.GL_COMPILE_STATUS : GL.GL_LINK_STATUS;
      if (driver.queryInteger(get, object, status) != 0
          || driver.takeError() != GL.GL_NO_ERROR
          || (!isShader && hasBrokenShader(driver, object))) {
        return;
      }
      int length = Math.min(driver.queryInteger(get, object, GL.GL_INFO_LOG_LENGTH), MAX_LOG);
      int getLog = isShader ? Op.glGetShaderInfoLog : Op.glGetProgramInfoLog;
      String log = new String(driver.queryText(getLog, length, object).getBytes(ISO_8859_1), UTF_8);
      unconfirmed.put(object, outbox.sendProvisionally(outbox.here().setBuildFailure(log.strip())));
    }
  }

  private boolean hasBrokenShader(Driver driver, int program) {
    for (int shader : new Reflection(driver, context.features(), program).attachedShaders()) {
      if (driver.queryInteger(Op.glGetShaderiv, shader, GL.GL_COMPILE_STATUS) == 0) {
        return true;
      }
    }
    return false;
  }

  private void compareStatus(Call recorded, int object) {
    int pname = recorded.intValue(1);
    ByteBuffer status = recorded.memory(2);
    if ((pname == GL.GL_COMPILE_STATUS || pname == GL.GL_LINK_STATUS)
        && status != null
        && status.limit() >= ValueType.INT.size()) {
      Observation report = unconfirmed.remove(object);
      if (report != null) {
        outbox.settle(report, status.getInt(0) != GL.GL_FALSE);
      }
    }
  }
}
