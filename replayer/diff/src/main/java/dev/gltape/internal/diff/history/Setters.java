package dev.gltape.internal.diff.history;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The call that last set each variable of one context, through its attribute stacks too. */
final class Setters {
  /**
   * More than any implementation's; a push beyond its own limit is an error and never gets here.
   */
  private static final int MAX_STACK_DEPTH = 256;

  private static final String CLIENT = "CLIENT_";

  private final Map<Slot, Setter> current = new HashMap<>();
  private final ParameterSetters parameters = new ParameterSetters();
  private final Deque<Saved> serverStack = new ArrayDeque<>();
  private final Deque<Saved> clientStack = new ArrayDeque<>();

  /**
   * @param value the call's first argument or the name that it binds, or NaN
   */
  record Setter(long call, double value) {}

  private record Slot(int variable, int unit) {}

  private record Saved(int mask, Map<Slot, Setter> setters, Map<Parameter, Setter> parameters) {}

  @Nullable Setter get(int variable) {
    return current.get(slot(variable));
  }

  /** Returns the setter that it replaces. */
  @Nullable Setter set(int variable, Setter setter) {
    return StateTable.find(variable) == null ? null : current.put(slot(variable), setter);
  }

  Collection<Setter> all() {
    return current.values();
  }

  /** Those of the parameters that belong to the context. */
  ParameterSetters parameters() {
    return parameters;
  }

  /** Whether a texture is bound to any target of any unit. */
  boolean binds(long texture) {
    return current.entrySet().stream()
        .anyMatch(
            entry ->
                isTextureBinding(entry.getKey().variable()) && entry.getValue().value() == texture);
  }

  static boolean isTextureBinding(int pname) {
    StateVariable variable = StateTable.find(pname);
    return variable != null && "texture".equals(variable.kind());
  }

  int activeUnit() {
    return Math.max(0, selected(GL.GL_ACTIVE_TEXTURE) - GL.GL_TEXTURE0);
  }

  /** The matrix that matrix commands change now. */
  int matrix() {
    return switch (selected(GL.GL_MATRIX_MODE)) {
      case GL.GL_PROJECTION -> GL.GL_PROJECTION_MATRIX;
      case GL.GL_TEXTURE -> GL.GL_TEXTURE_MATRIX;
      default -> GL.GL_MODELVIEW_MATRIX;
    };
  }

  /** The value that was last given to a variable that selects others; 0 if none was. */
  int selected(int variable) {
    Setter setter = current.get(new Slot(variable, 0));
    return setter == null ? 0 : (int) setter.value();
  }

  private Slot slot(int pname) {
    StateVariable variable = StateTable.find(pname);
    boolean isPerUnit = variable != null && variable.isPerTextureUnit();
    return new Slot(pname, isPerUnit ? activeUnit() : 0);
  }

  void push(boolean isClient, int mask) {
    Deque<Saved> stack = isClient ? clientStack : serverStack;
    if (stack.size() < MAX_STACK_DEPTH) {
      stack.push(
          new Saved(
              mask,
              new HashMap<>(current),
              parameters.of(owner -> !isClient && owner.kind().isSavedBy(mask))));
    }
  }

  /** What a pop restores was set by the calls before the push. */
  void pop(boolean isClient) {
    Saved saved = (isClient ? clientStack : serverStack).poll();
    if (saved == null) {
      return;
    }
    parameters.restore(
        owner -> !isClient && owner.kind().isSavedBy(saved.mask()), saved.parameters());
    for (Slot slot : current.keySet().toArray(Slot[]::new)) {
      Setter earlier = saved.setters().get(slot);
      if (!Objects.equals(current.get(slot), earlier)
          && isSaved(slot.variable(), isClient, saved.mask())) {
        current.compute(slot, (unused, later) -> earlier);
      }
    }
  }

  private static boolean isSaved(int pname, boolean isClient, int mask) {
    StateVariable variable = StateTable.find(pname);
    return variable != null
        && variable.attributeGroups().stream()
            .filter(group -> group.startsWith(CLIENT) == isClient)
            .map(group -> ConstantTable.find("GL_" + group + "_BIT"))
            .anyMatch(bit -> isIn(bit, mask));
  }

  private static boolean isIn(@Nullable Constant bit, int mask) {
    return bit != null && (bit.value() & mask) != 0;
  }
}
