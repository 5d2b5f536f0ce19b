package dev.gltape.internal.diff.history;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.trace.Call;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command does to the state, as corrections-effects.txt says.
 *
 * @param sets the variables that it always sets
 * @param setsNamed its first argument names the variable
 * @param binds its first argument is a target, whose binding it sets
 * @param setsMatrix it changes the matrix of the current mode
 * @param isUnlisted it runs at once even while a display list is compiled
 * @param readsFramebuffer what was drawn may outlive the frame through it
 * @param setsOf the kind of parameter that it sets, outside the state table
 * @param getsOf the kind that it asks for
 */
public record Effect(
    List<Integer> sets,
    boolean setsNamed,
    boolean binds,
    boolean setsMatrix,
    boolean isUnlisted,
    boolean readsFramebuffer,
    Parameter.@Nullable Kind setsOf,
    Parameter.@Nullable Kind getsOf) {
  private static final Effect NONE =
      new Effect(List.of(), false, false, false, false, false, null, null);
  private static final AtomicReferenceArray<Effect> BY_ID =
      new AtomicReferenceArray<>(ApiTable.size());
  private static final ConcurrentMap<Integer, List<Integer>> BINDINGS = new ConcurrentHashMap<>();
  private static final int MAX_REMEMBERED_TARGETS = 256;

  public static Effect of(Command command) {
    if (command.id() == Command.UNKNOWN_ID) {
      return NONE;
    }
    if (BY_ID.get(command.id()) == null) {
      BY_ID.set(command.id(), parse(command.attributes()));
    }
    return BY_ID.get(command.id());
  }

  private static Effect parse(Attributes facts) {
    List<Integer> sets =
        facts.list("sets").stream()
            .map(name -> Objects.requireNonNull(StateTable.find("GL_" + name), name).pname())
            .toList();
    return new Effect(
        sets,
        facts.has("sets-named"),
        facts.has("binds"),
        facts.has("sets-matrix"),
        facts.has("at-once"),
        facts.has("reads-framebuffer"),
        kind(facts.get("sets-of")),
        kind(facts.get("gets-of")));
  }

  private static Parameter.@Nullable Kind kind(@Nullable String name) {
    return name == null ? null : Parameter.Kind.valueOf(name);
  }

  public boolean setsParameter() {
    return setsOf != null;
  }

  /** Only of core commands is it known that they are not; extensions add many that are. */
  public static boolean isAllowedInsideBegin(Command command) {
    Attributes facts = command.attributes();
    return !facts.has("gl") || facts.has("in-begin");
  }

  public boolean setsState() {
    return !sets.isEmpty() || setsNamed || binds || setsMatrix;
  }

  /** The variables that this call sets, but for a matrix. */
  List<Integer> variables(Call call) {
    if (setsNamed) {
      return List.of(call.intValue(0));
    }
    return binds ? bindingsOf(call.intValue(0)) : sets;
  }

  static List<Integer> bindingsOf(int target) {
    return BINDINGS.size() < MAX_REMEMBERED_TARGETS
        ? BINDINGS.computeIfAbsent(target, Effect::bindings)
        : bindings(target);
  }

  /** {@code GL_ARRAY_BUFFER_BINDING} for {@code GL_ARRAY_BUFFER}; textures put the word second. */
  private static List<Integer> bindings(int target) {
    if (target == GL.GL_FRAMEBUFFER) {
      return List.of(GL.GL_DRAW_FRAMEBUFFER_BINDING, GL.GL_READ_FRAMEBUFFER_BINDING);
    }
    return ConstantTable.withValue(target).stream()
        .flatMap(
            c ->
                Stream.of(
                    c.name() + "_BINDING", c.name().replace("GL_TEXTURE_", "GL_TEXTURE_BINDING_")))
        .map(StateTable::find)
        .filter(variable -> variable != null && variable.kind() != null)
        .map(StateVariable::pname)
        .distinct()
        .toList();
  }
}
