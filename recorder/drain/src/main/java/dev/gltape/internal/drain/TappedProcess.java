package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One process that has a ring, from its first record to the end of its trace. */
final class TappedProcess {
  private final SharedFile control;
  private final ProcessTrace trace;
  private final RingReader reader;
  private final Consumer<String> notices;
  private boolean reading = true;
  private boolean replaced;
  private boolean closed;
  private long stoppedAt;
  private String failure = "";

  @FunctionalInterface
  private interface Step {
    void run() throws IOException;
  }

  TappedProcess(
      Path folder, long number, SharedFile control, TraceFiles files, Consumer<String> notices) {
    this.control = control;
    this.notices = notices;
    trace = new ProcessTrace(files, isNative() ? "native" : "jvm", notices);
    reader = new RingReader(folder, number, control, trace);
  }

  long pid() {
    return control.get(Layout.RING_PID);
  }

  long ending() {
    return control.get(Layout.RING_ENDING);
  }

  boolean isReading() {
    return reading;
  }

  boolean isUnderPressure() {
    return reader.isUnderPressure();
  }

  long calls() {
    return trace.calls();
  }

  long nanosSinceStop() {
    return System.nanoTime() - stoppedAt;
  }

  /** Returns the number of bytes read. */
  long poll() {
    try {
      return reading ? reader.poll() : 0;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      abandon(e);
      return 0;
    }
  }

  void flush() {
    attempt(trace::flush);
  }

  /** Reads the ring to its end if the process will write no more. */
  void checkLife() {
    attempt(
        () -> {
          if (reading && (ending() > Layout.ENDING_EXIT || !control.isOwned())) {
            // A ring without an owner, of a process that has a program: it has called exec.
            replaced |=
                isNative() && ProcessHandle.of(pid()).flatMap(p -> p.info().command()).isPresent();
            stopReading();
          }
        });
  }

  /** A later ring of this very process shows an exec, even if the new program has ended since. */
  void noteSuccessor(TappedProcess later) {
    replaced |= !closed && isNative() && ending() == 0 && later.pid() == pid();
  }

  /** Reads what there is. A process that still runs goes on unrecorded. */
  void stopReading() {
    attempt(
        () -> {
          if (reading) {
            control.set(Layout.RING_ABANDONED, 1);
            reader.finish();
            release(!replaced && !control.isOwned());
          }
        });
  }

  /**
   * Writes the end of the trace.
   *
   * @param exitCode null unless this is the command's own process
   * @param interrupted whether the user ended the run, which is no failure
   */
  void close(@Nullable Integer exitCode, boolean interrupted) {
    if (closed) {
      return;
    }
    int code = exitCode == null || replaced ? 0 : exitCode;
    if (ending() == Layout.ENDING_FAILED) {
      failure = "the tap failed, and the recording stopped early";
    } else if (ending() == 0 && !replaced && !interrupted) {
      String call = trace.unfinishedCall();
      failure = ExitCodes.describeDeath(exitCode) + (call.isEmpty() ? "" : " in " + call);
    }
    attempt(() -> trace.close(failure, code));
    closed = true;
  }

  @Nullable RecordedTrace result() {
    return trace.result(failure);
  }

  private boolean isNative() {
    return control.get(Layout.RING_TAP) == Layout.TAP_NATIVE;
  }

  private void attempt(Step step) {
    try {
      if (!closed) {
        step.run();
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      abandon(e);
    }
  }

  /** Whatever went wrong here, the program must not wait for a drain that has given up. */
  private void abandon(Throwable error) {
    control.set(Layout.RING_ABANDONED, 1);
    closed = true;
    String reason = "the recording stopped early: " + explain(error);
    notices.accept(reason + (reading ? "; the program runs on unrecorded" : ""));
    failure = reason + "; the file may lack the last of the calls that were counted";
    release(false);
    try {
      trace.close(failure, 0);
    } catch (RuntimeException alreadyReported) {
      // What was written reads as a trace that is cut short.
    }
  }

  private void release(boolean processIsGone) {
    reading = false;
    stoppedAt = System.nanoTime();
    reader.close(processIsGone);
    SessionFolder.release(control, false);
  }

  private static String explain(Throwable error) {
    Throwable cause = error instanceof UncheckedIOException ? error.getCause() : error;
    if (cause instanceof IOException e) {
      return FileErrors.describe(e);
    }
    if (error instanceof OutOfMemoryError) {
      return "gltape ran out of memory; allow more with GLTAPE_JAVA_OPTIONS=-Xmx8g";
    }
    return error instanceof BadInputException
        ? String.valueOf(error.getMessage())
        : "the ring is damaged, perhaps by a stray write (" + error.getMessage() + ")";
  }
}
