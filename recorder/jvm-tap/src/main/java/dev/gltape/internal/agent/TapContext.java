package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Driver;
import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.ring.EventWriter;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A context of the program. What it can do is learnt when it is first made current. */
final class TapContext extends Lifetime {
  private final Mappings mappings;
  private final Driver driver;
  private @Nullable ContextView view;

  TapContext(int id, @Nullable TapContext share, Lwjgl lwjgl, ToLongFunction<String> functions) {
    super(id);
    this.mappings = share == null ? new Mappings() : share.mappings;
    this.driver = new Driver(lwjgl, functions);
    mappings.addContext();
  }

  Mappings mappings() {
    return mappings;
  }

  /** Only for the thread on which the context is current. */
  ContextView view() {
    if (view == null) {
      view = new ContextView(driver);
    }
    return view;
  }

  @Override
  void end(EventWriter events) {
    mappings.removeContext();
    events.destroyContext(id());
  }
}
