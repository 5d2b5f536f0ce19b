package dev.gltape.internal.trace;

import dev.gltape.internal.schema.Event;

/** Takes a trace's calls and events in order. I/O errors are {@code UncheckedIOException}s. */
public interface TraceSink {
  /** The call and its memory are valid only until this returns. */
  void call(Call call);

  void event(Event event);
}
