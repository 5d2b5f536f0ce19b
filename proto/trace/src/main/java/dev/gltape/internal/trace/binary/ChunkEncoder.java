package dev.gltape.internal.trace.binary;

import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_INCOMPLETE;
import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_UNFINISHED;
import static dev.gltape.internal.trace.binary.BinaryFormat.FLAG_BITS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_EXTRAS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_RESULT;

import dev.gltape.internal.schema.Chunk;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.BadInputException;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryRegion;
import dev.gltape.internal.trace.PlainCalls;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Sorts calls and events into the columns of a {@code Chunk}, building no message for a call. */
final class ChunkEncoder {
  private final Column items = new Column();
  private final Column integers = new Column();
  private final Column floats = new Column();
  private final Column doubles = new Column();
  private final Column memory = new Column();
  private final Column inlineBytes = new Column();

  /** The chunk so far: its repeated fields, to which {@link #finish} adds the columns. */
  private final Column chunk = new Column();

  private final List<Layout> layouts = new ArrayList<>();

  /** For each command id, 1 + its index in {@link #layouts}, or 0 if this chunk lacks it. */
  private final int[] layoutNumbers = new int[ApiTable.size()];

  /** {@link Layout#shape}, for each command id that this chunk has. */
  private final long[] shapes = new long[ApiTable.size()];

  private final BlobWindow blobs = new BlobWindow();
  private final Map<Long, Long> blobNumbersByHash = new HashMap<>();
  private final CRC32C checksum = new CRC32C();

  int size() {
    return items.size()
        + integers.size()
        + floats.size()
        + doubles.size()
        + memory.size()
        + inlineBytes.size()
        + chunk.size();
  }

  void add(Call call) {
    int layoutNumber = layoutNumber(call.command());
    byte[] columns = layouts.get(layoutNumber - 1).columns;
    List<MemoryRegion> regions = call.clientMemory();
    int extras =
        regions.size() << FLAG_BITS
            | (call.isUnfinished() ? EXTRA_UNFINISHED : 0)
            | (call.isIncomplete() ? EXTRA_INCOMPLETE : 0);
    items.addVarint(
        layoutNumber << FLAG_BITS
            | (call.hasResult() ? ITEM_HAS_RESULT : 0)
            | (extras != 0 ? ITEM_HAS_EXTRAS : 0));
    int slots = call.hasResult() ? columns.length : columns.length - 1;
    for (int slot = 0; slot < slots; slot++) {
      long value = call.value(slot);
      switch (columns[slot]) {
        case Layout.INTEGER -> integers.addSigned(value);
        case Layout.FLOAT -> floats.addFixed32((int) value);
        case Layout.DOUBLE -> doubles.addFixed64(value);
        case Layout.POINTER -> addPointer(value, call.memory(slot));
        default -> {}
      }
    }
    if (extras != 0) {
      items.addVarint(extras);
      for (MemoryRegion region : regions) {
        integers.addSigned(region.address());
        addMemory(region.bytes());
      }
    }
  }

  /** Encodes each as {@link #add(Call)} would. */
  void add(PlainCalls calls) {
    long[] words = calls.words();
    for (int index = 0; index < calls.count(); index++) {
      addPlain(calls.commandId(index), words, calls.start(index));
    }
  }

  private void addPlain(int id, long[] words, int start) {
    int known = layoutNumbers[id];
    items.addVarint((known != 0 ? known : layoutNumber(ApiTable.command(id))) << FLAG_BITS);
    int at = start;
    for (long shape = shapes[id]; shape != 0; shape >>>= Layout.SHAPE_BITS) {
      int code = (int) shape & ((1 << Layout.SHAPE_BITS) - 1);
      long word = words[at++];
      if (code == Layout.FLOAT) {
        floats.addFixed32((int) word);
      } else if (code >= Layout.SHAPE_INTEGER) {
        int unused = Long.SIZE - (Byte.SIZE << (code & (Layout.SHAPE_SIGNED - 1)));
        long top = word << unused;
        integers.addSigned((code & Layout.SHAPE_SIGNED) != 0 ? top >> unused : top >>> unused);
      } else if (code == Layout.DOUBLE) {
        doubles.addFixed64(word);
      } else {
        addPointer(word, null);
      }
    }
  }

  void add(Event event) {
    Event stored = event;
    if (event.hasMappedWrite()) {
      addMemory(event.getMappedWrite().getData().asReadOnlyByteBuffer().slice());
      stored =
          Event.newBuilder().setMappedWrite(event.getMappedWrite().toBuilder().clearData()).build();
    }
    items.addVarint(0);
    chunk.addField(Chunk.EVENTS_FIELD_NUMBER, stored.toByteArray());
  }

  /** The encoded chunk, valid until {@link #startNext}. */
  Column finish() {
    moveToChunk(Chunk.ITEMS_FIELD_NUMBER, items);
    moveToChunk(Chunk.INTEGERS_FIELD_NUMBER, integers);
    moveToChunk(Chunk.FLOATS_FIELD_NUMBER, floats);
    moveToChunk(Chunk.DOUBLES_FIELD_NUMBER, doubles);
    moveToChunk(Chunk.MEMORY_FIELD_NUMBER, memory);
    moveToChunk(Chunk.INLINE_BYTES_FIELD_NUMBER, inlineBytes);
    return chunk;
  }

  void startNext() {
    chunk.clear();
    layouts.clear();
    Arrays.fill(layoutNumbers, 0);
    blobs.endChunk();
    blobNumbersByHash.values().removeIf(number -> blobs.get(number) == null);
  }

  private void moveToChunk(int field, Column column) {
    if (column.size() > 0) {
      chunk.addField(field, column.bytes(), column.size());
      column.clear();
    }
  }

  private int layoutNumber(Command command) {
    int id = command.id();
    if (id != Command.UNKNOWN_ID) {
      if (layoutNumbers[id] == 0) {
        layoutNumbers[id] = addLayout(command);
        shapes[id] = layouts.get(layouts.size() - 1).shape();
      }
      return layoutNumbers[id];
    }
    for (int i = 0; i < layouts.size(); i++) {
      if (layouts.get(i).command == command) {
        return i + 1;
      }
    }
    return addLayout(command);
  }

  private int addLayout(Command command) {
    Layout layout = new Layout(command);
    layouts.add(layout);
    chunk.addField(Chunk.SIGNATURES_FIELD_NUMBER, layout.signature().toByteArray());
    return layouts.size();
  }

  private void addPointer(long value, @Nullable ByteBuffer bytes) {
    if (bytes == null) {
      memory.addVarint(0);
      integers.addSigned(value);
    } else {
      addMemory(bytes);
    }
  }

  private void addMemory(ByteBuffer bytes) {
    if (bytes.limit() < BinaryFormat.MIN_BLOB) {
      memory.addVarint(2L * bytes.limit() + 1);
      inlineBytes.addBytes(bytes);
    } else {
      memory.addVarint(2 * blobNumber(bytes) + 2);
    }
  }

  private long blobNumber(ByteBuffer bytes) {
    if ((long) size() + bytes.limit() > BinaryFormat.MAX_CHUNK) {
      throw new BadInputException("a call has more than the 1 GiB of memory that a trace can hold");
    }
    checksum.reset();
    checksum.update(bytes.duplicate());
    long hash = checksum.getValue() << Integer.SIZE | bytes.limit();
    Long known = blobNumbersByHash.get(hash);
    if (known != null && bytes.equals(blobs.get(known))) {
      return known;
    }
    byte[] blob = Memory.toArray(bytes);
    chunk.addField(Chunk.BLOBS_FIELD_NUMBER, blob);
    long number = blobs.add(ByteBuffer.wrap(blob));
    blobNumbersByHash.put(hash, number);
    return number;
  }
}
