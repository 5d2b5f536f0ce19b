package dev.gltape.internal.e2e;

import static dev.gltape.internal.gl.GL.GL_FLOAT;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Replays piglit's shader tests on spec, and compares what they read back with what was recorded.
 * piglit_shader_sweep.py runs this file from source, so it uses no other test class.
 */
final class ProbeComparison {
  private ProbeComparison() {}

  /** Reads lines of a tolerance and a trace, and prints a line for each trace that differs. */
  public static void main(String[] args) {
    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(
            job -> {
              Path trace = Path.of(job[1]);
              difference(trace, Double.parseDouble(job[0]))
                  .ifPresent(reason -> System.out.println(trace.getFileName() + ": " + reason));
            });
  }

  /** The first pixel that differs, the first GL error, or the reason why the replay stopped. */
  static Optional<String> difference(Path file, double tolerance) {
    TraceSource trace = Traces.file(file);
    Map<Long, Call> recorded = probes(trace);
    if (recorded.isEmpty()) {
      return Optional.of("the trace reads no pixel");
    }
    Plan plan = Plan.newBuilder().setResults(true).setErrors(true).build();
    try (Target spec = LocalTarget.of(Backends.choose("spec"))) {
      for (Observation seen : Observations.all(spec, trace, plan)) {
        Call call = seen.hasResult() ? recorded.remove(seen.getCalls() - 1) : null;
        String fault = call == null ? "" : compare(call, seen.getResult(), tolerance);
        if (seen.hasFailure() || seen.hasBuildFailure()) {
          fault = seen.getFailure().getMessage() + seen.getBuildFailure().strip();
        }
        // The runner asks for the limits of extensions that the recording's device had.
        if (seen.hasGlError() && !seen.getFunction().equals("glGetIntegerv")) {
          fault = "GL error " + seen.getGlError();
        }
        if (!fault.isEmpty()) {
          String place = "call " + (seen.getCalls() - 1) + " " + seen.getFunction();
          return Optional.of(SafeText.line(place + ": " + fault));
        }
      }
    }
    return recorded.keySet().stream().findFirst().map(call -> "call " + call + " gave no result");
  }

  private static Map<Long, Call> probes(TraceSource trace) {
    Map<Long, Call> calls = new HashMap<>();
    trace.readAll(
        new TraceSink() {
          @Override
          public void call(Call call) {
            if (call.command().name().equals("glReadPixels")) {
              calls.put(call.number(), call.copy());
            }
          }

          @Override
          public void event(Event event) {}
        });
    return calls;
  }

  private static String compare(Call recorded, CallResult replayed, double tolerance) {
    boolean floats = recorded.intValue(5) == GL_FLOAT;
    ByteBuffer expected = recorded.memory(6);
    ByteBuffer actual = Memory.wrap(replayed.getOutputs(0).getData().toByteArray());
    // piglit rounds the tolerance up to whole steps when it probes bytes.
    double allowed = floats ? tolerance : Math.ceil(tolerance * 255);
    for (int at = 0; at < expected.limit(); at += floats ? Float.BYTES : 1) {
      double wanted = floats ? expected.getFloat(at) : Byte.toUnsignedInt(expected.get(at));
      double found = floats ? actual.getFloat(at) : Byte.toUnsignedInt(actual.get(at));
      if (!(Math.abs(found - wanted) <= allowed)) {
        return "byte " + at + " holds " + found + " instead of " + wanted;
      }
    }
    return "";
  }
}
