package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.diff.reduce.Part.Kind;
import dev.gltape.internal.player.Images;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Streams the wanted frames of a trace, after those parts of the earlier ones that are kept. */
record TrimmedTrace(TraceSource whole, Span frames, Set<Part> parts) implements TraceSource {
  @Override
  public String name() {
    return whole.name();
  }

  @Override
  public TraceReader open() {
    return new Filter(whole.open());
  }

  private final class Filter implements TraceReader, TraceSink {
    private final TraceReader reader;
    private final Sorter sorter = new Sorter();
    private TraceSink sink = this;
    private long number;
    private boolean hasGiven;
    private boolean hasEnded;

    Filter(TraceReader reader) {
      this.reader = reader;
    }

    @Override
    public boolean next(TraceSink taker) {
      sink = taker;
      hasGiven = false;
      while (!hasGiven && !hasEnded) {
        if (sorter.frame() > frames.getLast() || !reader.next(this)) {
          give(Events.END);
        }
      }
      return hasGiven;
    }

    @Override
    public void call(Call call) {
      if (isWanted() || isKept(sorter.sort(call), call.number())) {
        call.setNumber(number++);
        hasGiven = true;
        sink.call(call);
      }
    }

    private boolean isWanted() {
      return sorter.frame() >= frames.getFirst();
    }

    private boolean isKept(@Nullable Kind kind, long call) {
      return kind == Kind.UPLOAD
          ? isKept(Kind.STATE, call) && parts.contains(new Part(kind, call))
          : kind != null && parts.contains(new Part(kind, sorter.frame()));
    }

    @Override
    public void event(Event event) {
      if (event.hasCheckpoint() && isWanted()) {
        give(colorOnly(event.getCheckpoint()));
      } else if (isWanted()
          || (event.hasMappedWrite()
              ? isKept(Kind.STATE, -1)
              : !event.hasSwap() && !event.hasCheckpoint())) {
        give(event);
      }
      sorter.event(event);
    }

    /** Colour is all that is checked to be as it was. */
    private static Event colorOnly(Snapshot checkpoint) {
      Snapshot.Builder kept = Snapshot.newBuilder();
      checkpoint.getImagesList().stream().filter(Images::isColor).forEach(kept::addImages);
      return Event.newBuilder().setCheckpoint(kept).build();
    }

    private void give(Event event) {
      hasGiven = true;
      hasEnded = event.hasEnd();
      sink.event(event);
    }

    @Override
    public void close() {
      reader.close();
    }
  }
}
