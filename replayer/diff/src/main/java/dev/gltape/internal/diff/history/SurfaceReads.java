package dev.gltape.internal.diff.history;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;

/** Tells whether what a trace draws may come back, through a copy or a query, into later draws. */
public final class SurfaceReads implements TraceSink {
  private boolean hasAny;
  private long calls;

  private SurfaceReads() {}

  /** Looks at the calls up to this one. */
  public static boolean mayOccur(TraceSource trace, long lastCall) {
    SurfaceReads reads = new SurfaceReads();
    try (TraceReader reader = trace.open()) {
      boolean more = true;
      while (more && !reads.hasAny && reads.calls <= lastCall) {
        more = reader.next(reads);
      }
    }
    return reads.hasAny;
  }

  @Override
  public void call(Call call) {
    calls++;
    Effect effect = Effect.of(call.command());
    hasAny |=
        switch (call.command().canonical().id()) {
          case Op.glBeginQuery, Op.glBeginQueryIndexed, Op.glCopyPixels -> true;
          // Without a buffer, the pixels go only to the program, whose calls are already fixed.
          case Op.glReadPixels, Op.glReadnPixels -> false;
          default ->
              effect.readsFramebuffer()
                  || (effect.binds() && call.intValue(0) == GL.GL_PIXEL_PACK_BUFFER);
        };
  }

  @Override
  public void event(Event event) {}
}
