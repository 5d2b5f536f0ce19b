package dev.gltape.internal.player;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Plays a trace's surfaces, contexts and threads on one thread. What was used last outlives its
 * destruction, so that a program that tidies up still has a last picture and a last state.
 */
final class Windows {
  static final int MAX_SIDE = 16384;
  private static final int MAX_LIVE = 256;
  private static final int MAX_BOUND_THREADS = 4096;
  private static final MakeCurrent NOTHING = MakeCurrent.getDefaultInstance();

  private static final class Slot {
    final Context requested;
    final ShareGroup group;
    @Nullable ContextPlayer player;

    Slot(Context requested, ShareGroup group) {
      this.requested = requested;
      this.group = group;
    }
  }

  private final Stage stage;
  private final Backend backend;
  private final Consumer<ContextPlayer> onFirstUse;
  private final Map<Integer, Slot> contexts = new HashMap<>();
  private final Set<Integer> surfaces = new HashSet<>();
  private final Set<Integer> doomedContexts = new HashSet<>();
  private final Set<Integer> doomedSurfaces = new HashSet<>();
  private final Map<Integer, MakeCurrent> threads = new HashMap<>();
  private int thread;

  /** What the back end has current. It catches up with the thread when something needs it to. */
  private MakeCurrent bound = NOTHING;

  private MakeCurrent lastBound = NOTHING;
  private int lastDrawnSurface;
  private boolean isBehind;
  private @Nullable ContextPlayer current;

  Windows(Stage stage, Consumer<ContextPlayer> onFirstUse) {
    this.stage = stage;
    this.backend = stage.backend();
    this.onFirstUse = onFirstUse;
  }

  /** The thread's context, made current on the back end; null if the thread has none. */
  @Nullable ContextPlayer current() {
    if (isBehind) {
      bind(threads.getOrDefault(thread, NOTHING));
    }
    return current;
  }

  /** As {@link #current}, but also null if that would have to ask anything of the back end. */
  @Nullable ContextPlayer currentIfBound() {
    return isBehind ? null : current;
  }

  /** Makes current the context that was so last, whether or not the program released it. */
  @Nullable ContextPlayer resumeLast() {
    bind(lastBound);
    return current;
  }

  /** The surface that was drawn to last, or else bound last; 0 for none. */
  int lastSurface() {
    return lastDrawnSurface != 0 ? lastDrawnSurface : lastBound.getDraw();
  }

  /** The surface that a swap means; 0 for none. */
  int swapped(int surface) {
    return surface == 0 ? threads.getOrDefault(thread, NOTHING).getDraw() : known(surface);
  }

  boolean wasDrawnTo() {
    return lastDrawnSurface != 0;
  }

  void noteDraw() {
    lastDrawnSurface = bound.getDraw() != 0 ? bound.getDraw() : lastDrawnSurface;
  }

  void switchThread(int id) {
    thread = id;
    isBehind = true;
  }

  void defineSurface(Surface surface) {
    int allowed = stage.plan().getMaxSurfaceSide();
    int limit = allowed > 0 ? Math.min(allowed, MAX_SIDE) : MAX_SIDE;
    long width = Integer.toUnsignedLong(surface.getWidth());
    long height = Integer.toUnsignedLong(surface.getHeight());
    if (surface.getId() == 0) {
      throw TargetException.badTrace("a surface has the id 0; ids count from 1");
    }
    if (width > limit || height > limit) {
      throw TargetException.limit(
          "a surface of " + width + "x" + height + " is over the limit of " + limit + " a side");
    }
    if (surfaces.add(surface.getId()) && surfaces.size() > MAX_LIVE) {
      throw TargetException.limit("more than " + MAX_LIVE + " surfaces exist at once");
    }
    doomedSurfaces.remove(surface.getId());
    // A minimized window has no pixels, which not every window system allows.
    backend.defineSurface(
        surface.toBuilder()
            .setWidth((int) Math.max(width, 1))
            .setHeight((int) Math.max(height, 1))
            .build());
  }

  void createContext(Context context) {
    int id = context.getId();
    if (doomedContexts.contains(id)) {
      release(id);
    }
    if (id == 0 || contexts.containsKey(id)) {
      throw TargetException.badTrace("context " + id + " cannot be created: the id is taken");
    }
    if (contexts.size() == MAX_LIVE) {
      throw TargetException.limit("more than " + MAX_LIVE + " contexts exist at once");
    }
    ShareGroup group = context.getShare() == 0 ? new ShareGroup() : slot(context.getShare()).group;
    // Without error checks, a driver would trust the trace.
    backend.createContext(context.toBuilder().setNoError(false).build());
    contexts.put(id, new Slot(context, group));
    group.contexts++;
  }

  void makeCurrent(MakeCurrent binding) {
    if (binding.getContext() == 0) {
      threads.remove(thread);
    } else {
      threads.put(thread, binding);
    }
    if (threads.size() > MAX_BOUND_THREADS) {
      throw TargetException.limit("more than " + MAX_BOUND_THREADS + " threads have a context");
    }
    bind(threads.getOrDefault(thread, NOTHING));
    destroyUnused();
  }

  void destroyContext(int id) {
    slot(id);
    doomedContexts.add(id);
    destroyUnused();
  }

  void destroySurface(int id) {
    doomedSurfaces.add(known(id));
    destroyUnused();
  }

  private void bind(MakeCurrent binding) {
    isBehind = false;
    if (binding.equals(bound)) {
      return;
    }
    Slot slot = binding.getContext() == 0 ? null : slot(binding.getContext());
    for (int surface : List.of(binding.getDraw(), binding.getRead())) {
      if (surface != 0) {
        known(surface);
      }
    }
    backend.makeCurrent(binding);
    bound = binding;
    current = slot == null ? null : slot.player;
    if (slot != null) {
      lastBound = binding;
      if (current == null) {
        ContextPlayer first = new ContextPlayer(stage, slot.requested, slot.group);
        slot.player = first;
        current = first;
        onFirstUse.accept(first);
      }
    }
  }

  private void destroyUnused() {
    if (doomedContexts.isEmpty() && doomedSurfaces.isEmpty()) {
      return;
    }
    Set<Integer> unusedContexts = new HashSet<>(doomedContexts);
    Set<Integer> unusedSurfaces = new HashSet<>(doomedSurfaces);
    Set<MakeCurrent> inUse = new HashSet<>(threads.values());
    inUse.add(lastBound);
    for (MakeCurrent binding : inUse) {
      unusedContexts.remove(binding.getContext());
      unusedSurfaces.remove(binding.getDraw());
      unusedSurfaces.remove(binding.getRead());
    }
    unusedSurfaces.remove(lastDrawnSurface);
    for (int id : unusedContexts) {
      release(id);
    }
    for (int id : unusedSurfaces) {
      backend.destroySurface(id);
      surfaces.remove(id);
      doomedSurfaces.remove(id);
    }
  }

  private void release(int id) {
    if (bound.getContext() == id) {
      bind(NOTHING);
      isBehind = true;
    }
    threads.values().removeIf(binding -> binding.getContext() == id);
    lastBound = lastBound.getContext() == id ? NOTHING : lastBound;
    ShareGroup group = slot(id).group;
    if (--group.contexts == 0) {
      stage.mappings().forgetGroup(group);
    }
    backend.destroyContext(id);
    contexts.remove(id);
    doomedContexts.remove(id);
  }

  private Slot slot(int context) {
    Slot slot = contexts.get(context);
    if (slot == null) {
      throw TargetException.badTrace("there is no context " + Integer.toUnsignedString(context));
    }
    return slot;
  }

  private int known(int surface) {
    if (!surfaces.contains(surface)) {
      throw TargetException.badTrace("there is no surface " + Integer.toUnsignedString(surface));
    }
    return surface;
  }
}
