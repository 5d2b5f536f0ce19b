package dev.gltape.internal.rules;

import dev.gltape.internal.gl.GL;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Works out which vertices and instances a draw uses, from its arguments and indices. */
final class DrawnVertices {
  private static final long NO_RESTART = -1;
  private static final int ARRAYS_WORDS = 4;
  private static final int ELEMENTS_WORDS = 5;

  /** More indirect draws than this in one call are not followed. */
  private static final int MAX_INDIRECT_DRAWS = 1 << 20;

  private final GlState state;
  private final VertexRange range = new VertexRange();
  private boolean hasFixedRestart;
  private long restartIndex = NO_RESTART;
  private int[] commands = new int[ELEMENTS_WORDS];
  private long lowest;
  private long highest;

  DrawnVertices(GlState state) {
    this.state = state;
  }

  VertexRange range() {
    return range;
  }

  void readRestart() {
    hasFixedRestart =
        state.has(Feature.RESTART_FIXED_INDEX)
            && state.isEnabled(GL.GL_PRIMITIVE_RESTART_FIXED_INDEX);
    restartIndex = NO_RESTART;
    if (state.has(Feature.RESTART_INDEX) && state.isEnabled(GL.GL_PRIMITIVE_RESTART)) {
      restartIndex = Integer.toUnsignedLong(state.integer(GL.GL_PRIMITIVE_RESTART_INDEX));
    } else if (state.has(Feature.RESTART_INDEX_NV) && state.isEnabled(GL.GL_PRIMITIVE_RESTART_NV)) {
      restartIndex = Integer.toUnsignedLong(state.integer(GL.GL_PRIMITIVE_RESTART_INDEX_NV));
    }
  }

  /** Without {@code scan}, only requires the client indices of a multi-draw. */
  boolean find(DrawRule draw, Arguments arguments, ClientMemory memory, boolean scan) {
    range.clear();
    if (draw.indirect() >= 0) {
      return !scan || findIndirect(draw, arguments);
    }
    boolean isMulti = draw.drawCount() >= 0;
    if (!scan && !(isMulti && draw.indices() >= 0)) {
      return true;
    }
    boolean isBuffered = draw.indices() >= 0 && state.bound(BufferBinding.ELEMENT) != 0;
    if (!scan && isBuffered) {
      return true;
    }
    long draws = isMulti ? arguments.value(draw.drawCount()) : 1;
    long instances = draw.instances() < 0 ? 1 : arguments.value(draw.instances());
    long baseInstance = draw.baseInstance() < 0 ? 0 : arguments.value(draw.baseInstance());
    if (isMulti && !areAvailable(draw, arguments, draws)) {
      return false;
    }
    for (long i = 0; i < draws && instances > 0; i++) {
      long count = draw.count() < 0 ? 1 : argument(arguments, draw.count(), isMulti, i);
      if (count <= 0) {
        continue;
      }
      if (draw.indices() < 0) {
        long first = argument(arguments, draw.first(), isMulti, i);
        if (first >= 0) {
          range.add(first, first + count - 1, baseInstance, instances);
        }
        continue;
      }
      int size = indexSize(arguments.value(draw.type()));
      if (size == 0) {
        return true;
      }
      long address = argument(arguments, draw.indices(), isMulti, i);
      boolean isRead;
      if (isBuffered) {
        isRead = scanBuffer(address, count, size);
      } else if (isMulti) {
        isRead = address != 0 && memory.require(address, count * size);
        scanMemory(memory, address, isRead && scan ? count : 0, size);
      } else {
        isRead = scanArgument(arguments, draw.indices(), count, size);
      }
      if (!isRead) {
        return false;
      }
      long base = draw.baseVertex() < 0 ? 0 : argument(arguments, draw.baseVertex(), isMulti, i);
      range.add(lowest + base, highest + base, baseInstance, instances);
    }
    return true;
  }

  private static boolean areAvailable(DrawRule draw, Arguments arguments, long draws) {
    return arguments.available(draw.count()) >= draws
        && arguments.available(Math.max(draw.first(), draw.indices())) >= draws
        && (draw.baseVertex() < 0 || arguments.available(draw.baseVertex()) >= draws);
  }

  private static long argument(Arguments arguments, int slot, boolean isMulti, long draw) {
    return isMulti ? arguments.element(slot, draw) : arguments.value(slot);
  }

  private static int indexSize(long type) {
    return switch ((int) type) {
      case GL.GL_UNSIGNED_BYTE -> 1;
      case GL.GL_UNSIGNED_SHORT -> 2;
      case GL.GL_UNSIGNED_INT -> 4;
      default -> 0;
    };
  }

  private boolean findIndirect(DrawRule draw, Arguments arguments) {
    boolean isIndexed = draw.type() >= 0;
    int size = isIndexed ? indexSize(arguments.value(draw.type())) : 0;
    if (isIndexed && (size == 0 || state.bound(BufferBinding.ELEMENT) == 0)) {
      return true;
    }
    int words = isIndexed ? ELEMENTS_WORDS : ARRAYS_WORDS;
    int draws = readCommands(draw, arguments, words);
    for (int at = 0; at < draws * words; at += words) {
      long count = Integer.toUnsignedLong(commands[at]);
      long instances = Integer.toUnsignedLong(commands[at + 1]);
      long first = Integer.toUnsignedLong(commands[at + 2]);
      long baseInstance = Integer.toUnsignedLong(commands[at + words - 1]);
      if (!isIndexed) {
        range.add(first, first + count - 1, baseInstance, instances);
      } else if (scanBuffer(first * size, count, size)) {
        range.add(lowest + commands[at + 3], highest + commands[at + 3], baseInstance, instances);
      } else {
        return false;
      }
    }
    return draws >= 0;
  }

  /** Fills {@link #commands}. Gives the number of draws, or -1 if they cannot be read. */
  private int readCommands(DrawRule draw, Arguments arguments, int words) {
    long draws = drawCount(draw, arguments);
    long given = draw.stride() < 0 ? 0 : arguments.value(draw.stride());
    long stride = given == 0 ? 4L * words : given;
    if (draws <= 0 || stride < 0 || draws > MAX_INDIRECT_DRAWS) {
      return draws == 0 ? 0 : -1;
    }
    long bytes = (draws - 1) * stride + 4L * words;
    ByteBuffer buffer = null;
    if (state.bound(BufferBinding.INDIRECT) != 0) {
      buffer = state.readBuffer(BufferBinding.INDIRECT, arguments.value(draw.indirect()), bytes);
      if (buffer == null || buffer.limit() < bytes) {
        // The GL refuses commands that reach past the buffer's end.
        return buffer == null ? -1 : 0;
      }
    } else if (arguments.available(draw.indirect()) < bytes) {
      return -1;
    }
    if (commands.length < draws * words) {
      commands = Arrays.copyOf(commands, (int) draws * words);
    }
    for (int word = 0; word < draws * words; word++) {
      long at = word / words * stride + 4L * (word % words);
      commands[word] =
          (int)
              (buffer != null ? buffer.getInt((int) at) : read(arguments, draw.indirect(), at, 4));
    }
    return (int) draws;
  }

  private long drawCount(DrawRule draw, Arguments arguments) {
    long most = draw.drawCount() < 0 ? 1 : Math.max(0, arguments.value(draw.drawCount()));
    if (draw.countOffset() < 0) {
      return most;
    }
    if (state.bound(BufferBinding.PARAMETER) == 0) {
      return 0;
    }
    ByteBuffer count =
        state.readBuffer(BufferBinding.PARAMETER, arguments.value(draw.countOffset()), 4);
    if (count == null) {
      return -1;
    }
    return count.limit() < 4 ? 0 : Math.min(most, Integer.toUnsignedLong(count.getInt(0)));
  }

  private boolean scanBuffer(long offset, long count, int size) {
    ByteBuffer indices = state.readBuffer(BufferBinding.ELEMENT, offset, count * size);
    if (indices == null) {
      return false;
    }
    long restart = startScan(size);
    for (int at = 0; at + size <= indices.limit(); at += size) {
      note(
          switch (size) {
            case 1 -> Byte.toUnsignedLong(indices.get(at));
            case 2 -> indices.getChar(at);
            default -> Integer.toUnsignedLong(indices.getInt(at));
          },
          restart);
    }
    if (indices.limit() < count * size) {
      // A robust GL takes indices beyond the buffer's end as 0.
      note(0, NO_RESTART);
    }
    return true;
  }

  private void scanMemory(ClientMemory memory, long address, long count, int size) {
    long restart = startScan(size);
    for (long i = 0; i < count; i++) {
      note(memory.read(address + i * size, size), restart);
    }
  }

  private boolean scanArgument(Arguments arguments, int slot, long count, int size) {
    if (arguments.available(slot) < count * size) {
      return false;
    }
    long restart = startScan(size);
    for (long i = 0; i < count; i++) {
      note(read(arguments, slot, i * size, size), restart);
    }
    return true;
  }

  /** An unsigned little-endian number behind a pointer to bytes. */
  private static long read(Arguments arguments, int slot, long offset, int size) {
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= (arguments.element(slot, offset + i) & 0xff) << (Byte.SIZE * i);
    }
    return value;
  }

  /** Gives the index that restarts a primitive. */
  private long startScan(int size) {
    lowest = Sizes.TOO_LARGE;
    highest = -1;
    return hasFixedRestart ? (1L << (Byte.SIZE * size)) - 1 : restartIndex;
  }

  private void note(long index, long restart) {
    if (index != restart) {
      lowest = Math.min(lowest, index);
      highest = Math.max(highest, index);
    }
  }
}
