package dev.gltape.internal.trace.text;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.MemoryRegion;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Streams a text trace, a statement at a time. */
public final class TextTraceReader implements TraceReader {
  static final int VERSION = 1;

  private final Reader text;
  private final Scanner in;
  private final ScalarParser scalars;
  private final MemoryParser memory;
  private final CallParser calls;
  private final DirectiveParser directives;
  private final Call call = new Call(ApiTable.command(0));
  private final Queue<Event> events = new ArrayDeque<>();
  private final List<MemoryRegion> regions = new ArrayList<>();
  private long callCount;
  private boolean needsContext = true;
  private boolean ended;

  /** Closing the reader closes the stream. */
  public TextTraceReader(InputStream stream, String name) throws IOException {
    text = new TypedText(stream);
    in = new Scanner(text, name);
    scalars = new ScalarParser(in);
    memory = new MemoryParser(in, scalars);
    calls = new CallParser(in, scalars, memory);
    directives = new DirectiveParser(in, scalars, memory);
  }

  @Override
  public boolean next(TraceSink sink) {
    while (events.isEmpty()) {
      if (ended) {
        return false;
      }
      if (!findStatement()) {
        end(Events.END);
      } else if (in.accept('@')) {
        readDirective(in.word());
      } else if (needsContext) {
        addDefaultWindow();
      } else {
        readCall();
        sink.call(call);
        return true;
      }
    }
    sink.event(events.remove());
    return true;
  }

  /** Skips empty statements; false at the end of the file. */
  private boolean findStatement() {
    boolean skipped = true;
    while (skipped) {
      skipped = in.accept('\n') || in.accept(';');
    }
    return in.peek() != Scanner.END;
  }

  private void addDefaultWindow() {
    if (needsContext) {
      events.addAll(directives.defaultWindow());
      needsContext = false;
    }
  }

  private void readCall() {
    calls.read(call, callCount++);
    endStatement();
    regions.forEach(region -> call.addClientMemory(region.address(), region.bytes()));
    regions.clear();
  }

  private void readDirective(String name) {
    switch (name) {
      case "gltape" -> readVersion();
      case "memory" -> readRegion();
      default -> {
        if (name.equals("frame")) {
          addDefaultWindow();
        }
        needsContext &= !name.equals("context");
        List<Event> read = directives.read(name);
        if (name.equals("end")) {
          end(read.get(0));
        } else {
          events.addAll(read);
        }
      }
    }
    endStatement();
    if (ended && findStatement()) {
      throw in.expected("nothing after @end");
    }
  }

  private void readVersion() {
    long version = scalars.read(ValueType.UINT);
    if (version != VERSION) {
      throw in.error("this gltape reads text up to version " + VERSION + ", not " + version);
    }
    // A file that gltape wrote says everything, so nothing is assumed for it.
    needsContext = false;
  }

  private void readRegion() {
    if (regions.size() == Call.MAX_CLIENT_REGIONS) {
      throw in.error("a call has more than " + Call.MAX_CLIENT_REGIONS + " @memory lines");
    }
    regions.add(new MemoryRegion(scalars.read(ValueType.HANDLE), memory.read(ValueType.VOID)));
  }

  private void endStatement() {
    if (!in.atStatementEnd()) {
      throw in.expected("the end of the line");
    }
  }

  private void end(Event end) {
    if (!regions.isEmpty()) {
      throw in.error("@memory must be followed by the call that reads it");
    }
    if (directives.hasPendingImages()) {
      throw in.error("@image must be followed by its @checkpoint");
    }
    events.add(end);
    ended = true;
  }

  @Override
  public void close() {
    try {
      text.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
