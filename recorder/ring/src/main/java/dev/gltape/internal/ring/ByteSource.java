package dev.gltape.internal.ring;

import java.nio.ByteBuffer;

/** Memory that a tap can copy into a lane, such as the native heap or a Java array. */
@FunctionalInterface
public interface ByteSource {
  /**
   * Copies {@code length} bytes from {@code address} to index {@code at} of a direct buffer, whose
   * position and limit it leaves alone.
   *
   * @return false if the bytes cannot be read
   */
  boolean copy(long address, ByteBuffer target, int at, int length);

  /** A source whose addresses are indexes into the array. */
  static ByteSource of(byte[] bytes) {
    return (address, target, at, length) -> {
      target.put(at, bytes, (int) address, length);
      return true;
    };
  }
}
