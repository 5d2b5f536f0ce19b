package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.lwjgl.system.MemoryUtil;

/** Lends a call's memory to the driver, through native memory that is reused from call to call. */
final class Marshaller implements AutoCloseable {
  private static final int ALIGNMENT = 16;

  /** Drivers read in whole vectors, and so a little past the end of what they are given. */
  private static final int SLACK = 4096;

  private final Call arguments = new Call(ApiTable.command(Op.glFlush));
  private final int[] starts = new int[Command.MAX_SLOTS];
  private ByteBuffer arena = NativeMemory.allocate(1 << 16);
  private long base = MemoryUtil.memAddress(arena);

  void invoke(NativeFunction function, Call call) {
    Command command = call.command();
    int count = command.parameterCount();
    long size = 0;
    for (int slot = 0; slot < count; slot++) {
      starts[slot] = (int) size;
      size += (room(call, slot) + ALIGNMENT - 1) & -ALIGNMENT;
    }
    reserve(size + SLACK);
    for (int slot = 0; slot < count; slot++) {
      ByteBuffer memory = call.memory(slot);
      arguments.setValue(slot, memory == null ? call.value(slot) : lend(command, slot, memory));
    }
    function.invoke(arguments, call);
    for (int slot = 0; slot < count; slot++) {
      ByteBuffer memory = call.memory(slot);
      if (memory != null
          && !memory.isDirect()
          && command.slot(slot).isOutput()
          && !memory.isReadOnly()) {
        memory.put(0, arena, starts[slot], memory.limit());
      }
    }
    // A pointer result is a string, unless it is the void * of a mapping.
    Parameter result = command.result();
    if (result.isPointer() && result.type() != ValueType.VOID && call.result() != 0) {
      call.setResultMemory(Memory.copyOf(MemoryUtil.memByteBufferNT1(call.result())));
    }
  }

  @Override
  public void close() {
    MemoryUtil.memFree(arena);
  }

  private static long room(Call call, int slot) {
    ByteBuffer memory = call.memory(slot);
    if (memory == null) {
      return 0;
    }
    if (!call.command().slot(slot).isStringArray()) {
      return memory.isDirect() ? 0 : memory.limit();
    }
    return memory.limit() + Long.BYTES * (strings(memory) + 1L);
  }

  private static int strings(ByteBuffer memory) {
    int count = 0;
    for (int i = 0; i < memory.limit(); i++) {
      count += memory.get(i) == 0 ? 1 : 0;
    }
    return count;
  }

  private void reserve(long size) {
    if (size > arena.capacity()) {
      ByteBuffer larger = NativeMemory.allocate(size + Math.min(size, 1 << 24));
      MemoryUtil.memFree(arena);
      arena = larger;
      base = MemoryUtil.memAddress(arena);
    }
  }

  private long lend(Command command, int slot, ByteBuffer memory) {
    int start = starts[slot];
    if (command.slot(slot).isStringArray()) {
      lendStrings(start, memory);
    } else if (memory.isDirect()) {
      return MemoryUtil.memAddress0(memory);
    } else {
      arena.put(start, memory, 0, memory.limit());
    }
    return base + start;
  }

  /** Lays out a table of pointers, and after it the strings. */
  private void lendStrings(int table, ByteBuffer memory) {
    int text = table + Long.BYTES * (strings(memory) + 1);
    arena.put(text, memory, 0, memory.limit()).putLong(table, base + text);
    for (int i = 0, entry = table; i < memory.limit(); i++) {
      if (memory.get(i) == 0) {
        entry += Long.BYTES;
        arena.putLong(entry, base + text + i + 1);
      }
    }
  }
}
