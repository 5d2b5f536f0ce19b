package dev.gltape.internal.cli;

import dev.gltape.internal.remote.Endpoint;
import dev.gltape.internal.remote.HostIdentity;
import dev.gltape.internal.remote.HostLimits;
import dev.gltape.internal.remote.HostSettings;
import dev.gltape.internal.remote.ReplayHost;
import dev.gltape.internal.remote.Token;
import dev.gltape.internal.support.BadInputException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Replays traces for clients, who name it as gltape://HOST:PORT/TARGET.",
      "Any address but loopback takes TLS and a token. It logs to standard error. On SIGTERM it"
          + " finishes the replays that it has, and exits 0."
    },
    sortOptions = false,
    footer = {
      "  gltape serve",
      "  gltape serve --listen 0.0.0.0:7654 --token-file /etc/gltape/token"
    })
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Port 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  private String listen = "127.0.0.1:" + Endpoint.DEFAULT_PORT;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token that clients must give. Default: the variable GLTAPE_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(names = "--tls", description = "Use TLS on loopback too.")
  private boolean tls;

  @Option(
      names = "--cert",
      paramLabel = "FILE",
      description = "Your own PEM certificate chain. Default: one made at the first start.")
  private @Nullable Path certificate;

  @Option(names = "--key", paramLabel = "FILE", description = "Its PEM key.")
  private @Nullable Path key;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Holds the cache and the certificate. Default: ~/.local/state/gltape.")
  private @Nullable Path stateFolder;

  @Mixin private HostLimitOptions limitOptions;

  @Override
  public Integer call() throws InterruptedException {
    Duration patience = limitOptions.drainTimeout();
    HostSettings settings = settings();
    ReplayHost host =
        ReplayHost.start(settings, limitOptions.targets(), spec.commandLine().getErr()::println);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(host, patience)));
    PrintWriter out = spec.commandLine().getOut();
    out.println("listening on " + host.endpoint());
    if (settings.tls() != null) {
      out.println("fingerprint " + settings.tls().fingerprint());
    }
    out.flush();
    // Only a signal ends the host.
    new CountDownLatch(1).await();
    return ExitCode.FINE;
  }

  private HostSettings settings() {
    if ((certificate == null) != (key == null)) {
      throw new BadInputException("--cert and --key go together");
    }
    Endpoint endpoint = Endpoint.parse(listen);
    Token token = Token.find(tokenFile);
    HostLimits limits = limitOptions.limits();
    boolean exposed = HostSettings.needsTls(endpoint, token);
    Path state = stateFolder == null ? defaultStateFolder() : stateFolder;
    HostIdentity identity = null;
    if (certificate != null && key != null) {
      identity = HostIdentity.fromPem(certificate, key);
    } else if (tls || exposed) {
      identity = HostIdentity.selfSigned(state);
    }
    return new HostSettings(endpoint, token, identity, state, limits);
  }

  private static Path defaultStateFolder() {
    String base = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    return (base.isEmpty() ? Path.of(home, ".local", "state") : Path.of(base)).resolve("gltape");
  }

  /** Halts, because the JVM would otherwise report the signal as a failure. */
  private static void stop(ReplayHost host, Duration patience) {
    host.drain(patience);
    host.close();
    Runtime.getRuntime().halt(ExitCode.FINE);
  }
}
