package dev.gltape.internal.diff.traps;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The GL errors that a call's own arguments and its kind of context make certain. */
final class CertainErrors {
  private static final Set<String> COUNTS = Set.of("n", "count", "width", "height");

  /** Looking a constant up is slow, and a trace uses the same few over and over. */
  private static final Set<Long> NAMED_VALUES = ConcurrentHashMap.newKeySet();

  private CertainErrors() {}

  /** Whether {@link #of} can find anything wrong with a command, so that others cost nothing. */
  static boolean concerns(Command command) {
    return isSize(command)
        || command.parameters().stream()
            .anyMatch(p -> isCount(p) || p.passedType() == ValueType.ENUM);
  }

  static boolean isSize(Command command) {
    return command.id() == Op.glLineWidth || command.id() == Op.glPointSize;
  }

  private static boolean isCount(Parameter parameter) {
    return parameter.passedType() == ValueType.INT && COUNTS.contains(parameter.name());
  }

  /** {@code GL_NO_ERROR} if none is certain. */
  static int of(Call call, Context context) {
    Command command = call.command();
    if (isSize(command)) {
      boolean isRefused = call.floatValue(0) <= 0 || isWideAndForwardCompatible(call, context);
      return isRefused ? GL.GL_INVALID_VALUE : GL.GL_NO_ERROR;
    }
    if ((command.id() == Op.glEnable || command.id() == Op.glDisable)
        && !isCapability(call.intValue(0), context)) {
      return GL.GL_INVALID_ENUM;
    }
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      long value = call.value(slot);
      if (value < 0 && isCount(parameter)) {
        return GL.GL_INVALID_VALUE;
      }
      if (parameter.passedType() == ValueType.ENUM && !mayBeConstant(value, parameter)) {
        return GL.GL_INVALID_ENUM;
      }
    }
    return GL.GL_NO_ERROR;
  }

  static boolean isWideAndForwardCompatible(Call call, Context context) {
    return call.command().id() == Op.glLineWidth
        && call.floatValue(0) > 1
        && context.getForwardCompatible();
  }

  private static boolean isNamed(long value) {
    boolean isNamed = !ConstantTable.withValue(value).isEmpty();
    if (isNamed) {
      NAMED_VALUES.add(value);
    }
    return isNamed;
  }

  /** Texture units, lights and attachments count on from a first constant, past the named ones. */
  private static boolean mayBeConstant(long value, Parameter parameter) {
    String group = String.valueOf(parameter.attributes().get("group"));
    return group.contains("Unit")
        || group.contains("Light")
        || NAMED_VALUES.contains(value)
        || isNamed(value);
  }

  private static boolean isCapability(int name, Context context) {
    StateVariable variable = StateTable.find(name);
    if (variable == null) {
      return true;
    }
    if (!variable.isCapability()) {
      // Client arrays are no capabilities, but some drivers take them as such.
      return variable.type() == StateVariable.Type.BOOLEAN;
    }
    if (context.getProfile() == Profile.ES && context.getMajor() > 1) {
      return variable.attributes().has("es")
          || ConstantTable.withValue(name).stream().anyMatch(c -> c.attributes().has("ext"));
    }
    return context.getProfile() != Profile.CORE || !variable.attributes().has("compat");
  }
}
