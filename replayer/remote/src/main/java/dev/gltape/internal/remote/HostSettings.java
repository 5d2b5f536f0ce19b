package dev.gltape.internal.remote;

import dev.gltape.internal.support.BadInputException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where and how a host listens. One that others can reach cannot be set up without protection. */
public record HostSettings(
    Endpoint listen, Token token, @Nullable HostIdentity tls, Path stateFolder, HostLimits limits) {
  public HostSettings {
    if (needsTls(listen, token) && tls == null) {
      throw new BadInputException(listen + " is not a loopback address, so it needs TLS");
    }
  }

  /** Whether the address is beyond loopback, which is refused unless there is a token. */
  public static boolean needsTls(Endpoint listen, Token token) {
    InetSocketAddress address = listen.resolve();
    if (address.isUnresolved()) {
      throw new BadInputException("cannot listen on " + listen + ": unknown host");
    }
    boolean exposed = !address.getAddress().isLoopbackAddress();
    if (exposed && !token.isPresent()) {
      throw new BadInputException(
          listen
              + " is not a loopback address, so it needs TLS and a token:"
              + " set GLTAPE_TOKEN or give --token-file (openssl rand -hex 32 makes a good one)");
    }
    return exposed;
  }
}
