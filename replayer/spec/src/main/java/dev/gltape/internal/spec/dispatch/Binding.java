package dev.gltape.internal.spec.dispatch;

import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Listed;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One command and its method, with the rules that all commands share. Not thread-safe. */
final class Binding {
  private final Command command;
  private final Method method;
  private final Argument[] arguments;
  private final Object[] decoded;
  private final boolean compiled;
  private final boolean insideBeginEnd;
  private final boolean inCore;
  private final boolean inEs;
  private final boolean mayBeProxy;

  /** A call as a display list keeps it. */
  private final class Compiled implements Listed {
    private final Object[] values = decoded.clone();

    Compiled() {
      for (int i = 1; i < values.length; i++) {
        values[i] = Argument.retain(values[i]);
      }
    }

    @Override
    public void run(GlContext gl) {
      invoke(gl, values);
    }
  }

  Binding(Command command, Method method) {
    this.command = command;
    this.method = method;
    method.setAccessible(true);
    Class<?>[] types = method.getParameterTypes();
    arguments = new Argument[types.length - 1];
    decoded = new Object[types.length];
    int slot = 0;
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = new Argument(types[i + 1], command, slot);
      slot += arguments[i].slots;
    }
    boolean answers = !command.result().isVoid();
    for (Parameter parameter : command.parameters()) {
      answers |= parameter.isOutput();
    }
    compiled = !answers && !isMarked(NotCompiled.class);
    insideBeginEnd = isMarked(InsideBeginEnd.class);
    Attributes facts = command.attributes();
    inCore = !command.canonical().attributes().has("compat");
    inEs = facts.has("es") || (!facts.has("gl") && inCore);
    mayBeProxy = command.slotNamed("target") == 0 && command.slotNamed("border") > 0;
  }

  private boolean isMarked(Class<? extends Annotation> mark) {
    return method.isAnnotationPresent(mark) || method.getDeclaringClass().isAnnotationPresent(mark);
  }

  void execute(GlContext gl, Call call) {
    Object result = null;
    try {
      GlError.checkOperation(gl.isCompat() || (gl.isEs() ? inEs : inCore));
      for (int i = 0; i < arguments.length; i++) {
        decoded[i + 1] = arguments[i].decode(gl, call);
      }
      List<Listed> list = gl.compiling;
      boolean compiles =
          list != null
              && compiled
              && !(mayBeProxy && TextureTarget.findByProxy(call.intValue(0)) != null);
      if (list != null && compiles) {
        list.add(new Compiled());
      }
      if (!compiles || gl.executesCommands()) {
        result = invoke(gl, decoded);
      }
    } catch (GlError error) {
      gl.raise(error.code());
    }
    if (!command.result().isVoid()) {
      setResult(call, result);
    }
  }

  private @Nullable Object invoke(GlContext gl, Object[] values) {
    GlError.check(insideBeginEnd || !gl.insideBeginEnd, GL_INVALID_OPERATION);
    values[0] = gl;
    try {
      return method.invoke(null, values);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A command that raised an error returns 0. */
  private void setResult(Call call, @Nullable Object result) {
    if (result instanceof String text) {
      call.setResultMemory(Memory.wrap(text.getBytes(UTF_8)));
      return;
    }
    long value =
        result instanceof Number number
            ? number.longValue()
            : result instanceof Boolean flag && flag ? 1 : 0;
    call.clearResult();
    call.setResult(command.result().passedType().normalize(value));
  }
}
