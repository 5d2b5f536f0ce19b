package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.util.List;

/** Items as a trace, numbered afresh. */
final class ItemTrace implements TraceSource {
  private final String name;
  private final List<Item> items;

  ItemTrace(String name, List<Item> items) {
    this.name = name;
    this.items = items;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public TraceReader open() {
    return new TraceReader() {
      private int next;
      private long number;

      @Override
      public boolean next(TraceSink sink) {
        if (next > items.size()) {
          return false;
        }
        Item item = next < items.size() ? items.get(next) : new Item(null, Events.END);
        next++;
        Call call = item.call();
        Event event = item.event();
        if (call != null) {
          // A reader's caller may change the call that it is given.
          Call copy = call.copy();
          copy.setNumber(number++);
          sink.call(copy);
        } else if (event != null) {
          sink.event(event);
        }
        return true;
      }

      @Override
      public void close() {}
    };
  }
}
