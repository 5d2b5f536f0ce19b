package dev.gltape.internal.drain;

import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.TraceWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes one process's trace. It gets a file at its first call: many make contexts and no more. */
final class ProcessTrace implements RingSink {
  private static final int MOST_WARNINGS = 1000;
  private static final int MOST_EARLY_EVENTS = 10_000;

  private final TraceFiles files;
  private final Consumer<String> notices;
  private final Origin.Builder origin;
  private final List<Event> early = new ArrayList<>();
  private final Set<String> warnings = new HashSet<>();
  private final BitSet warnedCommands = new BitSet();
  private final CompressionPace pace = new CompressionPace();
  private @Nullable Path file;
  private @Nullable TraceWriter writer;
  private @Nullable ThreadToken thread;
  private int threads;
  private long calls;
  private long swaps;
  private String unfinishedCall = "";

  ProcessTrace(TraceFiles files, String tap, Consumer<String> notices) {
    this.files = files;
    this.notices = notices;
    origin = Origin.newBuilder().setProducer("gltape").setTap(tap);
  }

  @Override
  public void thread(ThreadToken next) {
    if (next != thread) {
      if (next.number < 0) {
        next.number = threads++;
      }
      if (thread != null) {
        write(Event.newBuilder().setThread(next.number).build());
      }
      thread = next;
    }
  }

  @Override
  public void expect(long bytes, boolean isUnderPressure) {
    pace.update(bytes, calls, isUnderPressure, System.nanoTime());
  }

  @Override
  public void call(Call call) {
    if (call.isIncomplete() || call.isUnfinished()) {
      note(call);
    }
    TraceWriter out = writer;
    (out != null ? out : open()).call(call);
    calls++;
  }

  @Override
  public void calls(CallRun run) {
    TraceWriter out = writer;
    (out != null ? out : open()).calls(run);
    calls += run.count();
  }

  @Override
  public void event(Event event) {
    switch (event.getKindCase()) {
      case ORIGIN -> setCommand(event.getOrigin().getCommandList());
      case WARNING -> warn(event.getWarning());
      case SWAP -> {
        swaps++;
        write(event);
      }
      default -> write(event);
    }
  }

  void setCommand(List<String> words) {
    origin.addAllCommand(words);
  }

  long calls() {
    return calls;
  }

  /** The last call that never returned, as "call 12 glFoo", or nothing. */
  String unfinishedCall() {
    return unfinishedCall;
  }

  void flush() {
    if (writer != null) {
      writer.flush();
    }
  }

  /** Ends the trace. */
  void close(String failure, int exitCode) {
    try (TraceWriter out = writer) {
      pace.end();
      writer = null;
      if (out != null) {
        End.Builder end = End.newBuilder().setFailure(failure).setExitCode(exitCode);
        out.event(Event.newBuilder().setEnd(end).build());
      }
    }
  }

  /** Null if the process made no call. */
  @Nullable RecordedTrace result(String failure) {
    String program = origin.getCommandCount() == 0 ? "a program" : origin.getCommand(0);
    program = program.substring(Math.max(program.lastIndexOf('/'), program.lastIndexOf('\\')) + 1);
    return file == null ? null : new RecordedTrace(file, program, calls, swaps, failure);
  }

  /** Gives the trace its file, even if it has no calls. */
  TraceWriter open() {
    file = files.next();
    TraceWriter out = TraceFiles.create(file, pace);
    writer = out;
    out.event(Event.newBuilder().setOrigin(origin).build());
    early.forEach(out::event);
    early.clear();
    return out;
  }

  private void note(Call call) {
    if (call.isUnfinished()) {
      unfinishedCall = "call " + calls + " " + call.command();
    }
    if (call.isIncomplete() && !warnedCommands.get(call.command().id())) {
      warnedCommands.set(call.command().id());
      warn(
          call.command()
              + " uses memory that gltape cannot size or read; such calls are marked incomplete"
              + " and may not replay");
    }
  }

  private void warn(String text) {
    if (warnings.size() < MOST_WARNINGS && warnings.add(text)) {
      notices.accept("warning: " + text);
      write(Events.warning(text));
    }
  }

  private void write(Event event) {
    TraceWriter out = writer;
    if (out != null) {
      out.event(event);
    } else {
      early.add(event);
      if (event.hasCheckpoint() || early.size() > MOST_EARLY_EVENTS) {
        open();
      }
    }
  }
}
