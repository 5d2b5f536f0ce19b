package dev.gltape.internal.ring;

/**
 * The kinds of record in a lane. A record is a 64-bit header and then {@code words} words of that
 * size. The header also holds a small {@code detail}, and the length of a payload that follows in
 * {@link #DATA}. Calls are most of a lane, so {@link #CALL}, {@link #RETURN} and {@link #WRAP} are
 * short: they have only the low half of a header, and words of 32 bits.
 */
public final class Records {
  /** The rest of the lane is unused; the next record is at its start. */
  public static final int WRAP = 1;

  /** One word: the turn to which the following records belong. */
  public static final int TURN = 2;

  /** Another thread has taken the lane over. */
  public static final int THREAD = 3;

  /** A piece of the latest payload: {@code length} bytes in place, padded to a word. */
  public static final int DATA = 4;

  /** Opens a call. Detail: the command's id. Words: its arguments, two for a wide one. */
  public static final int CALL = 5;

  /** Closes the call. Two words: its result, if it has one that is a value. */
  public static final int RETURN = 6;

  /** What a pointer of the open call points to. Detail: the slot. */
  public static final int MEMORY = 7;

  /** What the open call reads through an earlier pointer. One word: the address. */
  public static final int CLIENT_MEMORY = 8;

  /** The open call touches memory that was left out. */
  public static final int INCOMPLETE = 9;

  /** The rest of the latest payload cannot be read, so its record is void. */
  public static final int CANCEL = 10;

  /** Words: the fields of trace.proto's {@code Surface}, in order. */
  public static final int SURFACE = 11;

  /** Words: the fields of {@code Context}, in order. */
  public static final int CONTEXT = 12;

  /** Words: context, draw surface, read surface. */
  public static final int MAKE_CURRENT = 13;

  /** One word: the surface. */
  public static final int SWAP = 14;

  /** One word: the context. */
  public static final int DESTROY_CONTEXT = 15;

  /** One word: the surface. */
  public static final int DESTROY_SURFACE = 16;

  /** One word: the address. Payload: the bytes. */
  public static final int MAPPED_WRITE = 17;

  /** Payload: UTF-8 text. */
  public static final int WARNING = 18;

  /** For the next device or checkpoint. Payload: {@code detail} doubles, then the name. */
  public static final int STATE = 19;

  /** For the next checkpoint. Words: framebuffer, width, height, format, bits. Payload: pixels. */
  public static final int IMAGE = 20;

  /** Makes a checkpoint of the state and images since the last one. */
  public static final int CHECKPOINT = 21;

  /**
   * Makes a device whose limits are the state before it. Payload: vendor, renderer, version,
   * shading language version and space-separated extensions, with a NUL between each two.
   */
  public static final int DEVICE = 22;

  /** Payload: the process's command line, with a NUL after each word. */
  public static final int COMMAND_LINE = 23;

  /** The values of {@code Image.Format} that checkpoints use. */
  public static final int FORMAT_RGBA8 = 0;

  public static final int FORMAT_DEPTH32F = 1;
  public static final int FORMAT_STENCIL8 = 2;

  /** The values of {@code Profile}. */
  public static final int PROFILE_COMPAT = 0;

  public static final int PROFILE_CORE = 1;
  public static final int PROFILE_ES = 2;

  private Records() {}

  public static long header(int kind, int words, int detail, int length) {
    return kind | (long) words << 8 | (long) detail << 16 | (long) length << 32;
  }

  public static int shortHeader(int kind, int words, int detail) {
    return (int) header(kind, words, detail, 0);
  }

  public static int kind(long header) {
    return (int) header & 0xff;
  }

  public static int words(long header) {
    return (int) header >>> 8 & 0xff;
  }

  public static int detail(long header) {
    return (int) header >>> 16;
  }

  public static int length(long header) {
    return (int) (header >>> 32);
  }

  public static int padded(int bytes) {
    return (bytes + 7) & ~7;
  }
}
