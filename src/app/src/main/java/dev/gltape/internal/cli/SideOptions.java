package dev.gltape.internal.cli;

import dev.gltape.internal.diff.Recordings;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.trace.TraceSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The two targets that are compared. */
final class SideOptions {
  @Option(
      names = "--a",
      paramLabel = "TARGET",
      description = "Default: recorded, or spec when the trace holds nothing recorded.")
  private @Nullable String a;

  @Option(names = "--b", paramLabel = "TARGET", description = "Default: gpu.")
  private String b = "gpu";

  String a(TraceSource trace) {
    if (a != null) {
      return a;
    }
    return Recordings.holdsObservations(trace) ? Side.RECORDED : "spec";
  }

  String b() {
    return b;
  }
}
