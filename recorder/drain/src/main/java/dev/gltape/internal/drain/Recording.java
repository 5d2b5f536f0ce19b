package dev.gltape.internal.drain;

import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.support.BadInputException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One run of a program under the taps. */
public final class Recording {
  /** How long a program gets to end by itself, and then how long after SIGTERM. */
  private static final Duration BEFORE_TERM = Duration.ofSeconds(2);

  private static final Duration BEFORE_KILL = Duration.ofSeconds(10);

  /** How long what a command left running gets to make the run's first GL call. */
  private static final Duration BACKGROUND_START = Duration.ofSeconds(10);

  /** Between {@code exec} and loading a tap again, a process holds no lock. */
  private static final Duration EXEC_GAP = Duration.ofMillis(200);

  /**
   * What a run left.
   *
   * @param exitCode the program's, or 0 if it was ended after the frames asked for
   * @param traces one for each process that used GL, OUT first; none if no call was recorded, and
   *     OUT is then a trace without calls
   */
  public record Outcome(int exitCode, List<RecordedTrace> traces) {}

  private final Taps taps;
  private final Consumer<String> notices;
  private final TraceFiles files;
  private final SessionFolder folder;
  private final Drain drain;
  private final List<String> command;
  private final Process process;
  private volatile boolean stopRequested;

  /**
   * Starts the program. Its output must be redirected or read, and {@link #await} must follow.
   *
   * @param program gets the taps added to its environment
   * @param notices takes lines for the user, which may hold a program's text
   */
  public Recording(
      RecordingPlan plan, Taps taps, ProcessBuilder program, Consumer<String> notices) {
    this.taps = taps;
    this.notices = notices;
    command = List.copyOf(program.command());
    int chosen = taps.choose(plan.tap());
    files = new TraceFiles(plan.out());
    folder = new SessionFolder(plan, chosen);
    try {
      taps.install(chosen, folder.path(), program);
      WarmUp.run();
      process = start(program);
    } catch (RuntimeException e) {
      folder.close();
      throw e;
    }
    drain = new Drain(folder, files, notices);
    drain.setCommandPid(process.pid());
  }

  /** Records a program with the installed taps, and returns when it has ended. */
  public static Outcome run(RecordingPlan plan, ProcessBuilder program, Consumer<String> notices) {
    return new Recording(plan, Taps.installed(), program, notices).await();
  }

  /** Ends the program as Ctrl-C would, which leaves a complete trace. Any thread may call it. */
  public void stop() {
    drain.markInterrupted();
    stopRequested = true;
  }

  /** Drains the rings until the program has ended. An interrupt acts as {@link #stop}. */
  public Outcome await() {
    // Channels close when their thread is interrupted, so a private thread does the work.
    FutureTask<Outcome> work = new FutureTask<>(this::drainAll);
    new Thread(work, "gltape drain").start();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return work.get();
        } catch (InterruptedException e) {
          interrupted = true;
          stop();
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private Outcome drainAll() {
    try (folder) {
      awaitCommand();
      int exitCode = process.exitValue();
      if (exitCode == ExitCodes.INTERRUPTED) {
        drain.markInterrupted();
      }
      awaitBackground();
      List<RecordedTrace> traces = drain.finish(exitCode);
      if (traces.isEmpty()) {
        writeEmptyTrace(exitCode);
        notices.accept(explainSilence(exitCode));
      }
      return new Outcome(drain.hasReachedFrameLimit() ? 0 : exitCode, traces);
    }
  }

  private static Process start(ProcessBuilder program) {
    try {
      return program.start();
    } catch (IOException e) {
      String reason = String.valueOf((e.getCause() != null ? e.getCause() : e).getMessage());
      throw new BadInputException(
          "cannot run " + program.command().get(0) + ": " + reason.replaceAll("^error=\\d+, ", ""),
          e);
    }
  }

  private boolean isStopping() {
    return stopRequested || drain.hasReachedFrameLimit();
  }

  private void awaitCommand() {
    while (process.isAlive() && !isStopping()) {
      drain.step();
    }
    drainWhile(process::isAlive, BEFORE_TERM);
    if (process.isAlive()) {
      drain.markInterrupted();
      List<ProcessHandle> terminated = new ArrayList<>(process.descendants().toList());
      terminated.add(process.toHandle());
      terminated.forEach(ProcessHandle::destroy);
      drainWhile(process::isAlive, BEFORE_KILL);
      if (process.isAlive()) {
        terminated.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
      }
    }
  }

  /** A launcher may start the real program in the background and exit. */
  private void awaitBackground() {
    long deadline = System.nanoTime() + BACKGROUND_START.toNanos();
    while (!isStopping() && !drain.hasCalls() && System.nanoTime() - deadline < 0) {
      drainWhile(() -> !drain.hasCalls() && !folder.hasGuests(), EXEC_GAP);
      if (!folder.hasGuests() && !folder.isNamedByAProcess()) {
        break;
      }
      drain.step();
    }
    while (!isStopping() && drain.isReading()) {
      drain.step();
    }
    drainWhile(drain::isReading, BEFORE_TERM);
    if (drain.isReading()) {
      drain.markInterrupted();
    }
  }

  private void drainWhile(BooleanSupplier condition, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (condition.getAsBoolean() && System.nanoTime() - deadline < 0) {
      drain.step();
    }
  }

  private void writeEmptyTrace(int exitCode) {
    ProcessTrace trace = new ProcessTrace(files, "", notices);
    trace.setCommand(command);
    trace.open();
    trace.close("", exitCode);
  }

  private String explainSilence(int exitCode) {
    long used = folder.file().get(Layout.SESSION_TAPS);
    long loaded = folder.file().get(Layout.SESSION_LOADED);
    StringBuilder text = new StringBuilder("no GL calls were recorded");
    if (exitCode != 0) {
      text.append("; the program ended with code " + exitCode + ", perhaps before it could draw");
    }
    if (drain.hasSeenRing()) {
      text.append("; it made a context or a window, and no call in it");
    } else if ((used & Layout.TAP_NATIVE) == 0) {
      text.append(
          loaded == 0
              ? "; the JVM tap records only Java 17 or newer, and no such JVM loaded it"
              : "; the JVM tap records only calls made through LWJGL 3");
      text.append("; for other programs ");
      text.append(taps.nativeProblem().orElse("use --tap native"));
    } else if (loaded == 0) {
      text.append(
          "; the tap was never loaded, as happens when a program is statically linked, setuid,"
              + " 32-bit or sandboxed");
    } else {
      text.append(
          "; no process that it started made a GLX or EGL context. It may draw with Vulkan or in"
              + " software, hand the work to a process that was running already, or clear the"
              + " environment (LD_PRELOAD, JAVA_TOOL_OPTIONS, GLTAPE_SESSION) of its children");
    }
    return text.toString();
  }
}
