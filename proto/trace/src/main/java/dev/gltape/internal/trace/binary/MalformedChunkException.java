package dev.gltape.internal.trace.binary;

import java.io.IOException;

/** A chunk that cannot be trusted or decoded, so that the trace stops there. */
final class MalformedChunkException extends IOException {
  private static final long serialVersionUID = 1;

  MalformedChunkException(String problem) {
    super(problem);
  }
}
