package dev.gltape.internal.e2e;

import java.nio.file.Path;

/** Makes a program that animates by the clock, or seeds from it, draw the same on every run. */
final class SteadyClock {
  private SteadyClock() {}

  /** The builder must start the program itself, as {@link Recorded#of} does. */
  static ProcessBuilder on(ProcessBuilder program) {
    Path library = CProgram.named("steady_clock", "-shared", "-fPIC");
    // The loader would split a path at its spaces, but not a folder of its search path.
    program
        .environment()
        .merge("LD_LIBRARY_PATH", library.getParent().toString(), (old, ours) -> old + ":" + ours);
    program.environment().put("LD_PRELOAD", library.getFileName().toString());
    return program;
  }
}
