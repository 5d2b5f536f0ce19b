package dev.gltape.internal.remote;

import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Health;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.ReplayRequest;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceSource;
import java.io.IOException;

/** A target on a replay host, named {@code gltape://HOST:PORT/TARGET}. A replay is a connection. */
public final class RemoteTarget implements Target {
  public static final String SCHEME = "gltape://";

  /** Connections that one replay may use to get its trace across. */
  private static final int UPLOAD_ATTEMPTS = 4;

  private final String url;
  private final String target;
  private final Dialer dialer;

  /** Connects only when it is used. */
  public RemoteTarget(String url, Credentials credentials) {
    this(url, credentials, Timers.REAL);
  }

  RemoteTarget(String url, Credentials credentials, Timers timers) {
    if (!url.startsWith(SCHEME)) {
      throw new BadInputException("'" + url + "' is not " + SCHEME + "HOST:PORT/TARGET");
    }
    this.url = url;
    String[] parts = url.substring(SCHEME.length()).split("/", 2);
    target = parts.length < 2 || parts[1].isEmpty() ? "gpu" : parts[1];
    dialer = new Dialer(Endpoint.parse(parts[0]), credentials, timers);
  }

  @Override
  public String name() {
    return url;
  }

  /** The target's name on its host, such as {@code gpu:zink}. */
  public String nameOnHost() {
    return target;
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    try (TraceFile file = TraceFile.of(trace)) {
      ReplayRequest.Builder request =
          ReplayRequest.newBuilder()
              .setTarget(target)
              .setSha256(file.sha256())
              .setSize(file.size())
              .setTraceName(trace.name())
              .setPlan(plan);
      return new RemoteReplay(submit(request, file), dialer);
    } catch (Hangup e) {
      return RemoteReplay.failed(dialer.failure(e));
    }
  }

  private Link submit(ReplayRequest.Builder request, TraceFile file) {
    for (int attempt = 1; ; attempt++) {
      Link link = dialer.dial();
      try {
        link.post(Packet.newBuilder().setRequest(request.setCompress(dialer.encrypts())).build());
        supply(link, file);
        return link;
      } catch (Hangup e) {
        link.drop(e.words());
        if (e.reason().isPresent() || attempt == UPLOAD_ATTEMPTS) {
          throw e;
        }
      } catch (IOException e) {
        link.drop("the trace cannot be read");
        throw FileErrors.cannot("send", file.path(), e);
      }
    }
  }

  private static void supply(Link link, TraceFile file) throws IOException {
    Packet answer = link.receive();
    if (answer.hasUploadFrom()) {
      Upload.send(link, file.path(), answer.getUploadFrom(), file.size());
      answer = link.receive();
    }
    if (!answer.hasAccepted()) {
      throw Hangup.unexpected(answer);
    }
  }

  /** Asks the host how it is; a {@code TargetException} if it does not say. */
  public Health health() {
    try {
      Link link = dialer.dial();
      try {
        link.post(Packet.newBuilder().setAskHealth(true).build());
        return link.receive(Packet.KindCase.HEALTH).getHealth();
      } finally {
        link.drop("answered");
      }
    } catch (Hangup e) {
      throw dialer.failure(e);
    }
  }

  @Override
  public void close() {
    dialer.close();
  }
}
