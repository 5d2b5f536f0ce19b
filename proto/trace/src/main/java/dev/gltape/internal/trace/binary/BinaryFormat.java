package dev.gltape.internal.trace.binary;

import java.util.Arrays;

/** The constants of the binary format. */
public final class BinaryFormat {
  public static final int VERSION = 1;

  /** The most bytes behind one pointer. */
  public static final int MAX_MEMORY = 1 << 30;

  /** Not ASCII and ending in a line feed, so that a transfer as text is noticed. */
  static final byte[] MAGIC = {(byte) 0x89, 'G', 'L', 'T', 'A', 'P', 'E', '\n'};

  static final int HEADER_SIZE = MAGIC.length + Integer.BYTES;

  /** An envelope's length and its checksum. */
  static final int FRAMING_SIZE = 2 * Integer.BYTES;

  static final int MAX_CHUNK = MAX_MEMORY + (256 << 20);

  /** After each chunk, the oldest blobs are forgotten until the rest fit in this many bytes. */
  static final int BLOB_WINDOW = 64 << 20;

  /** Shorter memory is stored inline, where zstd finds its repeats. */
  static final int MIN_BLOB = 512;

  static final int ITEM_HAS_RESULT = 1;
  static final int ITEM_HAS_EXTRAS = 2;
  static final int EXTRA_UNFINISHED = 1;
  static final int EXTRA_INCOMPLETE = 2;
  static final int FLAG_BITS = 2;

  private BinaryFormat() {}

  /** Whether a file that starts with these bytes is a binary trace, or the cut start of one. */
  public static boolean matches(byte[] start) {
    int length = Math.min(start.length, MAGIC.length);
    return length > 0 && Arrays.equals(start, 0, length, MAGIC, 0, length);
  }
}
