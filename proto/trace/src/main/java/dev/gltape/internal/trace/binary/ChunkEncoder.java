package dev.gltape.internal.trace.binary;

import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_INCOMPLETE;
import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_UNFINISHED;
import static dev.gltape.internal.trace.binary.BinaryFormat.FLAG_BITS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_EXTRAS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_RESULT;

import dev.gltape.internal.schema.Chunk;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sorts calls and events into the columns of a {@code Chunk}, building no message for a call. */
final class ChunkEncoder {
  private final Column items = new Column();
  private final Column integers = new Column();
  private final FixedColumn floats = new FixedColumn();
  private final FixedColumn doubles = new FixedColumn();
  private final Column memory = new Column();
  private final Column inlineBytes = new Column();

  /** The chunk so far: its repeated fields, to which {@link #finish} adds the columns. */
  private Column chunk = new Column();

  /** The chunk before, which may still be being compressed. */
  private Column finished = new Column();

  private final List<Use> uses = new ArrayList<>();

  /** By command id; null for one that this chunk lacks. */
  private final @Nullable Use[] usesById = new Use[ApiTable.size()];

  /**
   * By command id, for one of a few floats that this chunk has: its item as a varint in two bytes,
   * and above them the number of floats. Otherwise 0.
   */
  private final int[] floatShortcuts = new int[ApiTable.size()];

  private final WrittenBlobs blobs = new WrittenBlobs();

  /** A command that this chunk has, and the item that stands for it without flags. */
  private record Use(Layout layout, int item) {}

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
    Use use = use(call.command());
    byte[] columns = use.layout().columns;
    List<MemoryRegion> regions = call.clientMemory();
    int extras =
        regions.size() << FLAG_BITS
            | (call.isUnfinished() ? EXTRA_UNFINISHED : 0)
            | (call.isIncomplete() ? EXTRA_INCOMPLETE : 0);
    items.addVarint(
        use.item()
            | (call.hasResult() ? ITEM_HAS_RESULT : 0)
            | (extras != 0 ? ITEM_HAS_EXTRAS : 0));
    int slots = call.hasResult() ? columns.length : columns.length - 1;
    for (int slot = 0; slot < slots; slot++) {
      ByteBuffer bytes = columns[slot] == Layout.POINTER ? call.memory(slot) : null;
      if (bytes != null) {
        addMemory(bytes);
      } else {
        addValue(columns[slot], call.value(slot));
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
  void add(CallRun calls) {
    for (int index = 0; index < calls.count(); ) {
      int id = calls.commandId(index);
      if (floatShortcuts[id] != 0 && calls.hasOnlyArguments(index)) {
        index = addFloatCalls(calls, index);
      } else {
        Use known = usesById[id];
        addPacked(known != null ? known : addUse(ApiTable.command(id)), calls, index++);
      }
    }
  }

  /**
   * Encodes calls for as long as they have a shortcut, and returns where it stopped. It stores two
   * bytes and four floats whatever their numbers, since loops and calls would cost more.
   */
  private int addFloatCalls(CallRun calls, int first) {
    int count = calls.count();
    int[] words = calls.words();
    int[] shortcuts = floatShortcuts;
    byte[] itemBytes = items.room(2 * (count - first));
    int[] floatWords = floats.room(4 * (count - first));
    int itemAt = items.size();
    int floatAt = floats.count();
    int index = first;
    for (; index < count && calls.hasOnlyArguments(index); index++) {
      int shortcut = shortcuts[calls.commandId(index)];
      if (shortcut == 0) {
        break;
      }
      int from = calls.start(index);
      itemBytes[itemAt] = (byte) shortcut;
      itemBytes[itemAt + 1] = (byte) (shortcut >>> 8);
      itemAt += 1 + (shortcut >>> 7 & 1);
      floatWords[floatAt] = words[from];
      floatWords[floatAt + 1] = words[from + 1];
      floatWords[floatAt + 2] = words[from + 2];
      floatWords[floatAt + 3] = words[from + 3];
      floatAt += shortcut >>> 16;
    }
    items.setSize(itemAt);
    floats.setCount(floatAt);
    return index;
  }

  private void addPacked(Use use, CallRun calls, int index) {
    byte[] columns = use.layout().columns;
    ValueType[] types = use.layout().types;
    int[] words = calls.words();
    int resultSlot = columns.length - 1;
    int resultStart = calls.resultStart(index);
    int memorySlot = calls.memorySlot(index);
    items.addVarint(use.item() | (resultStart != 0 ? ITEM_HAS_RESULT : 0));
    for (int slot = 0, at = calls.start(index); slot < resultSlot; slot++) {
      if (slot == memorySlot) {
        memory.addVarint(2L * calls.memoryBytes(index) + 1);
        inlineBytes.addBytes(words, calls.memoryStart(index), calls.memoryBytes(index));
      } else {
        addValue(columns[slot], CallRun.argument(words, at, types[slot]));
      }
      at += types[slot].words();
    }
    if (resultStart != 0) {
      addValue(columns[resultSlot], CallRun.argument(words, resultStart, types[resultSlot]));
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

  /** Starts the next chunk, and returns this one. Clear it before finishing another. */
  Column finish() {
    items.moveTo(chunk, Chunk.ITEMS_FIELD_NUMBER);
    integers.moveTo(chunk, Chunk.INTEGERS_FIELD_NUMBER);
    floats.moveTo(chunk, Chunk.FLOATS_FIELD_NUMBER);
    doubles.moveTo(chunk, Chunk.DOUBLES_FIELD_NUMBER);
    memory.moveTo(chunk, Chunk.MEMORY_FIELD_NUMBER);
    inlineBytes.moveTo(chunk, Chunk.INLINE_BYTES_FIELD_NUMBER);
    uses.clear();
    Arrays.fill(usesById, null);
    Arrays.fill(floatShortcuts, 0);
    Column next = finished;
    finished = chunk;
    chunk = next;
    return finished;
  }

  private Use use(Command command) {
    Use known = command.id() == Command.UNKNOWN_ID ? findUnknown(command) : usesById[command.id()];
    return known != null ? known : addUse(command);
  }

  private @Nullable Use findUnknown(Command command) {
    return uses.stream().filter(use -> use.layout().command == command).findAny().orElse(null);
  }

  private Use addUse(Command command) {
    Use use = new Use(new Layout(command), (uses.size() + 1) << FLAG_BITS);
    uses.add(use);
    if (command.id() != Command.UNKNOWN_ID) {
      usesById[command.id()] = use;
      if (command.fewFloats() > 0 && use.item() < 1 << 14) {
        int varint =
            use.item() < 0x80 ? use.item() : (use.item() >>> 7) << 8 | 0x80 | (use.item() & 0x7f);
        floatShortcuts[command.id()] = command.fewFloats() << 16 | varint;
      }
    }
    chunk.addField(Chunk.SIGNATURES_FIELD_NUMBER, use.layout().signature().toByteArray());
    return use;
  }

  private void addValue(byte column, long value) {
    switch (column) {
      case Layout.INTEGER -> integers.addSigned(value);
      case Layout.FLOAT -> floats.addFixed32((int) value);
      case Layout.DOUBLE -> doubles.addFixed64(value);
      case Layout.POINTER -> {
        memory.addVarint(0);
        integers.addSigned(value);
      }
      default -> {}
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
    long next = blobs.count();
    long number = blobs.number(bytes);
    if (number == next) {
      chunk.reserveField(Chunk.BLOBS_FIELD_NUMBER, bytes.limit()).put(0, bytes, 0, bytes.limit());
    }
    return number;
  }
}
