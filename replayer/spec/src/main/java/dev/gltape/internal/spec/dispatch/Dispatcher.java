package dev.gltape.internal.spec.dispatch;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.commands.Topics;
import dev.gltape.internal.spec.program.ProgramTopics;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.TableText;
import dev.gltape.internal.trace.Call;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Runs calls, for one back end. A command is bound to its method when it is first called. */
public final class Dispatcher {
  private static final Map<String, Method> METHODS = findMethods();

  private final @Nullable Binding[] bindings = new Binding[ApiTable.size()];

  /** The commands that have a method. Their aliases work too. */
  public static SortedSet<String> commandNames() {
    return new TreeSet<>(METHODS.keySet());
  }

  public void execute(GlContext gl, Call call) {
    binding(call.command()).execute(gl, call);
  }

  Binding binding(Command command) {
    Binding binding = command.id() == Command.UNKNOWN_ID ? null : bindings[command.id()];
    if (binding == null) {
      Method method = command.id() == Command.UNKNOWN_ID ? null : methodOf(command);
      if (method == null) {
        throw TargetException.unsupported("spec does not support " + command.name());
      }
      binding = new Binding(command, method);
      bindings[command.id()] = binding;
    }
    return binding;
  }

  static @Nullable Method methodOf(Command command) {
    Method own = METHODS.get(command.name());
    return own != null ? own : METHODS.get(command.canonical().name());
  }

  private static Map<String, Method> findMethods() {
    List<Class<?>> topics = new ArrayList<>(Topics.all());
    topics.addAll(ProgramTopics.all());
    Map<String, Method> methods = new HashMap<>();
    for (Class<?> topic : topics) {
      for (Method method : topic.getDeclaredMethods()) {
        Gl mark = method.getAnnotation(Gl.class);
        if (mark == null) {
          continue;
        }
        for (String pattern :
            mark.value().length > 0 ? mark.value() : new String[] {method.getName()}) {
          for (String name : TableText.expand(pattern)) {
            if (methods.put(name, method) != null) {
              throw new IllegalStateException(name + " has two methods");
            }
          }
        }
      }
    }
    return methods;
  }
}
