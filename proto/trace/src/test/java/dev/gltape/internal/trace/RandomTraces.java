package dev.gltape.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.MappedWrite;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Swap;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import java.util.Random;

/** Seeded traces of every command and every kind of event, with awkward values. */
public final class RandomTraces {
  private static final long[] AWKWARD = {
    0,
    1,
    -1,
    0x8000_0000L,
    Long.MIN_VALUE,
    0x7fc0_0000L,
    0x7f80_0001L,
    0xff80_0000L,
    0x7ff0_0000_0000_0001L,
    0x4100,
    0x2601,
    0x4618_0400L,
    0x1406
  };
  private static final String[] TEXTS = {
    "",
    "plain",
    "two\nlines",
    "\nlead\n\ttab \n",
    "a\nb\"",
    "a\n\"\"\"\nb",
    "cr\r\n# no\\",
    "\033[2J",
    "é€\ufffd\ufeff",
    "nul\0inside",
    "true"
  };

  private final Random random;

  private RandomTraces(long seed) {
    random = new Random(seed);
  }

  /** One call of each of this many commands, with events among them. */
  public static MemoryTrace of(long seed, int commands) {
    RandomTraces maker = new RandomTraces(seed);
    MemoryTrace trace = new MemoryTrace("random");
    int first = maker.random.nextInt(ApiTable.size());
    for (int i = 0; i < commands; i++) {
      while (maker.random.nextInt(8) == 0) {
        trace.event(maker.event());
      }
      trace.call(maker.call(ApiTable.command((first + i) % ApiTable.size())));
    }
    End.Builder end = End.newBuilder().setFailure(maker.text()).setExitCode(maker.small() - 1);
    trace.event(Event.newBuilder().setEnd(end).build());
    return trace;
  }

  private Call call(Command command) {
    Call call = new Call(command);
    boolean hasResult = !command.result().isVoid() && random.nextBoolean();
    if (hasResult) {
      call.setResult(0);
    }
    for (int slot = 0; slot < command.parameterCount() + (hasResult ? 1 : 0); slot++) {
      Parameter parameter = command.slot(slot);
      if (parameter.isPointer() && random.nextInt(4) > 0) {
        call.setMemory(slot, Memory.wrap(bytes()));
      } else {
        call.setValue(slot, parameter.passedType().normalize(number()));
      }
    }
    while (random.nextInt(10) == 0) {
      call.addClientMemory(number(), Memory.wrap(bytes()));
    }
    call.setUnfinished(random.nextInt(20) == 0);
    call.setIncomplete(random.nextInt(20) == 0);
    return call;
  }

  private Event event() {
    Event.Builder event = Event.newBuilder();
    switch (random.nextInt(12)) {
      case 0 -> event.setOrigin(Origin.newBuilder().setTap(text()).addCommand(text()));
      case 1 -> event.setThread((int) number());
      case 2 ->
          event.setSurface(
              Events.defaultSurface((int) number(), (int) number(), small())
                  .setAlphaBits(small())
                  .setDepthBits((int) number())
                  .setSamples(small())
                  .setAccumBits(small())
                  .setSrgb(random.nextBoolean())
                  .setSingleBuffered(random.nextBoolean()));
      case 3 ->
          event.setContext(
              Context.newBuilder()
                  .setId((int) number())
                  .setProfileValue(small())
                  .setMajor(small())
                  .setMinor(small())
                  .setShare(small())
                  .setForwardCompatible(random.nextBoolean())
                  .setDebug(random.nextBoolean())
                  .setRobust(random.nextBoolean())
                  .setNoError(random.nextBoolean()));
      case 4 ->
          event.setMakeCurrent(
              MakeCurrent.newBuilder().setContext(small()).setDraw(small()).setRead(small()));
      case 5 ->
          event.setDevice(
              Device.newBuilder().setRenderer(text()).addExtensions(text()).addLimits(variable()));
      case 6 -> event.setSwap(Swap.newBuilder().setSurface((int) number()));
      case 7 ->
          event.setMappedWrite(
              MappedWrite.newBuilder().setAddress(number()).setData(ByteString.copyFrom(bytes())));
      case 8 -> event.setCheckpoint(Snapshot.newBuilder().addImages(image()).addState(variable()));
      case 9 -> event.setDestroyContext(small());
      case 10 -> event.setDestroySurface(small());
      default -> event.setWarning(text());
    }
    return event.build();
  }

  private Image.Builder image() {
    return Image.newBuilder()
        .setName(text())
        .setWidth(small())
        .setFormatValue(small())
        .setFramebuffer(small())
        .setBits(small())
        .setHash(number())
        .setPixels(ByteString.copyFrom(bytes()));
  }

  private StateValue.Builder variable() {
    return StateValue.newBuilder().setName(text()).addValues(random.nextGaussian()).addValues(-0.0);
  }

  private int small() {
    return random.nextInt(3);
  }

  private long number() {
    return random.nextBoolean()
        ? AWKWARD[random.nextInt(AWKWARD.length)]
        : random.nextLong() >> random.nextInt(64);
  }

  private String text() {
    return TEXTS[random.nextInt(TEXTS.length)];
  }

  private byte[] bytes() {
    if (random.nextInt(3) == 0) {
      return (text() + (random.nextBoolean() ? "\0" : "")).getBytes(UTF_8);
    }
    byte[] bytes = new byte[random.nextInt(8) == 0 ? 510 + 2 * small() : random.nextInt(40)];
    // Few seeds, so that blobs repeat.
    new Random(small()).nextBytes(bytes);
    return bytes;
  }
}
