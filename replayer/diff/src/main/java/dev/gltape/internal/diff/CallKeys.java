package dev.gltape.internal.diff;

import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.MemoryRegion;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Reads a trace frame by frame as hashes of what each call is given. */
final class CallKeys implements AutoCloseable {
  /** A pointer above this is an address, which changes from run to run, rather than an offset. */
  private static final long LARGEST_OFFSET = 0xffff_ffffL;

  private static final long MULTIPLIER = 0x9e37_79b9_7f4a_7c15L;

  private final TraceReader reader;
  private final Hasher hasher = new Hasher();
  private boolean hasFrame = true;

  record CallKey(long number, String command, long content) {}

  CallKeys(TraceSource trace) {
    reader = trace.open();
  }

  boolean hasFrame() {
    return hasFrame;
  }

  /** Adds calls of the current frame up to this many, and tells whether the frame has ended. */
  boolean fill(List<CallKey> keys, int size) {
    while (hasFrame && !hasher.isSwapped && !hasher.isEnded && keys.size() < size) {
      hasher.isEnded = !reader.next(hasher);
      if (hasher.key != null) {
        keys.add(hasher.key);
        hasher.key = null;
      }
    }
    return !hasFrame || hasher.isSwapped || hasher.isEnded;
  }

  void nextFrame() {
    hasFrame = hasher.isSwapped;
    hasher.isSwapped = false;
  }

  @Override
  public void close() {
    reader.close();
  }

  private static final class Hasher implements TraceSink {
    @Nullable CallKey key;
    boolean isSwapped;
    boolean isEnded;

    /** Events that change what is drawn count as part of the call after them. */
    private long hash;

    @Override
    public void call(Call call) {
      Command command = call.command();
      mix(command.name().hashCode());
      for (int slot = 0; slot < command.parameterCount(); slot++) {
        Parameter parameter = command.slot(slot);
        ByteBuffer memory = call.memory(slot);
        if (parameter.isOutput() || parameter.elementType() == ValueType.HANDLE) {
          continue;
        }
        if (memory != null) {
          mix(memory);
        } else if (!parameter.isPointer() || call.value(slot) <= LARGEST_OFFSET) {
          mix(call.value(slot));
        }
      }
      for (MemoryRegion region : call.clientMemory()) {
        mix(region.bytes());
      }
      key = new CallKey(call.number(), command.name(), hash);
      hash = 0;
    }

    @Override
    public void event(Event event) {
      isSwapped |= event.hasSwap();
      if (event.hasMappedWrite()) {
        mix(event.getMappedWrite().getData().asReadOnlyByteBuffer());
      } else if (event.hasSurface() || event.hasContext() || event.hasMakeCurrent()) {
        mix(event.toByteString().asReadOnlyByteBuffer());
      }
    }

    private void mix(ByteBuffer bytes) {
      CRC32C checksum = new CRC32C();
      checksum.update(bytes.duplicate());
      mix(checksum.getValue() << Integer.SIZE | bytes.remaining());
    }

    private void mix(long value) {
      hash = Long.rotateLeft((hash ^ value) * MULTIPLIER, 29) + 1;
    }
  }
}
