package dev.gltape.internal.agent.foreign;

import static java.lang.invoke.MethodType.methodType;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads memory at an offset from a base: a primitive array's first element, or address 0 for null.
 * Java 17 has no supported way to do so, and {@code sun.misc.Unsafe} would make later JVMs print a
 * warning into the program's output, so this uses the JDK's own.
 */
public final class NativeMemory {
  private static final MethodHandle GET_BYTE;
  private static final MethodHandle GET_LONG;
  private static final MethodHandle COPY;
  private static final MethodHandle RESERVE;
  private static final MethodHandle FREE;
  private static final long ADDRESS_FIELD;
  private static final long ARRAY_START;
  private static final long WIDE_ARRAY_START;

  static {
    try {
      Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
      Object unsafe = type.getMethod("getUnsafe").invoke(null);
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      GET_BYTE = lookup.bind(unsafe, "getByte", methodType(byte.class, Object.class, long.class));
      GET_LONG =
          lookup.bind(unsafe, "getLongUnaligned", methodType(long.class, Object.class, long.class));
      COPY =
          lookup.bind(
              unsafe,
              "copyMemory",
              methodType(
                  void.class, Object.class, long.class, Object.class, long.class, long.class));
      RESERVE = lookup.bind(unsafe, "allocateMemory", methodType(long.class, long.class));
      FREE = lookup.bind(unsafe, "freeMemory", methodType(void.class, long.class));
      ADDRESS_FIELD =
          (Long)
              type.getMethod("objectFieldOffset", Class.class, String.class)
                  .invoke(unsafe, Buffer.class, "address");
      ARRAY_START = type.getField("ARRAY_BYTE_BASE_OFFSET").getLong(null);
      WIDE_ARRAY_START = type.getField("ARRAY_LONG_BASE_OFFSET").getLong(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this JVM offers no way to read native memory", e);
    }
  }

  private NativeMemory() {}

  public static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Memory that counts against none of the program's limits, and must be given to {@link #free}.
   */
  public static long reserve(long size) {
    try {
      return (long) RESERVE.invokeExact(size);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  public static void free(long address) {
    try {
      FREE.invokeExact(address);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  public static long address(ByteBuffer direct) {
    return rawLong(direct, ADDRESS_FIELD);
  }

  /** The size of an array of one of the types that LWJGL passes. */
  public static long bytesIn(Object array) {
    int width = isWide(array) ? 8 : array instanceof short[] ? 2 : array instanceof byte[] ? 1 : 4;
    return (long) width * Array.getLength(array);
  }

  /** An unsigned little-endian number of 1 to 8 bytes. */
  public static long read(@Nullable Object base, long offset, int size) {
    long at = start(base) + offset;
    if (size == Long.BYTES) {
      return rawLong(base, at);
    }
    long value = 0;
    for (int i = 0; i < size; i++) {
      value |= Byte.toUnsignedLong(rawByte(base, at + i)) << (Byte.SIZE * i);
    }
    return value;
  }

  public static long readLong(long address) {
    return rawLong(null, address);
  }

  public static void copy(
      @Nullable Object base, long offset, @Nullable Object toBase, long toOffset, long bytes) {
    try {
      COPY.invokeExact(base, start(base) + offset, toBase, start(toBase) + toOffset, bytes);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** The offset of the first eight bytes, or shorter tail, that differ; else the size. */
  public static long firstDifferentWord(long first, long second, long size) {
    long at = 0;
    for (; at + 4 * Long.BYTES <= size; at += 4 * Long.BYTES) {
      long a = first + at;
      long b = second + at;
      if (((readLong(a) ^ readLong(b))
              | (readLong(a + 8) ^ readLong(b + 8))
              | (readLong(a + 16) ^ readLong(b + 16))
              | (readLong(a + 24) ^ readLong(b + 24)))
          != 0) {
        break;
      }
    }
    for (; at < size; at += Long.BYTES) {
      int width = (int) Math.min(Long.BYTES, size - at);
      if (read(null, first + at, width) != read(null, second + at, width)) {
        return at;
      }
    }
    return size;
  }

  /** The bytes before the first NUL, counting no further than the limit. */
  public static long textLength(long address, long limit) {
    long length = 0;
    while (length < limit && rawByte(null, address + length) != 0) {
      length++;
    }
    return length;
  }

  /** A C string; empty for null. */
  public static String text(long address) {
    byte[] bytes = new byte[address == 0 ? 0 : (int) textLength(address, Integer.MAX_VALUE)];
    copy(null, address, bytes, 0, bytes.length);
    return new String(bytes, UTF_8);
  }

  private static long start(@Nullable Object base) {
    return base == null ? 0 : isWide(base) ? WIDE_ARRAY_START : ARRAY_START;
  }

  private static boolean isWide(Object array) {
    return array instanceof long[] || array instanceof double[];
  }

  private static byte rawByte(@Nullable Object base, long offset) {
    try {
      return (byte) GET_BYTE.invokeExact(base, offset);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  private static long rawLong(@Nullable Object base, long offset) {
    try {
      return (long) GET_LONG.invokeExact(base, offset);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }
}
