package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Makes one call smaller: fewer primitives in a draw from arrays, and less data. */
final class Narrowing {
  private final Predicate<Call> passes;
  private Call call;

  private Narrowing(Call call, Predicate<Call> passes) {
    this.call = call;
    this.passes = passes;
  }

  /**
   * @param passes tries a replacement for the call, and keeps it if it works
   */
  static void narrow(Call call, Predicate<Call> passes) {
    Narrowing narrowing = new Narrowing(call, passes);
    if (call.command().draws()) {
      narrowing.narrowDraw();
    } else if (call.command().canonical().id() == Op.glBufferData && call.memory(2) != null) {
      narrowing.cut(call.intValue(1), Float.BYTES, narrowing::withShorterBuffer);
    }
    for (int i = 0; i < call.clientMemory().size(); i++) {
      int region = i;
      int size = call.clientMemory().get(region).bytes().limit();
      narrowing.cut(size, Float.BYTES, bytes -> narrowing.withShorterRegion(region, 0, bytes));
      size = narrowing.call.clientMemory().get(region).bytes().limit();
      narrowing.cut(size, Float.BYTES, bytes -> narrowing.withShorterRegion(region, bytes, 0));
    }
  }

  private void narrowDraw() {
    Command command = call.command();
    int instances = command.slotNamed("instancecount");
    if (instances >= 0) {
      cut(call.intValue(instances), 1, fewer -> withAdded(call, instances, -fewer));
    }
    int mode = command.slotNamed("mode");
    int count = command.slotNamed("count");
    if (mode < 0 || count < 0 || command.slot(count).isPointer()) {
      return;
    }
    int stride = Blocks.stride(call.intValue(mode));
    cut(call.intValue(count), stride, fewer -> withRange(0, fewer));
    cut(call.intValue(count), stride, skipped -> withRange(skipped, 0));
  }

  /** Takes away as many whole units as still passes, by a binary search. */
  private void cut(int size, int unit, IntFunction<Call> without) {
    int left = (size - 1) / unit;
    for (int step = Integer.highestOneBit(Math.max(0, left)); step > 0; step /= 2) {
      Call smaller = step <= left ? without.apply(step * unit) : null;
      if (smaller != null && passes.test(smaller)) {
        call = smaller;
        left -= step;
      }
    }
  }

  private Call withRange(int fromStart, int fromEnd) {
    Command command = call.command();
    Call smaller = withAdded(call, command.slotNamed("count"), -fromStart - fromEnd);
    int first = command.slotNamed("first");
    int indices = command.slotNamed("indices");
    if (indices < 0) {
      return first < 0 ? smaller : withAdded(smaller, first, fromStart);
    }
    int type = call.intValue(command.slotNamed("type"));
    int size = type == GL.GL_UNSIGNED_INT ? 4 : type == GL.GL_UNSIGNED_SHORT ? 2 : 1;
    ByteBuffer memory = call.memory(indices);
    if (memory == null) {
      return withAdded(smaller, indices, fromStart * size);
    }
    smaller.setMemory(indices, slice(memory, fromStart * size, fromEnd * size));
    return smaller;
  }

  private Call withShorterBuffer(int bytes) {
    Call smaller = withAdded(call, 1, -bytes);
    ByteBuffer data = call.memory(2);
    smaller.setMemory(2, data == null ? null : slice(data, 0, bytes));
    return smaller;
  }

  private Call withShorterRegion(int index, int fromStart, int fromEnd) {
    Call smaller = call.copy();
    List<MemoryRegion> regions = smaller.clientMemory();
    MemoryRegion region = regions.get(index);
    regions.set(
        index,
        new MemoryRegion(region.address() + fromStart, slice(region.bytes(), fromStart, fromEnd)));
    return smaller;
  }

  private static ByteBuffer slice(ByteBuffer bytes, int fromStart, int fromEnd) {
    int start = Math.min(fromStart, bytes.limit());
    return bytes.slice(start, Math.max(0, bytes.limit() - start - fromEnd)).order(bytes.order());
  }

  private static Call withAdded(Call call, int slot, int amount) {
    Call changed = call.copy();
    changed.setValue(slot, call.value(slot) + amount);
    return changed;
  }
}
