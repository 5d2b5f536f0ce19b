package dev.gltape.internal.player;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A single-buffered surface's one buffer goes by {@code GL_FRONT} in one window system and by
 * {@code GL_BACK} in another. This follows a trace's events to tell when the two names mean the
 * same.
 */
final class SingleBuffering {
  private final Set<Integer> singleSurfaces = new HashSet<>();
  private final Set<Integer> esContexts = new HashSet<>();
  private final Set<Integer> affectedThreads = new HashSet<>();
  private int thread;

  void follow(Event event) {
    switch (event.getKindCase()) {
      case THREAD -> thread = event.getThread();
      case SURFACE ->
          note(singleSurfaces, event.getSurface().getId(), event.getSurface().getSingleBuffered());
      case CONTEXT ->
          note(
              esContexts,
              event.getContext().getId(),
              event.getContext().getProfile() == Profile.ES);
      case DESTROY_SURFACE -> singleSurfaces.remove(event.getDestroySurface());
      case DESTROY_CONTEXT -> esContexts.remove(event.getDestroyContext());
      case MAKE_CURRENT -> {
        MakeCurrent binding = event.getMakeCurrent();
        boolean isDesktop = !esContexts.contains(binding.getContext());
        note(affectedThreads, thread, isDesktop && singleSurfaces.contains(binding.getDraw()));
      }
      default -> {}
    }
  }

  /** Whether a query of this constant may now give either name. */
  boolean affects(int pname) {
    return (pname == GL.GL_DRAW_BUFFER || pname == GL.GL_DRAW_BUFFER0 || pname == GL.GL_READ_BUFFER)
        && affectedThreads.contains(thread);
  }

  /** The state, with the one buffer called {@code GL_FRONT}. */
  List<StateValue> normalize(List<StateValue> state) {
    if (!affectedThreads.contains(thread)) {
      return state;
    }
    List<StateValue> normal = new ArrayList<>();
    for (StateValue value : state) {
      boolean isBack = value.getValuesCount() == 1 && value.getValues(0) == GL.GL_BACK;
      StateVariable variable = isBack ? StateTable.find(value.getName()) : null;
      boolean renames = variable != null && affects(variable.pname());
      normal.add(renames ? value.toBuilder().setValues(0, GL.GL_FRONT).build() : value);
    }
    return normal;
  }

  private static void note(Set<Integer> set, int id, boolean belongs) {
    if (belongs) {
      set.add(id);
    } else {
      set.remove(id);
    }
  }
}
