package dev.gltape.internal.trace.binary;

import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_INCOMPLETE;
import static dev.gltape.internal.trace.binary.BinaryFormat.EXTRA_UNFINISHED;
import static dev.gltape.internal.trace.binary.BinaryFormat.FLAG_BITS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_EXTRAS;
import static dev.gltape.internal.trace.binary.BinaryFormat.ITEM_HAS_RESULT;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.UnsafeByteOperations;
import com.google.protobuf.WireFormat;
import dev.gltape.internal.schema.Chunk;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Signature;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Walks the columns of one {@code Chunk}, building no message for a call. */
final class ChunkDecoder {
  /** Twice the commands that GL has; a chunk lists each once. */
  private static final int MAX_SIGNATURES = 8192;

  private final byte[] bytes;
  private final int size;
  private final BlobWindow blobs;
  private final Layout[] layouts;

  /** By field number, where each column starts and how long it is. */
  private final int[] starts = new int[Chunk.BLOBS_FIELD_NUMBER];

  private final int[] lengths = new int[Chunk.BLOBS_FIELD_NUMBER];
  private final Varints items;
  private final Varints integers;
  private final FixedWords floats;
  private final FixedWords doubles;
  private final Varints memory;

  /** A second walk over the chunk's fields, which stops at each event in turn. */
  private final CodedInputStream events;

  private final CallRun run;

  /** By item: for a call that may be part of a run, its command's id and its number of floats. */
  private final int[] runCommands;

  private final byte[] runFloats;
  private int inlineAt;
  private final int inlineEnd;

  ChunkDecoder(byte[] bytes, int size, BlobWindow blobs) throws IOException {
    this.bytes = bytes;
    this.size = size;
    this.blobs = blobs;
    layouts = readFields().toArray(new Layout[0]);
    items = varints(Chunk.ITEMS_FIELD_NUMBER);
    integers = varints(Chunk.INTEGERS_FIELD_NUMBER);
    floats = fixedWords(Chunk.FLOATS_FIELD_NUMBER);
    doubles = fixedWords(Chunk.DOUBLES_FIELD_NUMBER);
    memory = varints(Chunk.MEMORY_FIELD_NUMBER);
    inlineAt = starts[Chunk.INLINE_BYTES_FIELD_NUMBER];
    inlineEnd = inlineAt + lengths[Chunk.INLINE_BYTES_FIELD_NUMBER];
    events = CodedInputStream.newInstance(bytes, 0, size);
    run = new CallRun(floats.words());
    runCommands = new int[(layouts.length + 1) << FLAG_BITS];
    runFloats = new byte[runCommands.length];
    for (int index = 0; index < layouts.length; index++) {
      Layout layout = layouts[index];
      if (layout.command.id() != Command.UNKNOWN_ID && layout.command.result().isVoid()) {
        runCommands[(index + 1) << FLAG_BITS] = layout.command.id();
        runFloats[(index + 1) << FLAG_BITS] = (byte) layout.command.fewFloats();
      }
    }
  }

  private Varints varints(int field) {
    return new Varints(bytes, starts[field], lengths[field]);
  }

  private FixedWords fixedWords(int field) {
    return new FixedWords(bytes, starts[field], lengths[field]);
  }

  private List<Layout> readFields() throws IOException {
    List<Layout> found = new ArrayList<>();
    CodedInputStream in = CodedInputStream.newInstance(bytes, 0, size);
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      int field = WireFormat.getTagFieldNumber(tag);
      if (field > Chunk.EVENTS_FIELD_NUMBER) {
        in.skipField(tag);
      } else if (WireFormat.getTagWireType(tag) == WireFormat.WIRETYPE_LENGTH_DELIMITED) {
        int length = in.readRawVarint32();
        int start = in.getTotalBytesRead();
        in.skipRawBytes(length);
        takeField(field, start, length, found);
      } else {
        throw new MalformedChunkException("field " + field + " is not packed");
      }
    }
    return found;
  }

  private void takeField(int field, int start, int length, List<Layout> found) throws IOException {
    switch (field) {
      case Chunk.SIGNATURES_FIELD_NUMBER -> {
        if (found.size() == MAX_SIGNATURES) {
          throw new MalformedChunkException("it has more than " + MAX_SIGNATURES + " signatures");
        }
        found.add(Layout.of(Signature.parser().parseFrom(bytes, start, length)));
      }
      case Chunk.BLOBS_FIELD_NUMBER -> {
        if (length < BinaryFormat.MIN_BLOB) {
          throw new MalformedChunkException("a blob has only " + length + " bytes");
        }
        blobs.add(ByteBuffer.wrap(Arrays.copyOfRange(bytes, start, start + length)));
      }
      case Chunk.EVENTS_FIELD_NUMBER -> {}
      default -> {
        starts[field] = start;
        lengths[field] = length;
      }
    }
  }

  boolean hasItem() {
    return items.hasNext();
  }

  /** Reads some or none of the next calls, while each has one to four floats and nothing else. */
  CallRun readRun(long number) {
    run.clear(number);
    while (true) {
      int item = items.peekShort();
      int count = item < runFloats.length ? runFloats[item] : 0;
      int start = count == 0 ? -1 : floats.takeInPlace(count);
      if (start < 0) {
        return run;
      }
      items.skipShort(item);
      run.add(runCommands[item], start);
    }
  }

  /** 0 when an event comes next; otherwise the argument for {@link #readCall}. */
  int readItem() throws IOException {
    return (int) items.next();
  }

  void readCall(int item, Call call, long number) throws IOException {
    int index = (item >>> FLAG_BITS) - 1;
    if (index < 0 || index >= layouts.length) {
      throw new MalformedChunkException("call " + number + " has no signature");
    }
    Layout layout = layouts[index];
    call.reset(layout.command, number);
    byte[] slotColumns = layout.columns;
    int resultSlot = slotColumns.length - 1;
    boolean hasResult = (item & ITEM_HAS_RESULT) != 0 && slotColumns[resultSlot] != Layout.NOTHING;
    if (hasResult) {
      call.setResult(0);
    }
    for (int slot = 0, end = hasResult ? resultSlot + 1 : resultSlot; slot < end; slot++) {
      switch (slotColumns[slot]) {
        case Layout.INTEGER ->
            call.setValue(slot, layout.types[slot].normalize(integers.nextSigned()));
        case Layout.FLOAT -> call.setValue(slot, floats.next32());
        case Layout.DOUBLE -> call.setValue(slot, doubles.next64());
        case Layout.POINTER -> readPointer(call, slot);
        default -> call.setValue(slot, 0);
      }
    }
    if ((item & ITEM_HAS_EXTRAS) != 0) {
      readExtras(call);
    }
  }

  private void readPointer(Call call, int slot) throws IOException {
    long tag = memory.next();
    if (tag == 0) {
      call.setValue(slot, integers.nextSigned());
    } else {
      call.setMemory(slot, resolve(tag));
    }
  }

  private void readExtras(Call call) throws IOException {
    int extras = (int) items.next();
    call.setUnfinished((extras & EXTRA_UNFINISHED) != 0);
    call.setIncomplete((extras & EXTRA_INCOMPLETE) != 0);
    int regions = extras >>> FLAG_BITS;
    if (regions > Call.MAX_CLIENT_REGIONS) {
      throw new MalformedChunkException("a call has " + regions + " regions of client memory");
    }
    for (int i = 0; i < regions; i++) {
      call.addClientMemory(integers.nextSigned(), resolve(memory.next()));
    }
  }

  Event readEvent() throws IOException {
    int tag = events.readTag();
    while (WireFormat.getTagFieldNumber(tag) != Chunk.EVENTS_FIELD_NUMBER) {
      if (tag == 0) {
        throw new MalformedChunkException("an event is missing");
      }
      events.skipField(tag);
      tag = events.readTag();
    }
    Event event = Event.parseFrom(events.readByteBuffer());
    if (!event.hasMappedWrite()) {
      return event;
    }
    // Nothing else has these bytes, or else they are a blob, which never changes.
    ByteString data = UnsafeByteOperations.unsafeWrap(resolve(memory.next()));
    return Event.newBuilder()
        .setMappedWrite(event.getMappedWrite().toBuilder().setData(data))
        .build();
  }

  private ByteBuffer resolve(long tag) throws MalformedChunkException {
    if ((tag & 1) == 0) {
      ByteBuffer blob = blobs.get((tag >>> 1) - 1);
      if (blob == null) {
        throw new MalformedChunkException("a call refers to a blob that is not there");
      }
      // A blob serves many calls, so no reader may change it.
      return blob.asReadOnlyBuffer();
    }
    long length = tag >>> 1;
    if (length > inlineEnd - inlineAt) {
      throw new MalformedChunkException("a call has more memory than the chunk holds");
    }
    inlineAt += (int) length;
    return Memory.wrap(Arrays.copyOfRange(bytes, inlineAt - (int) length, inlineAt));
  }
}
