package dev.gltape.internal.ring;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What follows the {@code =} of {@code -javaagent}: {@code out=FILE,frames=N,checkpoints=MODE}. */
record AgentOptions(@Nullable String out, long frames, Checkpoints checkpoints) {
  private static final String USAGE =
      "; the agent takes out=FILE[,frames=N][,checkpoints=auto|all|none]";

  /** A comma that no {@code name=} follows is part of the value, so a file name may hold one. */
  static AgentOptions parse(@Nullable String text) {
    String out = null;
    long frames = 0;
    Checkpoints checkpoints = Checkpoints.AUTO;
    if (text == null || text.isEmpty()) {
      return new AgentOptions(null, frames, checkpoints);
    }
    for (String option : text.split(",(?=[a-z]+=)", -1)) {
      int equals = option.indexOf('=');
      String value = option.substring(equals + 1);
      try {
        switch (value.isEmpty() ? "" : option.substring(0, equals + 1)) {
          case "out=" -> out = value;
          case "frames=" -> frames = positive(value);
          case "checkpoints=" -> checkpoints = Checkpoints.valueOf(value.toUpperCase(Locale.ROOT));
          default -> throw new IllegalArgumentException();
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("bad agent option '" + option + "'" + USAGE, e);
      }
    }
    if (out == null) {
      throw new IllegalArgumentException("the agent has no out=FILE" + USAGE);
    }
    return new AgentOptions(out, frames, checkpoints);
  }

  private static long positive(String text) {
    long value = Long.parseLong(text);
    if (value < 1) {
      throw new IllegalArgumentException();
    }
    return value;
  }
}
