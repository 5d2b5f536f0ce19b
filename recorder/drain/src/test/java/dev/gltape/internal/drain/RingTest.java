package dev.gltape.internal.drain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.ByteSource;
import dev.gltape.internal.ring.Checkpoints;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.ring.Layout;
import dev.gltape.internal.ring.RingWriter;
import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java writer and the drain, over real shared files. */
class RingTest {
  private static final int DELETE_LISTS = ApiTable.command("glDeleteLists").id();
  private static final int GEN_LISTS = ApiTable.command("glGenLists").id();
  private static final int BUFFER_DATA = ApiTable.command("glBufferData").id();

  @TempDir Path temporary;
  private final List<String> notices = new ArrayList<>();
  private SessionFolder folder;
  private Drain drain;
  private RingWriter ring;

  private void open(Path out) throws IOException {
    folder =
        new SessionFolder(new RecordingPlan(out, Tap.JVM, 0, Checkpoints.NONE), Layout.TAP_JVM);
    drain = new Drain(folder, new TraceFiles(out), notices::add);
    ring = new RingWriter(folder.path(), SharedFile.open(folder.path().resolve("session")));
  }

  private void open() throws IOException {
    open(temporary.resolve("t.gltape"));
  }

  @AfterEach
  void close() {
    folder.close();
    assertThat(folder.path()).doesNotExist();
  }

  private CompletableFuture<Void> onThread(Consumer<Lane> work) {
    return CompletableFuture.runAsync(
        () -> work.accept(ring.openLane()), task -> new Thread(task).start());
  }

  private void drainUntil(CompletableFuture<?>... writers) {
    CompletableFuture<Void> all = CompletableFuture.allOf(writers);
    while (!all.isDone()) {
      drain.step();
    }
    all.join();
  }

  private MemoryTrace finish() {
    return MemoryTrace.copyOf(Traces.file(drain.finish(null).get(0).file()));
  }

  private static void enter(Lane lane, int command, long... arguments) {
    lane.call(command, arguments, arguments.length, 0);
    lane.enter();
  }

  private static void upload(Lane lane, ByteSource source, long length) {
    lane.call(BUFFER_DATA, new long[] {0, length, 1, 0}, 4, 0b0110);
    lane.memory(2, source, 0, length);
    lane.enter();
    lane.leave();
  }

  @Test
  void keepsTheOrderInWhichThreadsTookTurns() throws IOException {
    open();
    int threads = 6;
    int each = 40_000;
    AtomicInteger next = new AtomicInteger();
    Consumer<Lane> work =
        lane -> {
          for (int i = 0; i < each; i++) {
            // These fall between the others in no particular order.
            enter(lane, GEN_LISTS, 1);
            lane.leave(1);
            synchronized (next) {
              enter(lane, DELETE_LISTS, next.getAndIncrement(), 1);
              lane.leave();
            }
          }
        };
    drainUntil(
        IntStream.range(0, threads)
            .mapToObj(i -> onThread(work))
            .toArray(CompletableFuture[]::new));

    List<Call> calls = finish().calls();
    int[] order =
        calls.stream()
            .filter(call -> call.command().id() == DELETE_LISTS)
            .mapToInt(call -> call.intValue(0))
            .toArray();
    assertThat(calls.size()).isEqualTo(2 * threads * each);
    assertThat(Arrays.mismatch(order, IntStream.range(0, threads * each).toArray())).isEqualTo(-1);
  }

  /** Any command with any bits, and often a result or some memory, small or not. */
  private static Call randomCall(Random random) {
    Command command = ApiTable.command(random.nextInt(ApiTable.size()));
    Call call = new Call(command);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      call.setValue(slot, command.slot(slot).passedType().normalize(random.nextLong()));
      if (command.slot(slot).isPointer() && random.nextBoolean()) {
        byte[] bytes = new byte[random.nextInt(300)];
        random.nextBytes(bytes);
        call.setMemory(slot, Memory.wrap(bytes));
      }
    }
    if (!command.result().isVoid()) {
      call.setResult(command.result().passedType().normalize(random.nextLong()));
    }
    return call;
  }

  private static void write(Lane lane, Call call) {
    Command command = call.command();
    int count = command.parameterCount();
    long[] values = IntStream.range(0, count).mapToLong(call::value).toArray();
    lane.call(command.id(), values, count, command.wideParameters());
    for (int slot = 0; slot < count; slot++) {
      if (call.memory(slot) != null) {
        byte[] bytes = Memory.toArray(call.memory(slot));
        lane.memory(slot, ByteSource.of(bytes), 0, bytes.length);
      }
    }
    lane.enter();
    if (call.hasResult()) {
      lane.leave(call.result());
    } else {
      lane.leave();
    }
  }

  private static List<Object> contents(Call call) {
    List<Object> all = new ArrayList<>(List.of(call.command(), call.hasResult()));
    for (int slot = 0;
        slot < call.command().parameterCount() + (call.hasResult() ? 1 : 0);
        slot++) {
      all.add(call.memory(slot) != null ? call.memory(slot) : call.value(slot));
    }
    return all;
  }

  @Test
  void carriesAnyCallRoundASmallLane() throws IOException {
    open();
    ring.openLane();
    Random random = new Random(3);
    List<Call> calls = IntStream.range(0, 40_000).mapToObj(i -> randomCall(random)).toList();
    drainUntil(onThread(lane -> calls.forEach(call -> write(lane, call))));

    List<Call> recorded = finish().calls();
    assertThat(recorded.size()).isEqualTo(calls.size());
    for (int i = 0; i < calls.size(); i++) {
      assertThat(contents(recorded.get(i))).isEqualTo(contents(calls.get(i)));
    }
  }

  @Test
  void carriesPayloadsOfAnySize() throws IOException {
    open();
    Random random = new Random(7);
    byte[] bytes = new byte[Layout.MOST_FIRST_LANE_BYTES + 5];
    random.nextBytes(bytes);
    List<Integer> sizes = new ArrayList<>(List.of(0, 1, Layout.PIECE_BYTES, bytes.length));
    for (int i = 0; i < 300; i++) {
      sizes.add(random.nextInt(1 << random.nextInt(19)));
    }
    drainUntil(onThread(lane -> sizes.forEach(size -> upload(lane, ByteSource.of(bytes), size))));

    List<Call> calls = finish().calls();
    assertThat(calls).hasSameSizeAs(sizes);
    for (int i = 0; i < sizes.size(); i++) {
      byte[] held = Memory.toArray(calls.get(i).memory(2));
      assertThat(Arrays.mismatch(held, Arrays.copyOf(bytes, sizes.get(i)))).isEqualTo(-1);
    }
  }

  @Test
  void marksMemoryThatIsUnreadableOrTooLargeAndWarnsOnce() throws IOException {
    open();
    Lane lane = ring.openLane();
    upload(lane, (address, target, at, length) -> address == 0, 3L * Layout.PIECE_BYTES);
    upload(lane, ByteSource.of(new byte[0]), Layout.MAX_PAYLOAD_BYTES + 1L);
    upload(lane, ByteSource.of(new byte[1]), 1);

    MemoryTrace trace = finish();
    assertThat(trace.calls()).extracting(Call::isIncomplete).containsExactly(true, true, false);
    assertThat(trace.calls().get(0).memory(2)).isNull();
    assertThat(trace.events()).filteredOn(Event::hasWarning).hasSize(1);
    assertThat(notices).singleElement().asString().contains("glBufferData");
  }

  @Test
  void putsANameAfterTheCallThatFreedIt() throws IOException {
    open();
    Lane generating = ring.openLane();
    Lane deleting = ring.openLane();
    enter(generating, GEN_LISTS, 1);
    enter(deleting, DELETE_LISTS, 5, 1);
    generating.leave(5);
    deleting.leave();

    assertThat(finish().calls())
        .extracting(call -> call.command().id())
        .containsExactly(DELETE_LISTS, GEN_LISTS);
  }

  @Test
  void readsOnPastACallThatNeverReturnsAndKeepsIt() throws IOException {
    open();
    enter(ring.openLane(), DELETE_LISTS, 5, 1);
    byte[] bytes = new byte[4 * Layout.OTHER_LANE_BYTES];
    drainUntil(onThread(lane -> upload(lane, ByteSource.of(bytes), bytes.length)));

    assertThat(finish().calls()).extracting(Call::isUnfinished).containsExactly(false, true);
  }

  @Test
  void letsTheProgramRunOnWhenTheDiskIsFull() throws IOException {
    open(Files.createSymbolicLink(temporary.resolve("full.gltape"), Path.of("/dev/full")));
    byte[] bytes = new byte[Layout.MOST_FIRST_LANE_BYTES];
    drainUntil(
        onThread(
            lane ->
                IntStream.range(0, 4)
                    .forEach(i -> upload(lane, ByteSource.of(bytes), bytes.length))));

    assertThat(ring.isRecording()).isFalse();
    assertThat(notices).singleElement().asString().contains("No space left", "runs on unrecorded");
  }

  @Test
  void givesUpOnADamagedRingAndKeepsWhatCameBefore() throws IOException {
    open();
    Lane lane = ring.openLane();
    enter(lane, DELETE_LISTS, 5, 1);
    lane.leave();
    enter(lane, DELETE_LISTS, 5, 1, 9);
    drain.step();

    assertThat(notices).singleElement().asString().contains("damaged");
    assertThat(finish().calls()).hasSize(1);
  }
}
