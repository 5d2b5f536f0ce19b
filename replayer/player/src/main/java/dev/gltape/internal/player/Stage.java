package dev.gltape.internal.player;

import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.memory.InlineArrays;
import dev.gltape.internal.player.memory.Mappings;
import dev.gltape.internal.schema.Plan;

/** What all the contexts of one replay have in common. */
record Stage(
    Backend backend,
    Driver driver,
    Plan plan,
    Outbox outbox,
    Answers answers,
    Mappings mappings,
    InlineArrays inlineArrays) {

  Stage(Backend backend, Plan plan, Outbox outbox) {
    this(
        backend,
        new Driver(backend::execute),
        plan,
        outbox,
        new Answers(),
        new Mappings(backend),
        new InlineArrays());
  }
}
