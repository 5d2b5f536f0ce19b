package dev.gltape.internal.diff;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;

/** Targets in this process, and small traces to play on them. */
public final class Fixtures {
  /** Coordinates are pixels of a 64x64 surface, and depth is z from 0 (near) to 1. */
  public static final String WINDOW =
      """
      @context size=64x64
      glMatrixMode(GL_PROJECTION)
      glOrtho(0, 64, 0, 64, 0, -1)
      """;

  public static final String CLEAR =
      "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)\n";

  private Fixtures() {}

  /** "gpu" is the machine's default driver, which can play only one side at a time here. */
  public static Target target(String name) {
    return name.equals(Side.RECORDED)
        ? new RecordedTarget()
        : LocalTarget.of(name, Backends.choose(name));
  }

  public static Backend backend(String scheme) {
    return Backends.provider(scheme).open(Backends.choose(scheme));
  }

  public static Comparison compare(String gls, String a, String b) {
    return compare(Traces.text(gls), target(a), target(b));
  }

  public static Comparison compare(TraceSource trace, Target a, Target b) {
    return Differ.compare(new Side(trace, a), new Side(trace, b));
  }

  public static Finding worst(Comparison comparison) {
    return comparison.worst().orElseThrow(() -> new AssertionError("the sides are identical"));
  }

  /** A draw in immediate mode, from x and y of each vertex. */
  public static String draw(String mode, double... coordinates) {
    StringBuilder text = new StringBuilder("glBegin(GL_" + mode + ")\n");
    for (int i = 0; i < coordinates.length; i += 2) {
      text.append("glVertex2f(" + coordinates[i] + ", " + coordinates[i + 1] + ")\n");
    }
    return text + "glEnd()\n";
  }

  public static List<Call> calls(String gls) {
    return MemoryTrace.copyOf(Traces.text(gls)).calls();
  }

  /** The number of the last call of a command. */
  public static long lastCall(String gls, String command) {
    return calls(gls).stream()
        .filter(call -> call.command().name().equals(command))
        .mapToLong(Call::number)
        .max()
        .orElseThrow();
  }
}
