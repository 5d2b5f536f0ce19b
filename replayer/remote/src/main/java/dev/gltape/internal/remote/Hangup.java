package dev.gltape.internal.remote;

import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A conversation cannot go on: one side refuses, or the connection is lost. */
final class Hangup extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The other side closed the connection, which may be in good order. */
  static final String CLOSED = "the connection was closed";

  private final Refusal.@Nullable Reason reason;

  private Hangup(Refusal.@Nullable Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  static Hangup refusal(Refusal.Reason reason, String message) {
    return new Hangup(reason, message);
  }

  static Hangup lost(String message) {
    return new Hangup(null, message);
  }

  static Hangup unexpected(Packet packet) {
    return refusal(Refusal.Reason.MALFORMED, "unexpected packet " + packet.getKindCase());
  }

  /** Empty when the connection was lost. */
  Optional<Refusal.Reason> reason() {
    return Optional.ofNullable(reason);
  }

  boolean is(Refusal.Reason expected) {
    return reason == expected;
  }

  String words() {
    return String.valueOf(getMessage());
  }
}
