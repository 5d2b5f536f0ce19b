package dev.gltape.internal.report;

import dev.gltape.internal.diff.judge.Plane;
import dev.gltape.internal.schema.Image;
import java.util.Base64;
import java.util.function.IntUnaryOperator;

/**
 * One buffer of both sides, as the PNG data addresses that the page shows.
 *
 * @param b empty if it is the same as A's
 * @param extraA what a picture cannot show, for the page to read values from: alpha in the red
 *     channel, or a depth or stencil value in all three; empty if alpha is 255 throughout
 */
record Picture(
    String a, String b, String difference, String extraA, String extraB, int differingPixels) {
  private static final int DEPTH_SCALE = 0xff_ffff;
  private static final double SLIGHT = 2.5 / 255;
  private static final int SLIGHT_COLOR = 0x3d7fd9;
  private static final int STRONG_COLOR = 0xff3d7f;

  static Picture of(Plane a, Plane b) {
    Shades shades = Shades.of(a, b);
    int differing = a.differingPixels(b).cardinality();
    boolean isSame = differing == 0;
    return new Picture(
        encode(a, pixel -> shades.shown(a, pixel)),
        isSame ? "" : encode(b, pixel -> shades.shown(b, pixel)),
        encode(a, pixel -> mark(a, b, pixel, shades)),
        extra(a),
        isSame ? "" : extra(b),
        differing);
  }

  int size() {
    return a.length() + b.length() + difference.length() + extraA.length() + extraB.length();
  }

  /** Pixels that agree are a faint grey, in few shades so that they take little room. */
  private static int mark(Plane a, Plane b, int pixel, Shades shades) {
    double distance = a.distance(b, pixel);
    if (distance == 0) {
      int rgb = shades.shown(a, pixel);
      int brightest = Math.max(rgb >> 16, Math.max(rgb >> 8 & 0xff, rgb & 0xff));
      return 0x010101 * (0x10 + brightest / 64 * 0x10);
    }
    double slight = a.channels() > 1 ? SLIGHT : 1e-5;
    return distance <= slight ? SLIGHT_COLOR : STRONG_COLOR;
  }

  private static String extra(Plane plane) {
    if (plane.channels() == 1) {
      double scale = plane.image().getFormat() == Image.Format.DEPTH32F ? DEPTH_SCALE : 1;
      return encode(plane, pixel -> (int) Math.round(plane.value(pixel, 0) * scale));
    }
    for (int pixel = 0; pixel < pixels(plane); pixel++) {
      if (plane.value(pixel, 3) != 1) {
        return encode(plane, p -> toByte(plane.value(p, 3)) << 16);
      }
    }
    return "";
  }

  private static int pixels(Plane plane) {
    return plane.image().getWidth() * plane.image().getHeight();
  }

  private static int toByte(double value) {
    return (int) Math.round(255 * Math.max(0, Math.min(1, value)));
  }

  /** Opaque, because a browser loses the colour of a pixel whose alpha is low. */
  private static String encode(Plane shape, IntUnaryOperator rgbAt) {
    byte[] bytes = new byte[3 * pixels(shape)];
    for (int pixel = 0; pixel < pixels(shape); pixel++) {
      int rgb = rgbAt.applyAsInt(pixel);
      bytes[3 * pixel] = (byte) (rgb >> 16);
      bytes[3 * pixel + 1] = (byte) (rgb >> 8);
      bytes[3 * pixel + 2] = (byte) rgb;
    }
    byte[] png = Png.encode(shape.image().getWidth(), shape.image().getHeight(), 3, bytes);
    return "data:image/png;base64," + Base64.getEncoder().encodeToString(png);
  }

  /** Depth and stencil use a narrow part of their range, which is stretched from black to white. */
  private record Shades(double low, double high) {
    static Shades of(Plane a, Plane b) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int pixel = 0; a.channels() == 1 && pixel < pixels(a); pixel++) {
        low = Math.min(low, Math.min(a.value(pixel, 0), b.value(pixel, 0)));
        high = Math.max(high, Math.max(a.value(pixel, 0), b.value(pixel, 0)));
      }
      return new Shades(low, high);
    }

    int shown(Plane plane, int pixel) {
      if (plane.channels() == 1) {
        return 0x010101 * toByte(high > low ? (plane.value(pixel, 0) - low) / (high - low) : low);
      }
      return toByte(plane.value(pixel, 0)) << 16
          | toByte(plane.value(pixel, 1)) << 8
          | toByte(plane.value(pixel, 2));
    }
  }
}
