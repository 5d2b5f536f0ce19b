package dev.gltape.internal.diff;

import dev.gltape.internal.diff.history.Effect;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.text.CallText;
import org.jspecify.annotations.Nullable;

/** Fetches calls by rising number. It opens the trace only when first asked. */
public final class CallCursor implements AutoCloseable {
  private static final int MAX_TEXT = 200;

  private final TraceSource trace;
  private final Tracker tracker = new Tracker();
  private @Nullable TraceReader reader;

  public CallCursor(TraceSource trace) {
    this.trace = trace;
  }

  /** Null if the trace has no such call, or the cursor has passed it. */
  public @Nullable Call at(long number) {
    if (reader == null) {
      reader = trace.open();
    }
    tracker.wanted = number;
    boolean more = true;
    while (more && tracker.seen <= number) {
      more = reader.next(tracker);
    }
    return tracker.held != null && tracker.held.number() == number ? tracker.held : null;
  }

  /** As {@link #at}, in words. */
  public @Nullable CallRef describe(Party party, long number) {
    Call call = at(number);
    return call == null ? null : describe(party, tracker.frame, call);
  }

  public static CallRef describe(Party party, long frame, Call call) {
    String text = CallText.format(call);
    String shown = text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text;
    return new CallRef(party, frame, call.number(), call.command().name(), shown);
  }

  /** The latest draw of its frame up to this call; the call itself if there is none. */
  long drawUpTo(long number) {
    return at(number) == null || tracker.latestDraw < 0 ? number : tracker.latestDraw;
  }

  /** The first call since the latest {@code glBegin} that is not allowed after it, or -1. */
  long intruder() {
    return tracker.intruder;
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.close();
    }
  }

  private static final class Tracker implements TraceSink {
    long wanted;
    long seen;
    long frame;
    boolean isInsideBegin;
    long intruder = -1;
    long latestDraw = -1;
    @Nullable Call held;

    @Override
    public void call(Call call) {
      int id = call.command().id();
      if (!isInsideBegin) {
        intruder = -1;
      } else if (intruder < 0 && !Effect.isAllowedInsideBegin(call.command())) {
        intruder = seen;
      }
      isInsideBegin = id == Op.glBegin || (isInsideBegin && id != Op.glEnd);
      latestDraw = call.command().draws() ? seen : latestDraw;
      if (seen++ == wanted) {
        held = call.copy();
      }
    }

    @Override
    public void event(Event event) {
      if (event.hasSwap()) {
        frame++;
        latestDraw = -1;
      }
    }
  }
}
