package dev.gltape.internal.diff.judge;

import dev.gltape.internal.player.Images;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Snapshot;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The colour, depth and stencil of one framebuffer at one moment. */
public final class Buffers {
  public static final String COLOR = "color";
  static final String DEPTH = "depth";
  static final String STENCIL = "stencil";
  static final int ATTACHMENTS = 8;

  private final Map<String, Plane> planes = new LinkedHashMap<>();
  private int framebuffer;
  private int width;
  private int height;

  /** Takes the images that have their pixels and the size of the first such. */
  public Buffers(Snapshot snapshot) {
    for (Image image : snapshot.getImagesList()) {
      if (!Images.hasPixels(image)) {
        continue;
      }
      if (planes.isEmpty()) {
        framebuffer = image.getFramebuffer();
        width = image.getWidth();
        height = image.getHeight();
      }
      if (image.getWidth() == width && image.getHeight() == height) {
        planes.put(image.getName(), new Plane(image));
      }
    }
  }

  private Buffers(Buffers whole) {
    framebuffer = whole.framebuffer;
    width = whole.width;
    height = whole.height;
  }

  /** The numbers of its colour attachments; just 0 if it has none. */
  List<Integer> attachments() {
    List<Integer> present =
        IntStream.range(0, ATTACHMENTS)
            .filter(n -> planes.containsKey(colorName(n)))
            .boxed()
            .toList();
    return present.isEmpty() ? List.of(0) : present;
  }

  private static String colorName(int attachment) {
    return attachment == 0 ? COLOR : COLOR + attachment;
  }

  /** Depth, stencil and one colour attachment, which then goes by the name of the first. */
  Buffers ofAttachment(int attachment) {
    Buffers part = new Buffers(this);
    planes.forEach(
        (name, plane) -> {
          if (name.equals(colorName(attachment))) {
            part.planes.put(COLOR, plane);
          } else if (!name.startsWith(COLOR)) {
            part.planes.put(name, plane);
          }
        });
    return part;
  }

  /** As the trace names it; 0 for the surface. */
  public int framebuffer() {
    return framebuffer;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public Set<String> names() {
    return planes.keySet();
  }

  public @Nullable Plane plane(String name) {
    return planes.get(name);
  }

  /** Whether the two have one size, and one format in each buffer that both have. */
  public boolean hasShapeOf(Buffers other) {
    return width == other.width
        && height == other.height
        && planes.entrySet().stream()
            .allMatch(
                mine -> {
                  Plane theirs = other.planes.get(mine.getKey());
                  return theirs == null || theirs.hasShapeOf(mine.getValue());
                });
  }

  /** The pixels that differ at all in a buffer that both have. The shapes must be the same. */
  public BitSet differingPixels(Buffers other) {
    BitSet pixels = new BitSet();
    planes.forEach(
        (name, mine) -> {
          Plane theirs = other.planes.get(name);
          if (theirs != null) {
            pixels.or(mine.differingPixels(theirs));
          }
        });
    return pixels;
  }

  Cell cell(int pixel) {
    Plane color = plane(COLOR);
    Plane depth = plane(DEPTH);
    Plane stencil = plane(STENCIL);
    return new Cell(
        color == null ? Rgba.UNKNOWN : Rgba.of(channel -> Range.of(color.value(pixel, channel))),
        depth == null ? Range.UNKNOWN : Range.of(depth.value(pixel, 0)),
        stencil == null ? Cell.ANY_STENCIL : (int) stencil.value(pixel, 0),
        0);
  }
}
