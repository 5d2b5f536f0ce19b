package dev.gltape.internal.diff.history;

import dev.gltape.internal.schema.Event;
import java.util.HashMap;
import java.util.Map;

/** Follows a trace's events to know which context its calls go to. */
public final class CurrentContext {
  private final Map<Integer, Integer> contextOfThread = new HashMap<>();
  private int thread;
  private int context;

  /** Tells whether the event may have changed the context. */
  public boolean follow(Event event) {
    if (event.hasThread()) {
      thread = event.getThread();
    } else if (event.hasMakeCurrent()) {
      contextOfThread.put(thread, event.getMakeCurrent().getContext());
    } else {
      return false;
    }
    context = contextOfThread.getOrDefault(thread, 0);
    return true;
  }

  /** 0 if the thread has none. */
  public int context() {
    return context;
  }
}
