package dev.gltape.internal.cli;

import dev.gltape.internal.remote.Credentials;
import dev.gltape.internal.remote.RemoteTarget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that can talk to a replay host. */
final class RemoteOptions {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the replay host's token. Default: the variable GLTAPE_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--fingerprint",
      paramLabel = "SHA256",
      description =
          "Pins a replay host's certificate, as serve prints it; repeat it for several hosts."
              + " Default: the variable GLTAPE_FINGERPRINT.")
  private List<String> fingerprints = new ArrayList<>();

  RemoteTarget open(String url) {
    return new RemoteTarget(url, Credentials.of(tokenFile, fingerprints));
  }
}
