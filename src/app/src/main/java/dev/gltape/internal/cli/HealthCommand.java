package dev.gltape.internal.cli;

import com.google.gson.JsonObject;
import dev.gltape.internal.remote.Endpoint;
import dev.gltape.internal.remote.RemoteTarget;
import dev.gltape.internal.schema.Health;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Asks a replay host how it is. Exits 0 if it takes replays, and 3 if not.",
    footer = "  gltape health gltape://127.0.0.1:" + Endpoint.DEFAULT_PORT + " --json")
final class HealthCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RemoteOptions remote;

  @Parameters(
      paramLabel = "HOST",
      arity = "0..1",
      description = "HOST:PORT or gltape://HOST:PORT. Default: ${DEFAULT-VALUE}.")
  private String address = "127.0.0.1:" + Endpoint.DEFAULT_PORT;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public Integer call() {
    Health health;
    try (RemoteTarget host =
        remote.open(address.contains("://") ? address : RemoteTarget.SCHEME + address)) {
      health = host.health();
    }
    JsonObject facts = facts(health);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(facts);
    } else {
      facts.asMap().forEach((key, value) -> out.printf("%-17s %s%n", key, value.getAsString()));
    }
    return health.getStopping() ? ExitCode.TARGET_FAILED : ExitCode.FINE;
  }

  private static JsonObject facts(Health health) {
    JsonObject facts = new JsonObject();
    facts.addProperty("status", health.getStopping() ? "stopping" : "ok");
    facts.addProperty("uptime_seconds", health.getUptimeSeconds());
    facts.addProperty("running", health.getRunning());
    facts.addProperty("max_running", health.getMaxRunning());
    facts.addProperty("waiting", health.getWaiting());
    facts.addProperty("max_waiting", health.getMaxWaiting());
    facts.addProperty("cached_bytes", health.getCachedBytes());
    facts.addProperty("max_cached_bytes", health.getMaxCachedBytes());
    facts.addProperty("finished", health.getFinished());
    facts.addProperty("failed", health.getFailed());
    facts.addProperty("abandoned", health.getAbandoned());
    facts.addProperty("refused", health.getRefused());
    facts.addProperty("uploaded_bytes", health.getUploadedBytes());
    return facts;
  }
}
