package dev.gltape.internal.cli;

import dev.gltape.internal.gpu.GpuProvider;
import dev.gltape.internal.target.Targets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Guesses from a glance at a command line which driver it needs. A wrong guess only costs time. */
final class TargetGuess {
  private static final List<String> COMMANDS = List.of("replay", "diff", "shrink", "trim", "probe");
  private static final List<String> TARGET_OPTIONS = List.of("--on", "--b");

  /** With these, there is no worker or it has limits of its own. */
  private static final List<String> OTHER_OPTIONS =
      List.of("-h", "--help", "-V", "--version", "--call-timeout", "--memory-limit");

  private TargetGuess() {}

  /** The name of a {@code gpu} target, or null. */
  static @Nullable String of(String... args) {
    if (args.length == 0 || !COMMANDS.contains(args[0])) {
      return null;
    }
    String target = Targets.DEFAULT;
    for (int i = 1; i < args.length; i++) {
      String[] option = args[i].split("=", 2);
      if (OTHER_OPTIONS.contains(option[0])) {
        return null;
      } else if (TARGET_OPTIONS.contains(option[0])) {
        target = option.length > 1 ? option[1] : i + 1 < args.length ? args[i + 1] : "";
      }
    }
    return target.startsWith(GpuProvider.SCHEME) ? target : null;
  }
}
