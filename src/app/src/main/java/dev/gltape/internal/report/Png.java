package dev.gltape.internal.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.gltape.internal.schema.Image;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes 8-bit PNG files. ImageIO would load AWT, which takes longer than a small replay does. */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
  private static final int[] COLOR_TYPE_BY_CHANNELS = {-1, 0, 4, 2, 6};
  private static final int FILTER_UP = 2;
  private static final int COMPRESSION_LEVEL = 3;

  private Png() {}

  /**
   * An image as a window shows it: RGB without alpha, and grey for depth and stencil. Floats are
   * clamped to 0..1 and integers to 0..255.
   */
  public static byte[] encode(Image image) {
    ByteBuffer pixels =
        image.getPixels().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN);
    int count = image.getWidth() * image.getHeight();
    byte[] rgb = new byte[3 * count];
    for (int pixel = 0; pixel < count; pixel++) {
      for (int channel = 0; channel < 3; channel++) {
        rgb[3 * pixel + channel] = sample(image.getFormat(), pixels, pixel, channel);
      }
    }
    return encode(image.getWidth(), image.getHeight(), 3, rgb);
  }

  /** Takes 1 (grey), 3 (RGB) or 4 (RGBA) bytes a pixel, in rows from the bottom up. */
  public static byte[] encode(int width, int height, int channels, byte[] pixels) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(width).putInt(height);
    header.put((byte) Byte.SIZE).put((byte) COLOR_TYPE_BY_CHANNELS[channels]);
    writeChunk(file, "IHDR", header.array());
    writeChunk(file, "IDAT", compress(width * channels, height, pixels));
    writeChunk(file, "IEND", new byte[0]);
    return file.toByteArray();
  }

  /** One channel of a pixel as 8 bits, clamped as {@link #encode(Image)} says. */
  public static byte sample(Image.Format format, ByteBuffer pixels, int pixel, int channel) {
    return switch (format) {
      case DEPTH32F -> unit(pixels.getFloat(4 * pixel));
      case STENCIL8 -> pixels.get(pixel);
      case RGBA32F -> unit(pixels.getFloat(16 * pixel + 4 * channel));
      case RGBA32I -> (byte) Math.max(0, Math.min(255, pixels.getInt(16 * pixel + 4 * channel)));
      default -> pixels.get(4 * pixel + channel);
    };
  }

  private static byte unit(float value) {
    return (byte) Math.round(255 * Math.max(0, Math.min(1, value)));
  }

  private static byte[] compress(int rowBytes, int height, byte[] pixels) {
    byte[] filtered = new byte[(rowBytes + 1) * height];
    for (int y = height - 1, out = 0; y >= 0; y--) {
      filtered[out++] = FILTER_UP;
      for (int at = y * rowBytes; at < (y + 1) * rowBytes; at++) {
        filtered[out++] = (byte) (pixels[at] - (y == height - 1 ? 0 : pixels[at + rowBytes]));
      }
    }
    Deflater deflater = new Deflater(COMPRESSION_LEVEL);
    deflater.setInput(filtered);
    deflater.finish();
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    byte[] piece = new byte[1 << 16];
    while (!deflater.finished()) {
      compressed.write(piece, 0, deflater.deflate(piece));
    }
    deflater.end();
    return compressed.toByteArray();
  }

  private static void writeChunk(ByteArrayOutputStream file, String type, byte[] data) {
    CRC32 checksum = new CRC32();
    checksum.update(type.getBytes(US_ASCII));
    checksum.update(data);
    file.writeBytes(
        ByteBuffer.allocate(8).putInt(data.length).put(type.getBytes(US_ASCII)).array());
    file.writeBytes(data);
    file.writeBytes(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
  }
}
