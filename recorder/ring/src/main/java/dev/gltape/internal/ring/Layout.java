package dev.gltape.internal.ring;

/**
 * Where things lie in a session's files. Every field is a little-endian 64-bit word. The native tap
 * gets these constants at build time.
 */
public final class Layout {
  /** The environment variable that names the session's folder. */
  public static final String SESSION_VARIABLE = "GLTAPE_SESSION";

  /** "gltring" and a version. A tap and its drain come from one release, so it must match. */
  public static final long MAGIC = 0x01_676e6972746c67L;

  /** The size of the session file, of a ring file, and of the start of a lane file. */
  public static final int HEADER_BYTES = 4096;

  /**
   * The byte that a file's owner keeps locked for as long as it lives. It lies past the end because
   * a lock on Windows also bars reading.
   */
  public static final int LIFE_LOCK = 1 << 20;

  /** The byte of the session file on which each process that has loaded a tap shares a lock. */
  public static final int GUEST_LOCK = LIFE_LOCK + 1;

  public static final String SESSION_FILE = "session";
  public static final int SESSION_MAGIC = 0;

  /** A {@link Checkpoints#code}. */
  public static final int SESSION_CHECKPOINTS = 8;

  /** The number of swaps after which a tap ends its program, or 0. */
  public static final int SESSION_FRAMES = 16;

  /** The taps that may record, as a sum of {@link #TAP_JVM} and {@link #TAP_NATIVE}. */
  public static final int SESSION_TAPS = 24;

  /** How many ring numbers have been taken. */
  public static final int SESSION_RINGS = 32;

  /** The taps that some process has loaded, which explains a run without calls. */
  public static final int SESSION_LOADED = 40;

  /** The size of each process's first lane. */
  public static final int SESSION_FIRST_LANE_BYTES = 48;

  public static final int TAP_JVM = 1;
  public static final int TAP_NATIVE = 2;

  /** Which tap writes the ring. Stored last, once the file is locked. */
  public static final int RING_TAP = 0;

  public static final int RING_PID = 8;

  /** How many lane files are ready. */
  public static final int RING_LANES = 16;

  /** How the program is ending: 0 so far, or one of the {@code ENDING} constants. */
  public static final int RING_ENDING = 24;

  /** Set by the drain when it will read no more. */
  public static final int RING_ABANDONED = 32;

  /** The latest turn. Every call reads it, so it has a cache line to itself. */
  public static final int RING_TURN = 128;

  /** The program has begun an orderly exit, and may still make calls. */
  public static final int ENDING_EXIT = 1;

  /** The tap ends the program because it has shown the frames that were asked for. */
  public static final int ENDING_FRAME_LIMIT = 2;

  /** The program exits, writes no more, and waits for the trace to be closed. */
  public static final int ENDING_CLOSED = 3;

  /** The tap has failed, as when there is no memory for a lane. The program runs on. */
  public static final int ENDING_FAILED = 4;

  /** Bytes published by the tap since the lane began. */
  public static final int LANE_HEAD = 0;

  /** Bytes that the drain is done with. Processors fetch cache lines in pairs, hence 128. */
  public static final int LANE_TAIL = 128;

  /**
   * The first thread usually renders: its lane takes many frames, or a checkpoint, unread. It is
   * smaller where shared memory is scarce.
   */
  public static final int MOST_FIRST_LANE_BYTES = 32 << 20;

  /** Small enough for dozens of threads in the 64 MB of shared memory that containers allow. */
  public static final int OTHER_LANE_BYTES = 1 << 20;

  /** The most bytes in one {@link Records#DATA}, so that a lane always holds several. */
  public static final int PIECE_BYTES = 64 << 10;

  /** A longer write to a mapped buffer is split, so that the drain need not hold it whole. */
  public static final int MAPPED_WRITE_BYTES = 8 << 20;

  /** The most bytes behind one record. A protobuf message ends at 2 GiB. */
  public static final int MAX_PAYLOAD_BYTES = 1 << 30;

  private Layout() {}

  public static String ringFile(long ring) {
    return "ring-".concat(Long.toString(ring));
  }

  public static String laneFile(long ring, long lane) {
    return String.join("-", ringFile(ring), Long.toString(lane));
  }

  /** The file whose one byte says which tap records a process. */
  public static String claimFile(long pid) {
    return "claim-".concat(Long.toString(pid));
  }
}
