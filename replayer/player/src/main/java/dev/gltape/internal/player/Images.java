package dev.gltape.internal.player;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Hashes images, and cuts them down to what a plan asks for. */
public final class Images {
  private Images() {}

  /** As {@code Image.hash} is defined in trace.proto. */
  public static long hash(ByteString pixels) {
    CRC32C high = new CRC32C();
    CRC32 low = new CRC32();
    for (ByteBuffer piece : pixels.asReadOnlyByteBufferList()) {
      high.update(piece.duplicate());
      low.update(piece);
    }
    return high.getValue() << Integer.SIZE | low.getValue();
  }

  public static boolean isColor(Image image) {
    return image.getName().startsWith("color");
  }

  /** Whether it holds all the pixels that its size calls for. One from a trace may not. */
  public static boolean hasPixels(Image image) {
    int pixelBytes =
        switch (image.getFormat()) {
          case RGBA8, DEPTH32F -> 4;
          case STENCIL8 -> 1;
          case RGBA32F, RGBA32I -> 16;
          case UNRECOGNIZED -> 0;
        };
    long pixels = (long) image.getWidth() * image.getHeight();
    return image.getWidth() > 0
        && pixels > 0
        && pixels <= image.getPixels().size()
        && pixels * pixelBytes == image.getPixels().size();
  }

  static List<Image> select(List<Image> images, Detail detail) {
    List<Image> selected = new ArrayList<>();
    for (Image image : images) {
      Detail.Images wanted = isColor(image) ? detail.getColor() : detail.getDepthAndStencil();
      if (wanted == Detail.Images.NONE) {
        continue;
      }
      Image.Builder copy = image.toBuilder();
      if (!image.getPixels().isEmpty()) {
        copy.setHash(hash(image.getPixels()));
      }
      selected.add((wanted == Detail.Images.PIXELS ? copy : copy.clearPixels()).build());
    }
    return selected;
  }
}
