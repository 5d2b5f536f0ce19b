package dev.gltape.internal.cli;

import dev.gltape.internal.drain.RawArguments;
import dev.gltape.internal.drain.RecordedTrace;
import dev.gltape.internal.drain.Recording;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.Taps;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Runs a program and records its OpenGL calls.",
      "The exit code is the program's. Other processes that it starts and that use GL get traces"
          + " beside OUT."
    },
    footer = {
      "  gltape record -o gears.gltape --frames 100 -- glxgears",
      "  gltape record -o game.gltape -- java -jar game.jar"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RecordCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--out"},
      required = true,
      paramLabel = "OUT",
      description = "The trace to write.")
  private Path out;

  @Option(
      names = "--tap",
      paramLabel = "auto|jvm|native",
      defaultValue = "auto",
      description = "auto (the default) takes jvm for LWJGL 3, and native for everything else.")
  private RecordingPlan.Tap tap;

  @Option(
      names = "--frames",
      paramLabel = "N",
      description = "End the program after N frames, and exit 0.")
  private @Nullable Long frames;

  @Option(
      names = "--checkpoints",
      paramLabel = "auto|all|none",
      defaultValue = "auto",
      description =
          "Which frames keep their pixels and state. auto (the default) takes the first, and then"
              + " one a second at most, for about 1%% of the time.")
  private Checkpoints checkpoints;

  @Parameters(
      arity = "1..*",
      paramLabel = "COMMAND",
      parameterConsumer = TakeTheRest.class,
      description = "The program to run.")
  private List<String> command;

  /** Options after the program's name are the program's, even without {@code --}. */
  static final class TakeTheRest implements IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's type
    public void consumeParameters(Stack<String> rest, ArgSpec parameter, CommandSpec spec) {
      List<String> words = new ArrayList<>();
      while (!rest.isEmpty()) {
        words.add(rest.pop());
      }
      parameter.setValue(words);
    }
  }

  @Override
  public Integer call() {
    if (frames != null && frames < 1) {
      throw new BadInputException("--frames must be 1 or more, not " + frames);
    }
    RecordingPlan plan = new RecordingPlan(out, tap, frames == null ? 0 : frames, checkpoints);
    ProcessBuilder program = new ProcessBuilder(RawArguments.preserve(command)).inheritIO();
    CompletableFuture<Recording> started = new CompletableFuture<>();
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    // In place before the program starts, so that no signal can leave it behind without a trace.
    Thread onSignal =
        new Thread(
            () -> {
              CompletableFuture<Void> unused = started.thenAccept(Recording::stop);
              Runtime.getRuntime().halt(exitCode.join());
            });
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      started.complete(new Recording(plan, Taps.installed(), program, this::tell));
      Recording.Outcome outcome = started.join().await();
      outcome.traces().stream().map(RecordedTrace::describe).forEach(this::tell);
      exitCode.complete(outcome.exitCode());
      return outcome.exitCode();
    } finally {
      exitCode.complete(ExitCode.TARGET_FAILED);
      remove(onSignal);
    }
  }

  private static void remove(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and ends the process.
    }
  }

  private void tell(String text) {
    PrintWriter err = spec.commandLine().getErr();
    err.println("gltape: " + SafeText.line(text));
    err.flush();
  }
}
