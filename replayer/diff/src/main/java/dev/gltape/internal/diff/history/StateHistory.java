package dev.gltape.internal.diff.history;

import dev.gltape.internal.diff.history.Setters.Setter;
import dev.gltape.internal.diff.judge.Numbers;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows a trace's contexts, display lists and attribute stacks to know who set what. */
public final class StateHistory implements TraceSink {
  private static final int MAX_LIST_NESTING = 64;

  /** Lists that call each other can multiply without end. */
  private static final int MAX_STEPS_PER_CALL = 1_000_000;

  private final Set<Long> refusedCalls;
  private final Map<Integer, Setters> contexts = new HashMap<>();
  private final CurrentContext current = new CurrentContext();
  private final Map<Integer, List<Runnable>> lists = new HashMap<>();
  private final List<Replaced> replacedInCall = new ArrayList<>();
  private final ParameterSetters shared = new ParameterSetters();
  private final BiConsumer<Parameter, Setter> observer;
  private List<Parameter> asked = List.of();
  private Setters setters = new Setters();
  private @Nullable List<Runnable> compiling;
  private int compilingName;
  private boolean executes = true;
  private boolean isInsideBegin;
  private int nesting;
  private int steps;
  private long calls;

  /**
   * Which call had last set a variable once this call was over.
   *
   * @param value NaN, or the value in question, for a display list that sets the variable again
   */
  public record Question(long call, int variable, double value) {
    /**
     * In place of a variable: the light, material, texture setting or uniform that the call gets.
     */
    public static final int PARAMETER = -1;
  }

  private record Replaced(int variable, Setter setter) {}

  /**
   * @param refusedCalls those that raised an error, and so set nothing
   */
  public StateHistory(Set<Long> refusedCalls) {
    this(refusedCalls, (parameter, setter) -> {});
  }

  /**
   * @param observer hears each time that a parameter is set
   */
  StateHistory(Set<Long> refusedCalls, BiConsumer<Parameter, Setter> observer) {
    this.refusedCalls = refusedCalls;
    this.observer = observer;
  }

  /** A question about a variable that still has its initial value gets no answer. */
  public static Map<Question, Long> answer(
      TraceSource trace, Set<Long> refusedCalls, List<Question> questions) {
    Map<Question, Long> answers = new HashMap<>();
    if (questions.isEmpty()) {
      return answers;
    }
    StateHistory history = new StateHistory(refusedCalls);
    try (TraceReader reader = trace.open()) {
      for (Question question :
          questions.stream().sorted(Comparator.comparingLong(Question::call)).toList()) {
        boolean more = true;
        while (more && history.calls <= question.call()) {
          more = reader.next(history);
        }
        Setter setter = history.find(question);
        if (setter != null) {
          answers.put(question, setter.call());
        }
      }
    }
    return answers;
  }

  private @Nullable Setter find(Question question) {
    if (question.variable() == Question.PARAMETER) {
      return asked.isEmpty() ? null : settersOf(asked.get(0)).get(asked.get(0));
    }
    Setter last = setters.get(question.variable());
    if (last == null || last.value() == question.value()) {
      return last;
    }
    for (Replaced replaced : replacedInCall) {
      if (replaced.variable() == question.variable()
          && replaced.setter().value() == question.value()) {
        return replaced.setter();
      }
    }
    return last;
  }

  private ParameterSetters settersOf(Parameter parameter) {
    return parameter.owner().kind().isShared() ? shared : setters.parameters();
  }

  /** The calls whose settings the latest call may have drawn with. */
  public Set<Long> callsInForce() {
    Set<Long> inForce = new HashSet<>();
    setters.all().forEach(setter -> inForce.add(setter.call()));
    replacedInCall.forEach(replaced -> inForce.add(replaced.setter().call()));
    parametersInUse().values().forEach(setter -> inForce.add(setter.call()));
    return inForce;
  }

  /** Leaves out lights that are off, textures that are not bound and other programs' uniforms. */
  Map<Parameter, Setter> parametersInUse() {
    Map<Parameter, Setter> inUse = setters.parameters().of(this::isInUse);
    inUse.putAll(shared.of(this::isInUse));
    return inUse;
  }

  private boolean isInUse(Parameter.Owner owner) {
    // A shader may read lights whether they are on or not.
    boolean hasProgram = setters.selected(GL.GL_CURRENT_PROGRAM) != 0;
    return switch (owner.kind()) {
      case LIGHT -> hasProgram || (hasHad(GL.GL_LIGHTING, 1) && hasHad((int) owner.id(), 1));
      case MATERIAL -> hasProgram || hasHad(GL.GL_LIGHTING, 1);
      case PLANE -> hasHad((int) owner.id(), 1);
      case STIPPLE -> hasHad(GL.GL_POLYGON_STIPPLE, 1);
      case TEXTURE -> owner.id() < 0 || setters.binds(owner.id()) || wasBoundInCall(owner.id());
      case UNIFORM -> hasHad(GL.GL_CURRENT_PROGRAM, (double) owner.id());
      case UNIT, SAMPLER -> true;
    };
  }

  /** Whether a variable has a value, or had it in the display list that was just called. */
  private boolean hasHad(int variable, double value) {
    Setter setter = find(new Question(calls - 1, variable, value));
    return setter != null && setter.value() == value;
  }

  private boolean wasBoundInCall(long texture) {
    return replacedInCall.stream()
        .anyMatch(
            replaced ->
                Setters.isTextureBinding(replaced.variable())
                    && (long) replaced.setter().value() == texture);
  }

  /** The first argument of the call that last set a variable; NaN if none has. */
  public double lastArgument(int variable) {
    Setter setter = setters.get(variable);
    return setter == null ? Double.NaN : setter.value();
  }

  @Override
  public void call(Call call) {
    calls++;
    steps = 0;
    replacedInCall.clear();
    asked = List.of();
    int id = call.command().canonical().id();
    if (isInsideBegin && id != Op.glEndList && !Effect.isAllowedInsideBegin(call.command())) {
      return;
    }
    isInsideBegin = (id == Op.glBegin || isInsideBegin) && id != Op.glEnd && id != Op.glEndList;
    // An error inside a list does not undo the rest of it.
    if (refusedCalls.contains(call.number()) && id != Op.glCallList && id != Op.glCallLists) {
      return;
    }
    if (id == Op.glNewList) {
      compiling = new ArrayList<>();
      compilingName = call.intValue(0);
      executes = call.intValue(1) != GL.GL_COMPILE;
    } else if (id == Op.glEndList && compiling != null) {
      lists.put(compilingName, compiling);
      compiling = null;
      executes = true;
    } else if (id == Op.glDeleteLists) {
      long first = call.value(0);
      long end = first + call.value(1);
      lists
          .keySet()
          .removeIf(
              name -> Integer.toUnsignedLong(name) >= first && Integer.toUnsignedLong(name) < end);
    } else if (id == Op.glLinkProgram || id == Op.glDeleteProgram) {
      shared.forget(new Parameter.Owner(Parameter.Kind.UNIFORM, call.value(0)));
    } else if (id == Op.glDeleteTextures) {
      forgetTextures(call.memory(1));
    } else {
      perform(call, id);
    }
  }

  private void forgetTextures(@Nullable ByteBuffer names) {
    for (int i = 0; names != null && i < names.limit() / Integer.BYTES; i++) {
      shared.forget(
          new Parameter.Owner(Parameter.Kind.TEXTURE, Memory.element(names, ValueType.UINT, i)));
    }
  }

  private void perform(Call call, int id) {
    Effect effect = Effect.of(call.command());
    if (effect.getsOf() != null) {
      asked = Parameter.namedBy(call, effect.getsOf()).apply(setters);
    }
    Runnable action = action(call, id, effect);
    if (action != null && effect.isUnlisted()) {
      action.run();
    } else if (action != null) {
      whenExecuted(action);
    }
  }

  /** Runs an action whenever the latest call takes effect: now, or each time its list is called. */
  public void whenExecuted(Runnable action) {
    if (compiling != null) {
      compiling.add(action);
    }
    if (executes) {
      action.run();
    }
  }

  public boolean isCompiling() {
    return compiling != null;
  }

  /** The id of the current context; 0 if there is none. */
  public int context() {
    return current.context();
  }

  private @Nullable Runnable action(Call call, int id, Effect effect) {
    int first = call.intValue(0);
    return switch (id) {
      case Op.glPushAttrib, Op.glPushClientAttrib ->
          () -> setters.push(id != Op.glPushAttrib, first);
      case Op.glPopAttrib, Op.glPopClientAttrib -> () -> setters.pop(id != Op.glPopAttrib);
      case Op.glCallList -> () -> run(first);
      case Op.glCallLists -> {
        List<Integer> offsets = listOffsets(call);
        yield () -> offsets.forEach(offset -> run(setters.selected(GL.GL_LIST_BASE) + offset));
      }
      default ->
          effect.setsOf() != null
              ? setting(call, effect.setsOf())
              : effect.setsState() ? setting(call, effect) : null;
    };
  }

  private Runnable setting(Call call, Parameter.Kind kind) {
    Setter setter = new Setter(call.number(), Double.NaN);
    Function<Setters, List<Parameter>> named = Parameter.namedBy(call, kind);
    return () -> {
      for (Parameter parameter : named.apply(setters)) {
        Setter replaced = settersOf(parameter).set(parameter, setter);
        if (replaced != null && nesting > 0) {
          replacedInCall.add(new Replaced(Question.PARAMETER, replaced));
        }
        observer.accept(parameter, setter);
      }
    };
  }

  private Runnable setting(Call call, Effect effect) {
    Setter setter =
        new Setter(call.number(), effect.binds() ? (double) call.value(1) : firstArgument(call));
    List<Integer> variables = effect.variables(call);
    return () -> {
      for (int variable : effect.setsMatrix() ? List.of(setters.matrix()) : variables) {
        Setter replaced = setters.set(variable, setter);
        if (replaced != null && nesting > 0) {
          replacedInCall.add(new Replaced(variable, replaced));
        }
      }
    };
  }

  /** For a capability, 1 when it is enabled and 0 when it is disabled. */
  private static double firstArgument(Call call) {
    Command command = call.command();
    if (command.id() == Op.glEnable || command.id() == Op.glDisable) {
      return command.id() == Op.glEnable ? 1 : 0;
    }
    return command.parameterCount() == 0 || command.slot(0).isPointer()
        ? Double.NaN
        : Numbers.of(command.slot(0).type(), call.value(0));
  }

  private static List<Integer> listOffsets(Call call) {
    ValueType type =
        switch (call.intValue(1)) {
          case GL.GL_BYTE -> ValueType.BYTE;
          case GL.GL_UNSIGNED_BYTE -> ValueType.UBYTE;
          case GL.GL_SHORT -> ValueType.SHORT;
          case GL.GL_UNSIGNED_SHORT -> ValueType.USHORT;
          case GL.GL_INT, GL.GL_UNSIGNED_INT -> ValueType.INT;
          case GL.GL_FLOAT -> ValueType.FLOAT;
          default -> ValueType.VOID;
        };
    ByteBuffer names = call.memory(2);
    List<Integer> offsets = new ArrayList<>();
    for (int i = 0;
        names != null && type != ValueType.VOID && i < names.limit() / type.size();
        i++) {
      offsets.add((int) Numbers.of(type, Memory.element(names, type, i)));
    }
    return offsets;
  }

  private void run(int list) {
    if (nesting < MAX_LIST_NESTING) {
      nesting++;
      for (Runnable action : lists.getOrDefault(list, List.of())) {
        if (steps++ > MAX_STEPS_PER_CALL) {
          break;
        }
        action.run();
      }
      nesting--;
    }
  }

  @Override
  public void event(Event event) {
    if (current.follow(event)) {
      setters = contexts.computeIfAbsent(current.context(), id -> new Setters());
    } else if (event.hasDestroyContext()) {
      contexts.remove(event.getDestroyContext());
    }
  }
}
