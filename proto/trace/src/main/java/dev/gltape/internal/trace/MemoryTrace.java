package dev.gltape.internal.trace;

import dev.gltape.internal.schema.Event;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** A trace held whole in memory, for small ones. Calls are numbered afresh from 0. */
public final class MemoryTrace implements TraceSink, TraceSource {
  private final String name;
  private final List<Consumer<TraceSink>> items = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<Event> events = new ArrayList<>();
  private Event end = Events.END;

  public MemoryTrace(String name) {
    this.name = name;
  }

  public static MemoryTrace copyOf(TraceSource source) {
    MemoryTrace copy = new MemoryTrace(source.name());
    source.readAll(copy);
    return copy;
  }

  @Override
  public void call(Call call) {
    Call kept = call.copy();
    kept.setNumber(calls.size());
    calls.add(kept);
    // Readers may change the call that they are given.
    items.add(sink -> sink.call(kept.copy()));
  }

  @Override
  public void event(Event event) {
    if (event.hasEnd()) {
      end = event;
    } else {
      events.add(event);
      items.add(sink -> sink.event(event));
    }
  }

  public List<Call> calls() {
    return List.copyOf(calls);
  }

  /** The events, the end included. */
  public List<Event> events() {
    List<Event> all = new ArrayList<>(events);
    all.add(end);
    return all;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public TraceReader open() {
    List<Consumer<TraceSink>> all = new ArrayList<>(items);
    all.add(sink -> sink.event(end));
    Iterator<Consumer<TraceSink>> rest = all.iterator();
    return new TraceReader() {
      @Override
      public boolean next(TraceSink sink) {
        if (!rest.hasNext()) {
          return false;
        }
        rest.next().accept(sink);
        return true;
      }

      @Override
      public void close() {}
    };
  }
}
