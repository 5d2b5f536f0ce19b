package dev.gltape.internal.agent.foreign;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * Tells whether memory can be read. A program may pass a pointer that the driver never follows, as
 * in a call that is an error, and the tap must not crash on it. On Linux the kernel is asked to
 * read a byte of each page; elsewhere only addresses near 0 are refused. One thread reuses one of
 * these.
 */
public final class MemoryProbe {
  /** The smallest page of any platform. */
  private static final long PAGE = 4096;

  private static final long LOWEST_ADDRESS = 0x10000;
  private static final int PAGES_AT_ONCE = 1024;
  private static final int IOVEC_BYTES = 16;
  private static final int REMOTE_COUNT = 4;

  private final Lwjgl lwjgl;
  private final long[] arguments;

  /** The destination's {@code iovec}, then those of the pages. */
  private final ByteBuffer vectors = NativeMemory.allocate(IOVEC_BYTES * (1 + PAGES_AT_ONCE));

  private final ByteBuffer sink = NativeMemory.allocate(PAGES_AT_ONCE);
  private long processVmReadv;

  public MemoryProbe(Lwjgl lwjgl) {
    this.lwjgl = lwjgl;
    vectors.putLong(0, NativeMemory.address(sink)).putLong(Long.BYTES, PAGES_AT_ONCE);
    long local = NativeMemory.address(vectors);
    long[] fixed = {ProcessHandle.current().pid(), local, 1, local + IOVEC_BYTES};
    arguments = Arrays.copyOf(fixed, Lwjgl.MOST_ARGUMENTS);
    ToLongFunction<String> libc =
        System.getProperty("os.name").equals("Linux") ? lwjgl.systemFunctions("libc.so.6") : null;
    processVmReadv = libc == null ? 0 : libc.applyAsLong("process_vm_readv");
    if (!isReadable(NativeMemory.address(sink), 1)) {
      // A sandbox forbids the system call.
      processVmReadv = 0;
    }
  }

  /** Whether an address could be that of any memory, rather than null or a stray offset. */
  public static boolean isPlausible(long address) {
    return address < 0 || address >= LOWEST_ADDRESS;
  }

  /** As {@link #isReadable}, but spares the system call by trusting the first byte's page. */
  public boolean isReadableFrom(long address, long size) {
    return (address & (PAGE - 1)) + size <= PAGE ? isPlausible(address) : isReadable(address, size);
  }

  public boolean isReadable(long address, long size) {
    if (!isPlausible(address)) {
      return false;
    }
    long page = address & -PAGE;
    long remaining = processVmReadv == 0 ? 0 : (address - page + size + PAGE - 1) / PAGE;
    while (remaining > 0) {
      int count = (int) Math.min(remaining, PAGES_AT_ONCE);
      for (int i = 1; i <= count; i++, page += PAGE) {
        vectors.putLong(IOVEC_BYTES * i, page).putLong(IOVEC_BYTES * i + Long.BYTES, 1);
      }
      arguments[REMOTE_COUNT] = count;
      if (lwjgl.call(processVmReadv, arguments) != count) {
        return false;
      }
      remaining -= count;
    }
    return true;
  }
}
