package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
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
import dev.gltape.internal.table.ValueType;
import java.util.ArrayList;
import java.util.List;

/** Reads the {@code @} lines that stand for events. */
final class DirectiveParser {
  static final List<String> NAMES =
      List.of(
          "context",
          "frame",
          "surface",
          "current",
          "thread",
          "memory",
          "write",
          "image",
          "checkpoint",
          "device",
          "destroy",
          "warning",
          "origin",
          "end",
          "gltape");

  private static final int MAX_IMAGES = 64;

  private final Scanner in;
  private final ScalarParser scalars;
  private final MemoryParser memory;
  private final Settings settings;
  private final WindowParser windows;
  private final List<Image> images = new ArrayList<>();

  DirectiveParser(Scanner in, ScalarParser scalars, MemoryParser memory) {
    this.in = in;
    this.scalars = scalars;
    this.memory = memory;
    settings = new Settings(in, scalars);
    windows = new WindowParser(in, settings);
  }

  /** What a trace starts with when it has no context of its own. */
  List<Event> defaultWindow() {
    return windows.defaultWindow();
  }

  /** Whether {@code @image} lines still wait for their {@code @checkpoint}. */
  boolean hasPendingImages() {
    return !images.isEmpty();
  }

  /** Reads the rest of the directive of this name. */
  List<Event> read(String name) {
    Event.Builder event = Event.newBuilder();
    switch (name) {
      case "context" -> {
        return windows.readContext();
      }
      case "image" -> {
        readImage();
        return List.of();
      }
      case "surface" -> event.setSurface(windows.readSurface());
      case "frame" -> event.setSwap(Swap.newBuilder().setSurface(settings.optionalId(0)));
      case "thread" -> event.setThread(settings.number());
      case "current" -> event.setMakeCurrent(readCurrent());
      case "write" ->
          event.setMappedWrite(
              MappedWrite.newBuilder()
                  .setAddress(scalars.read(ValueType.HANDLE))
                  .setData(ByteString.copyFrom(memory.read(ValueType.VOID))));
      case "checkpoint" -> event.setCheckpoint(readCheckpoint());
      case "device" -> event.setDevice(readDevice());
      case "destroy" -> readDestroy(event);
      case "warning" -> event.setWarning(new String(in.string(), UTF_8));
      case "origin" -> event.setOrigin(readOrigin());
      case "end" -> event.setEnd(readEnd());
      default -> throw in.error("unknown directive @" + name + Suggestions.didYouMean(name, NAMES));
    }
    return List.of(event.build());
  }

  private MakeCurrent readCurrent() {
    MakeCurrent.Builder current = MakeCurrent.newBuilder().setContext(settings.number());
    settings.readAll(
        List.of("surface", "draw", "read"),
        key -> {
          int surface = settings.number();
          current.setDraw(key.equals("read") ? current.getDraw() : surface);
          current.setRead(key.equals("draw") ? current.getRead() : surface);
        });
    return current.build();
  }

  private void readDestroy(Event.Builder event) {
    if (settings.choice(List.of("context", "surface")).equals("context")) {
      event.setDestroyContext(settings.number());
    } else {
      event.setDestroySurface(settings.number());
    }
  }

  private void readImage() {
    if (images.size() == MAX_IMAGES) {
      throw in.error("a checkpoint has more than " + MAX_IMAGES + " images");
    }
    Image.Builder image = Image.newBuilder().setName(settings.text());
    settings.readAll(
        List.of("size", "format", "framebuffer", "bits", "hash", "pixels"),
        key -> {
          switch (key) {
            case "size" -> settings.pair('x', image::setWidth, image::setHeight);
            case "format" -> image.setFormat(settings.choice(Image.Format.values()));
            case "framebuffer" -> image.setFramebuffer(settings.number());
            case "bits" -> image.setBits(settings.number());
            case "hash" -> image.setHash(scalars.read(ValueType.UINT64));
            default -> image.setPixels(ByteString.copyFrom(memory.read(ValueType.UBYTE)));
          }
        });
    images.add(image.build());
  }

  private Snapshot readCheckpoint() {
    Snapshot.Builder snapshot = Snapshot.newBuilder().addAllImages(images);
    images.clear();
    if (!in.atStatementEnd()) {
      snapshot.addAllState(readState());
    }
    return snapshot.build();
  }

  private List<StateValue> readState() {
    List<StateValue> state = new ArrayList<>();
    settings.list(
        () -> {
          StateValue.Builder variable = StateValue.newBuilder().setName(settings.text());
          in.expect('=');
          settings.list(
              () -> variable.addValues(Double.longBitsToDouble(scalars.read(ValueType.DOUBLE))));
          state.add(variable.build());
        });
    return state;
  }

  private Device readDevice() {
    Device.Builder device = Device.newBuilder();
    settings.readAll(
        List.of("vendor", "renderer", "version", "glsl", "extensions", "limits"),
        key -> {
          switch (key) {
            case "vendor" -> device.setVendor(settings.text());
            case "renderer" -> device.setRenderer(settings.text());
            case "version" -> device.setVersion(settings.text());
            case "glsl" -> device.setShadingLanguageVersion(settings.text());
            case "extensions" -> settings.list(() -> device.addExtensions(settings.text()));
            default -> device.addAllLimits(readState());
          }
        });
    return device.build();
  }

  private Origin readOrigin() {
    Origin.Builder origin = Origin.newBuilder();
    settings.readAll(
        List.of("producer", "tap", "command"),
        key -> {
          switch (key) {
            case "producer" -> origin.setProducer(settings.text());
            case "tap" -> origin.setTap(settings.text());
            default -> settings.list(() -> origin.addCommand(settings.text()));
          }
        });
    return origin.build();
  }

  private End readEnd() {
    End.Builder end = End.newBuilder();
    settings.readAll(
        List.of("exit", "failure"),
        key -> {
          if (key.equals("exit")) {
            end.setExitCode(settings.number());
          } else {
            end.setFailure(settings.text());
          }
        });
    return end.build();
  }
}
