package dev.gltape.internal.drain;

import static com.google.protobuf.UnsafeByteOperations.unsafeWrap;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.MappedWrite;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.schema.Swap;
import dev.gltape.internal.table.TableText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one lane's records that are not calls into events. */
final class EventDecoder {
  private final List<StateValue> state = new ArrayList<>();
  private final List<Image> images = new ArrayList<>();

  /**
   * Returns null for a record that is only part of an event. A mapped write borrows its payload; it
   * follows a call, so the trace is open and writes it at once.
   */
  @Nullable Event decode(int kind, int detail, long[] words, ByteBuffer payload) {
    Event.Builder event = Event.newBuilder();
    switch (kind) {
      case Records.SURFACE -> event.setSurface(surface(words));
      case Records.CONTEXT -> event.setContext(context(words));
      case Records.MAKE_CURRENT ->
          event.setMakeCurrent(
              MakeCurrent.newBuilder()
                  .setContext((int) words[0])
                  .setDraw((int) words[1])
                  .setRead((int) words[2]));
      case Records.SWAP -> event.setSwap(Swap.newBuilder().setSurface((int) words[0]));
      case Records.DESTROY_CONTEXT -> event.setDestroyContext((int) words[0]);
      case Records.DESTROY_SURFACE -> event.setDestroySurface((int) words[0]);
      case Records.MAPPED_WRITE ->
          event.setMappedWrite(
              MappedWrite.newBuilder().setAddress(words[0]).setData(unsafeWrap(payload)));
      case Records.WARNING -> event.setWarning(text(payload));
      case Records.COMMAND_LINE ->
          event.setOrigin(Origin.newBuilder().addAllCommand(List.of(text(payload).split("\0"))));
      case Records.DEVICE -> event.setDevice(device(text(payload).split("\0", -1)));
      case Records.CHECKPOINT ->
          event.setCheckpoint(Snapshot.newBuilder().addAllImages(images).addAllState(state));
      case Records.STATE -> state.add(stateValue(detail, payload));
      case Records.IMAGE -> images.add(image(words, payload));
      default -> throw new IllegalStateException("a record of unknown kind " + kind);
    }
    if (kind == Records.DEVICE || kind == Records.CHECKPOINT) {
      state.clear();
      images.clear();
    }
    return event.getKindCase() == Event.KindCase.KIND_NOT_SET ? null : event.build();
  }

  private static Surface.Builder surface(long[] words) {
    return Surface.newBuilder()
        .setId((int) words[0])
        .setWidth((int) words[1])
        .setHeight((int) words[2])
        .setRedBits((int) words[3])
        .setGreenBits((int) words[4])
        .setBlueBits((int) words[5])
        .setAlphaBits((int) words[6])
        .setDepthBits((int) words[7])
        .setStencilBits((int) words[8])
        .setSamples((int) words[9])
        .setSingleBuffered(words[10] != 0)
        .setSrgb(words[11] != 0)
        .setAccumBits((int) words[12]);
  }

  private static Context.Builder context(long[] words) {
    return Context.newBuilder()
        .setId((int) words[0])
        .setProfileValue((int) words[1])
        .setMajor((int) words[2])
        .setMinor((int) words[3])
        .setForwardCompatible(words[4] != 0)
        .setDebug(words[5] != 0)
        .setShare((int) words[6])
        .setRobust(words[7] != 0)
        .setNoError(words[8] != 0);
  }

  private Device.Builder device(String[] strings) {
    return Device.newBuilder()
        .setVendor(strings[0])
        .setRenderer(strings[1])
        .setVersion(strings[2])
        .setShadingLanguageVersion(strings[3])
        .addAllExtensions(TableText.split(strings[4], ' '))
        .addAllLimits(state);
  }

  private static StateValue stateValue(int count, ByteBuffer payload) {
    StateValue.Builder value = StateValue.newBuilder();
    for (int i = 0; i < count; i++) {
      value.addValues(payload.getDouble());
    }
    return value.setName(text(payload)).build();
  }

  private static Image image(long[] words, ByteBuffer pixels) {
    int format = (int) words[3];
    String name =
        switch (format) {
          case Records.FORMAT_DEPTH32F -> "depth";
          case Records.FORMAT_STENCIL8 -> "stencil";
          default -> "color";
        };
    return Image.newBuilder()
        .setName(name)
        .setFramebuffer((int) words[0])
        .setWidth((int) words[1])
        .setHeight((int) words[2])
        .setFormatValue(format)
        .setBits((int) words[4])
        .setPixels(ByteString.copyFrom(pixels))
        .build();
  }

  private static String text(ByteBuffer payload) {
    return UTF_8.decode(payload).toString();
  }
}
