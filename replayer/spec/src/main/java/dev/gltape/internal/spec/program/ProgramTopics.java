package dev.gltape.internal.spec.program;

import java.util.List;

/** The classes whose methods implement the commands of shaders and programs. */
public final class ProgramTopics {
  private ProgramTopics() {}

  public static List<Class<?>> all() {
    return List.of(
        ShaderCommands.class,
        ProgramCommands.class,
        ProgramQueries.class,
        UniformCommands.class,
        UniformQueries.class,
        FeedbackCommands.class,
        HandleCommands.class);
  }
}
