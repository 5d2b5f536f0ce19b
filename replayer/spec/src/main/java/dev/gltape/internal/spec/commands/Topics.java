package dev.gltape.internal.spec.commands;

import java.util.List;

/** The classes whose methods implement the commands, but for those of shaders. */
public final class Topics {
  private Topics() {}

  public static List<Class<?>> all() {
    return List.of(
        VertexCommands.class,
        ArrayCommands.class,
        VertexArrayCommands.class,
        BufferCommands.class,
        BufferMapping.class,
        DrawCommands.class);
  }
}
