package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Refusal.Reason;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Checks clients' tokens, and limits how fast each address can guess. Past the limit even the right
 * token is refused, since the answer would otherwise still tell right from wrong.
 */
final class TokenCheck {
  private static final int FREE_GUESSES = 10;
  private static final long GUESS_NANOS = Duration.ofSeconds(1).toNanos();
  private static final int MAX_SOURCES = 4096;

  /** One machine may use any address of its /64. */
  private static final int IPV6_PREFIX_BYTES = 8;

  private final Token token;
  private final Timers timers;

  /** When each source's wrong guesses will all be forgotten; the last to guess comes last. */
  private final Map<String, Long> forgottenAt = new LinkedHashMap<>();

  TokenCheck(Token token, Timers timers) {
    this.token = token;
    this.timers = timers;
  }

  /** Throws the refusal, if there is one. */
  synchronized void require(String offered, InetAddress client) {
    if (!token.isPresent()) {
      return;
    }
    if (offered.isEmpty()) {
      throw Hangup.refusal(
          Reason.TOKEN, "the host requires a token; set GLTAPE_TOKEN or give --token-file");
    }
    String source = sourceOf(client);
    long now = timers.nanos();
    long owed = Math.max(0, forgottenAt.getOrDefault(source, now) - now);
    if (owed > (FREE_GUESSES - 1) * GUESS_NANOS) {
      throw Hangup.refusal(
          Reason.BUSY, "too many wrong tokens came from this address; try again in a second");
    }
    if (!token.matches(offered)) {
      forgottenAt.remove(source);
      forgottenAt.put(source, now + owed + GUESS_NANOS);
      if (forgottenAt.size() > MAX_SOURCES) {
        forgottenAt.remove(forgottenAt.keySet().iterator().next());
      }
      throw Hangup.refusal(Reason.TOKEN, "wrong token");
    }
  }

  private static String sourceOf(InetAddress client) {
    byte[] address = client.getAddress();
    int length = client instanceof Inet6Address ? IPV6_PREFIX_BYTES : address.length;
    return HexFormat.of().formatHex(address, 0, length);
  }
}
