package dev.gltape.internal.diff;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;

/** Tells whether a trace holds anything for a replay to be compared with. */
public final class Recordings {
  private Recordings() {}

  /**
   * Whether it has a checkpoint or a query's answer. Names and locations do not count: a trace
   * written by hand needs them too.
   */
  public static boolean holdsObservations(TraceSource trace) {
    Finder finder = new Finder();
    try (TraceReader reader = trace.open()) {
      boolean more = true;
      while (more && !finder.hasFound) {
        more = reader.next(finder);
      }
    }
    return finder.hasFound;
  }

  /** Object names, locations and addresses are context. */
  public static boolean isName(Parameter parameter) {
    return parameter.attributes().has("kind")
        || parameter.attributes().has("location")
        || parameter.attributes().has("index")
        || parameter.elementType() == ValueType.HANDLE
        || (parameter.isPointer() && parameter.name().equals(Parameter.RESULT));
  }

  private static final class Finder implements TraceSink {
    boolean hasFound;

    @Override
    public void call(Call call) {
      hasFound = call.hasResult() && !isName(call.command().result());
      for (int slot = 0; slot < call.command().parameterCount(); slot++) {
        Parameter parameter = call.command().slot(slot);
        hasFound |= parameter.isOutput() && call.memory(slot) != null && !isName(parameter);
      }
    }

    @Override
    public void event(Event event) {
      hasFound = event.hasCheckpoint();
    }
  }
}
