package dev.gltape.internal.drain;

import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.SafeText;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;

/** The drain that an agent with {@code out=FILE} starts. Arguments: file, frames, checkpoints. */
public final class AgentDrain {
  private AgentDrain() {}

  public static void main(String[] args) {
    RecordingPlan plan =
        new RecordingPlan(
            Path.of(args[0]), Tap.JVM, Long.parseLong(args[1]), Checkpoints.valueOf(args[2]));
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    try {
      TraceFiles files = new TraceFiles(plan.out());
      try (SessionFolder folder = new SessionFolder(plan, Layout.TAP_JVM)) {
        Drain drain = new Drain(folder, files, AgentDrain::tell);
        // Ctrl-C reaches this process too. It stays until the program has ended.
        Runtime.getRuntime().addShutdownHook(new Thread(done::join));
        new PrintStream(System.out, true, StandardCharsets.UTF_8).println(folder.path());
        WarmUp.run();
        CompletableFuture<Void> agentGone = CompletableFuture.runAsync(AgentDrain::awaitEndOfInput);
        while (!agentGone.isDone() && (!drain.hasSeenRing() || drain.isExpecting())) {
          drain.step();
        }
        drain.finish(null).forEach(trace -> tell(trace.describe()));
        if (!drain.hasCalls()) {
          tell("no GL calls were recorded: the program made a context, and no call in it");
        }
      }
    } catch (BadInputException e) {
      tell(String.valueOf(e.getMessage()));
    } finally {
      done.complete(true);
    }
    // Leaving in good order would wait 300 ms for the thread that reads the input.
    Runtime.getRuntime().halt(0);
  }

  /** The agent writes nothing, so this returns when its process ends. */
  private static void awaitEndOfInput() {
    try {
      System.in.readAllBytes();
    } catch (IOException e) {
      tell("lost the agent: " + e.getMessage());
    }
  }

  private static void tell(String text) {
    System.err.println("gltape: " + SafeText.line(text));
  }
}
