package dev.gltape.internal.trace.binary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Chunk;
import dev.gltape.internal.schema.Envelope;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Signature;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.RandomTraces;
import dev.gltape.internal.trace.RunSink;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class BinaryTraceTest {
  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  /** Writes five chunks of four calls, and returns the calls that are whole at each length. */
  private NavigableMap<Integer, Long> writeChunks() {
    NavigableMap<Integer, Long> wholeCalls = new TreeMap<>();
    wholeCalls.put(0, 0L);
    try (BinaryTraceWriter writer = new BinaryTraceWriter(file)) {
      for (Call call : RandomTraces.of(5, 20).calls()) {
        writer.call(call);
        if (call.number() % 4 == 3) {
          writer.flush();
          wholeCalls.put(file.size(), call.number() + 1);
        }
      }
      writer.event(Events.END);
    }
    return wholeCalls;
  }

  @Test
  void aFileCutAtAnyByteGivesEveryWholeChunk() {
    NavigableMap<Integer, Long> wholeCalls = writeChunks();
    for (int length = 1; length < file.size(); length++) {
      TraceSummary summary = summarize(Arrays.copyOf(file.toByteArray(), length));
      assertThat(summary.calls()).isEqualTo(wholeCalls.floorEntry(length).getValue());
      assertThat(summary.end().getFailure()).contains("cut at byte " + length);
    }
    assertThat(summarize(file.toByteArray()).isComplete()).isTrue();
  }

  @Test
  void aFlippedBitAnywhereStopsTheTraceAtItsChunk() {
    NavigableMap<Integer, Long> wholeCalls = writeChunks();
    for (int at = BinaryFormat.HEADER_SIZE; at < file.size(); at++) {
      byte[] damaged = file.toByteArray();
      damaged[at] ^= (byte) (1 << (at % 8));
      TraceSummary summary = summarize(damaged);
      assertThat(summary.calls()).isEqualTo(wholeCalls.floorEntry(at).getValue());
      assertThat(summary.isComplete()).isFalse();
    }
  }

  @Test
  void aRunOfCallsIsWrittenAsItsCallsWouldBe() {
    int[] words = new Random(2).ints(ApiTable.size() + 2 * Command.MAX_SLOTS).toArray();
    CallRun run = new CallRun(words);
    for (Command command : ApiTable.commands()) {
      run.add(command.id(), command.id());
      if (!command.result().isVoid()) {
        run.setResult(command.id() + 1);
      }
      int last = command.parameterCount() - 1;
      if (last >= 0 && command.slot(last).isPointer()) {
        run.setMemory(last, command.id() / 2, 1 + command.id() % CallRun.MAX_MEMORY);
      }
    }
    ByteArrayOutputStream singly = new ByteArrayOutputStream();
    try (BinaryTraceWriter whole = new BinaryTraceWriter(file);
        BinaryTraceWriter oneByOne = new BinaryTraceWriter(singly)) {
      whole.calls(run);
      run.readAll(oneByOne);
    }
    assertThat(summarize(file.toByteArray()).calls()).isEqualTo(run.count()).isGreaterThan(3000);
    assertThat(file.toByteArray()).isEqualTo(singly.toByteArray());
  }

  @Test
  void runsReadAsTheirCallsWould() {
    List<Command> commands =
        ApiTable.commands().stream().filter(c -> c.fewFloats() > 0 || c.id() % 200 == 0).toList();
    Random random = new Random(8);
    MemoryTrace written = new MemoryTrace("written");
    for (int i = 0; i < 5000; i++) {
      Call call = new Call(commands.get(random.nextInt(commands.size())));
      CallRun.unpack(random.ints(2 * Command.MAX_SLOTS).toArray(), 0, call);
      call.setUnfinished(i % 100 == 0);
      written.call(call);
    }
    try (BinaryTraceWriter writer = new BinaryTraceWriter(file)) {
      written.readAll(writer);
    }
    List<String> read = new ArrayList<>();
    List<Integer> runs = new ArrayList<>();
    source(file.toByteArray())
        .readAll(
            new RunSink() {
              @Override
              public void call(Call call) {
                read.add(call.number() + CallText.format(call));
              }

              @Override
              public void calls(CallRun run) {
                runs.add(run.count());
                run.readAll(this);
              }

              @Override
              public void event(Event event) {}
            });
    assertThat(runs).anyMatch(count -> count > 5);
    assertThat(read)
        .isEqualTo(written.calls().stream().map(c -> c.number() + CallText.format(c)).toList());
  }

  @Test
  void aNewerVersionIsRefusedByNumber() {
    writeChunks();
    byte[] newer = file.toByteArray();
    newer[BinaryFormat.MAGIC.length] = 7;
    assertThatThrownBy(() -> summarize(newer)).hasMessageContaining("format version 7");
  }

  @Test
  void aRepeatedBlobIsStoredOnceUntilItIsForgotten() {
    byte[] repeated = new byte[1 << 20];
    new Random(1).nextBytes(repeated);
    try (BinaryTraceWriter writer = new BinaryTraceWriter(file)) {
      for (int i = 0; i < 10; i++) {
        writer.call(upload(repeated));
        writer.flush();
      }
      assertThat(file.size()).isBetween(repeated.length, repeated.length + 5000);
      for (int i = 0; i < 9; i++) {
        writer.call(upload(new byte[(8 << 20) + i]));
      }
      writer.call(upload(repeated));
      writer.event(Events.END);
    }
    assertThat(file.size()).isGreaterThan(2 * repeated.length);
    List<Call> calls = MemoryTrace.copyOf(source(file.toByteArray())).calls();
    assertThat(List.of(calls.get(9), calls.get(19)))
        .allSatisfy(call -> assertThat(call.memory(2)).isEqualTo(Memory.wrap(repeated)));
  }

  @Test
  void blobsReadBackWhileTheWindowGoesRound() {
    Random random = new Random(4);
    int[] sizes = random.ints(40, BinaryFormat.MIN_BLOB, 5 << 20).toArray();
    int[] uploads = random.ints(120, 0, sizes.length).toArray();
    IntFunction<byte[]> blob =
        kind -> Memory.allocate(sizes[kind]).putInt(sizes[kind] / 2, kind).array();
    try (BinaryTraceWriter writer = new BinaryTraceWriter(file, ratio -> 1)) {
      Arrays.stream(uploads).forEach(kind -> writer.call(upload(blob.apply(kind))));
    }
    int[] next = {0};
    source(file.toByteArray())
        .readAll(
            new TraceSink() {
              @Override
              public void call(Call call) {
                assertThat(call.memory(2)).isEqualTo(Memory.wrap(blob.apply(uploads[next[0]++])));
              }

              @Override
              public void event(Event event) {}
            });
    assertThat(next[0]).isEqualTo(uploads.length);
  }

  @Test
  void aCommandFromALaterReleaseIsKeptUnderItsName() {
    Chunk chunk =
        Chunk.newBuilder()
            .addSignatures(signature("glFromTheFuture"))
            .addItems(4)
            .addFloats(2.5f)
            .build();
    Call call = MemoryTrace.copyOf(source(fileOf(chunk.toByteArray()))).calls().get(0);
    assertThat(call.command().name()).isEqualTo("glFromTheFuture");
    assertThat(call.command().id()).isEqualTo(Command.UNKNOWN_ID);
    assertThat(call.floatValue(0)).isEqualTo(2.5f);
  }

  @Test
  void aKnownNameWithAnotherShapeIsNotTakenForThatCommand() {
    Chunk chunk =
        Chunk.newBuilder()
            .addSignatures(signature("glTexImage2D"))
            .addItems(4)
            .addFloats(1)
            .build();
    Call call = MemoryTrace.copyOf(source(fileOf(chunk.toByteArray()))).calls().get(0);
    assertThat(call.command().id()).isEqualTo(Command.UNKNOWN_ID);
  }

  @Test
  void aNameThatIsNoIdentifierIsDamage() {
    Chunk chunk = Chunk.newBuilder().addSignatures(signature("gl\033[2J")).build();
    assertThat(summarize(fileOf(chunk.toByteArray())).end().getFailure()).contains("identifier");
  }

  /** A checksum stops accidents, but anyone can give a malformed chunk a right one. */
  @Test
  void malformedChunksWithRightChecksumsEndTheTraceCleanly() {
    ChunkEncoder encoder = new ChunkEncoder();
    MemoryTrace trace = RandomTraces.of(6, 40);
    trace.calls().forEach(encoder::add);
    trace.events().subList(0, trace.events().size() - 1).forEach(encoder::add);
    Column chunk = encoder.finish();
    Random random = new Random(6);
    long damaged =
        IntStream.range(0, 1500)
            .filter(
                unused -> {
                  byte[] bytes = Arrays.copyOf(chunk.bytes(), chunk.size());
                  bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
                  return summarize(fileOf(bytes)).end().getFailure().contains("damaged");
                })
            .count();
    assertThat(damaged).isGreaterThan(100);
  }

  private static Signature.Builder signature(String name) {
    return Signature.newBuilder()
        .setName(name)
        .addSlots(Signature.Slot.newBuilder().setName("x").setType("FLOAT"))
        .addSlots(Signature.Slot.newBuilder().setName("result").setType("VOID"));
  }

  private static byte[] fileOf(byte[] chunk) {
    byte[] envelope =
        Envelope.newBuilder()
            .setSize(chunk.length)
            .setZstd(ByteString.copyFrom(Zstd.compress(chunk, 1)))
            .build()
            .toByteArray();
    CRC32C checksum = new CRC32C();
    checksum.update(envelope);
    return Memory.allocate(20 + envelope.length)
        .put(BinaryFormat.MAGIC)
        .putInt(1)
        .putInt(envelope.length)
        .putInt((int) checksum.getValue())
        .put(envelope)
        .array();
  }

  private static Call upload(byte[] data) {
    Call call = new Call(ApiTable.command("glBufferData"));
    call.setMemory(2, Memory.wrap(data));
    return call;
  }

  private static TraceSource source(byte[] bytes) {
    return Traces.bytes(bytes, "t.gltape");
  }

  private static TraceSummary summarize(byte[] bytes) {
    return TraceSummary.of(source(bytes));
  }
}
