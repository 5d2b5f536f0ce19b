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
