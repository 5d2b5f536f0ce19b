package dev.gltape.internal.remote;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a client proves itself, and which hosts' certificates it pins. */
public record Credentials(Token token, List<Fingerprint> pins) {
  public static final Credentials NONE = new Credentials(Token.NONE, List.of());

  /** What is not given comes from {@code GLTAPE_TOKEN} and {@code GLTAPE_FINGERPRINT}. */
  public static Credentials of(@Nullable Path tokenFile, List<String> fingerprints) {
    Stream<String> lists =
        fingerprints.isEmpty()
            ? Stream.ofNullable(System.getenv("GLTAPE_FINGERPRINT"))
            : fingerprints.stream();
    return new Credentials(
        Token.find(tokenFile),
        lists
            .flatMap(list -> Stream.of(list.split(",")))
            .filter(text -> !text.isBlank())
            .map(Fingerprint::parse)
            .toList());
  }

  public static Credentials fromEnvironment() {
    return of(null, List.of());
  }
}
