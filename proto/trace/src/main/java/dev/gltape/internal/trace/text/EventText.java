package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.ValueType;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes events as directives, leaving out each setting that has its default. */
public final class EventText {
  private static final Pattern BARE_WORD = Pattern.compile("[A-Za-z]\\w{0,200}");

  private EventText() {}

  static String format(Event event) {
    return switch (event.getKindCase()) {
      case ORIGIN -> origin(event.getOrigin());
      case THREAD -> "@thread " + unsigned(event.getThread());
      case SURFACE ->
          "@surface " + unsigned(event.getSurface().getId()) + " " + settings(event.getSurface());
      case CONTEXT ->
          "@context " + unsigned(event.getContext().getId()) + " " + settings(event.getContext());
      case MAKE_CURRENT -> current(event.getMakeCurrent());
      case DEVICE -> device(event.getDevice());
      case SWAP -> {
        int surface = event.getSwap().getSurface();
        yield surface == 0 ? "@frame" : "@frame " + unsigned(surface);
      }
      case MAPPED_WRITE ->
          "@write %s %s"
              .formatted(
                  ScalarText.hex(event.getMappedWrite().getAddress()),
                  encoded(event.getMappedWrite().getData()));
      case CHECKPOINT -> checkpoint(event.getCheckpoint());
      case DESTROY_CONTEXT -> "@destroy context " + unsigned(event.getDestroyContext());
      case DESTROY_SURFACE -> "@destroy surface " + unsigned(event.getDestroySurface());
      case WARNING -> "@warning " + text(event.getWarning(), false);
      case END -> end(event.getEnd());
      case KIND_NOT_SET ->
          throw new BadInputException("the trace has an event that only a newer gltape knows");
    };
  }

  /** For example {@code size=64x64 samples=4}. */
  public static String settings(Surface surface) {
    String color =
        List.of(
                surface.getRedBits(),
                surface.getGreenBits(),
                surface.getBlueBits(),
                surface.getAlphaBits())
            .stream()
            .map(EventText::unsigned)
            .collect(Collectors.joining(","));
    return size(surface.getWidth(), surface.getHeight())
        + setting("color", color, "8,8,8,8")
        + setting("depth", surface.getDepthBits(), 24)
        + setting("stencil", surface.getStencilBits(), 8)
        + setting("samples", surface.getSamples(), 0)
        + setting("accum", surface.getAccumBits(), 0)
        + setting("single", surface.getSingleBuffered(), false)
        + setting("srgb", surface.getSrgb(), false);
  }

  /** For example {@code profile=core version=3.3}. */
  public static String settings(Context context) {
    return "profile=%s version=%s.%s"
            .formatted(
                lowerCase(context.getProfile()),
                unsigned(context.getMajor()),
                unsigned(context.getMinor()))
        + setting("forward", context.getForwardCompatible(), false)
        + setting("debug", context.getDebug(), false)
        + setting("robust", context.getRobust(), false)
        + setting("no_error", context.getNoError(), false)
        + setting("share", context.getShare(), 0);
  }

  private static String current(MakeCurrent current) {
    return "@current "
        + unsigned(current.getContext())
        + (current.getDraw() == current.getRead()
            ? setting("surface", current.getDraw(), 0)
            : " draw=" + current.getDraw() + " read=" + current.getRead());
  }

  private static String origin(Origin origin) {
    return "@origin"
        + setting("producer", origin.getProducer())
        + setting("tap", origin.getTap())
        + setting("command", list(origin.getCommandList(), word -> text(word, false)), "{}");
  }

  private static String device(Device device) {
    return "@device"
        + setting("vendor", device.getVendor())
        + setting("renderer", device.getRenderer())
        + setting("version", device.getVersion())
        + setting("glsl", device.getShadingLanguageVersion())
        + setting("extensions", list(device.getExtensionsList(), name -> text(name, true)), "{}")
        + setting("limits", list(device.getLimitsList(), EventText::variable), "{}");
  }

  private static String checkpoint(Snapshot snapshot) {
    return snapshot.getImagesList().stream().map(EventText::image).collect(Collectors.joining())
        + "@checkpoint "
        + list(snapshot.getStateList(), EventText::variable);
  }

  private static String image(Image image) {
    return "@image %s %s"
            .formatted(text(image.getName(), true), size(image.getWidth(), image.getHeight()))
        + setting("format", lowerCase(image.getFormat()), "rgba8")
        + setting("framebuffer", image.getFramebuffer(), 0)
        + setting("bits", image.getBits(), 0)
        + setting("hash", ScalarText.hex(image.getHash()), "0x0")
        + (image.getPixels().isEmpty() ? "" : " pixels=" + encoded(image.getPixels()))
        + "\n";
  }

  private static String variable(StateValue variable) {
    return text(variable.getName(), true)
        + "="
        + list(
            variable.getValuesList(),
            value -> ScalarText.format(Double.doubleToRawLongBits(value), ValueType.DOUBLE));
  }

  private static String end(End end) {
    return "@end" + setting("exit", end.getExitCode(), 0) + setting("failure", end.getFailure());
  }

  private static String setting(String key, String text) {
    return setting(key, text(text, false), "\"\"");
  }

  private static String setting(String key, Object value, Object usual) {
    return value.equals(usual) ? "" : " " + key + "=" + value;
  }

  private static <T> String list(List<T> items, Function<T, String> format) {
    return items.stream().map(format).collect(Collectors.joining(", ", "{", "}"));
  }

  private static String text(String text, boolean mayBeBare) {
    return mayBeBare && BARE_WORD.matcher(text).matches()
        ? text
        : MemoryText.quoted(text.getBytes(UTF_8));
  }

  private static String encoded(ByteString bytes) {
    return MemoryText.encoded(bytes.asReadOnlyByteBuffer().slice());
  }

  private static String size(int width, int height) {
    return "size=" + unsigned(width) + "x" + unsigned(height);
  }

  private static String unsigned(int value) {
    return Integer.toUnsignedString(value);
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
