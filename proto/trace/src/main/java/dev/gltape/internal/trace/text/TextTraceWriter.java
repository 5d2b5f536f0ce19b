package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.MemoryRegion;
import dev.gltape.internal.trace.TraceWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a text trace that reads back as the same calls and events. */
public final class TextTraceWriter implements TraceWriter {
  private static final int WINDOW_EVENTS = 3;

  private final Writer out;

  /** The first events, held back in case they are the plain window of a short {@code @context}. */
  private final List<Event> opening = new ArrayList<>();

  private boolean opened;
  private boolean ended;

  /** Closing the writer closes the stream. */
  public TextTraceWriter(OutputStream stream) {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
  }

  @Override
  public void call(Call call) {
    if (call.command().id() == Command.UNKNOWN_ID) {
      throw new BadInputException(
          "call %d %s is not in this gltape's API table, so only the binary form can hold it"
              .formatted(call.number(), call.command()));
    }
    writeOpening();
    for (MemoryRegion region : call.clientMemory()) {
      line(
          "@memory " + ScalarText.hex(region.address()) + " " + MemoryText.encoded(region.bytes()));
    }
    line(CallText.formatLossless(call));
  }

  @Override
  public void event(Event event) {
    ended |= event.hasEnd();
    if (opened) {
      write(event);
    } else {
      opening.add(event);
      if (opening.size() == WINDOW_EVENTS) {
        writeOpening();
      }
    }
  }

  private void writeOpening() {
    if (opened) {
      return;
    }
    opened = true;
    if (opensWithPlainWindow()) {
      line(
          "@context %s %s"
              .formatted(
                  EventText.settings(opening.get(0).getSurface()),
                  EventText.settings(opening.get(1).getContext())));
    } else {
      line("@gltape " + TextTraceReader.VERSION);
      opening.forEach(this::write);
    }
  }

  private boolean opensWithPlainWindow() {
    return opening.size() == WINDOW_EVENTS
        && opening.get(0).getSurface().getId() == 1
        && opening.get(1).getContext().getId() == 1
        && opening.equals(Events.window(opening.get(0).getSurface(), opening.get(1).getContext()));
  }

  private void write(Event event) {
    if (!event.equals(Events.END)) {
      line(EventText.format(event));
    }
  }

  private void line(String text) {
    try {
      out.append(text).append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void flush() {
    writeOpening();
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    try (out) {
      if (!ended) {
        event(Events.failedEnd("the trace was closed before its end"));
      }
      writeOpening();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
