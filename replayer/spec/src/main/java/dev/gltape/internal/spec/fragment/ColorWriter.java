package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.fragment.Blending.DESTINATION;
import static dev.gltape.internal.spec.fragment.Blending.RESULT;
import static dev.gltape.internal.spec.fragment.Blending.SECOND_SOURCE;
import static dev.gltape.internal.spec.fragment.Blending.SOURCE;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Srgb;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import org.jspecify.annotations.Nullable;

/** Blending, sRGB conversion, the logical operation and the write mask, for one colour buffer. */
public final class ColorWriter {
  /** The length of the working space that {@link #write} needs. */
  public static final int SCRATCH_SIZE = Blending.SIZE;

  public final int drawBuffer;

  private final Plane plane;
  private final Texels texels;
  private final Format format;
  private final @Nullable Blending blending;
  private final int logicOp;
  private final boolean srgb;
  private final boolean clamps;
  private final boolean integers;

  /** Whether a colour is stored as it is, whatever was there. */
  private final boolean replaces;

  private final double low;
  private final double high;

  /** A byte for each channel that is written, as in a packed texel. */
  private final int writeMask;

  private final @Nullable ByteWriter byteWriter;

  ColorWriter(GlContext gl, int drawBuffer, Plane plane, boolean clampsFragments) {
    State state = gl.state;
    this.drawBuffer = drawBuffer;
    this.plane = plane;
    texels = plane.texels();
    format = plane.format();
    boolean logical = state.isEnabled(GL_COLOR_LOGIC_OP);
    clamps = !format.isInteger() && (clampsFragments || format.kind != Format.Kind.FLOAT);
    low =
        !clamps
            ? Double.NEGATIVE_INFINITY
            : format.kind == Format.Kind.SNORM && !clampsFragments ? -1 : 0;
    high = clamps ? 1 : Double.POSITIVE_INFINITY;
    boolean blends = state.isEnabled(GL_BLEND, drawBuffer) && !logical && !format.isInteger();
    blending = blends ? new Blending(state, low, high) : null;
    srgb = gl.convertsSrgb(format);
    logicOp =
        logical && format.kind != Format.Kind.FLOAT && !srgb
            ? state.getInt(GL_LOGIC_OP_MODE)
            : GL_COPY;
    writeMask = writeMask(state, drawBuffer, format);
    integers = format.isInteger();
    replaces = blending == null && !srgb && logicOp == GL_COPY && writeMask == channelMask(format);
    boolean inBytes =
        format.isRgba8()
            && !srgb
            && logicOp == GL_COPY
            && (blending == null || blending.isByAlpha());
    byteWriter = inBytes ? new ByteWriter(plane, blending, writeMask) : null;
  }

  /** A byte for each channel that the format has and the colour mask lets through. */
  public static int writeMask(State state, int drawBuffer, Format format) {
    int mask = 0;
    for (int c = 0; c < 4; c++) {
      if (state.getIndexed(GL_COLOR_WRITEMASK, drawBuffer, c) != 0) {
        mask |= 0xFF << (8 * c);
      }
    }
    return mask & channelMask(format);
  }

  /** A byte for each channel that a format has. */
  public static int channelMask(Format format) {
    int mask = 0;
    for (int c = 0; c < 4; c++) {
      mask |= format.bits(c) > 0 ? 0xFF << (8 * c) : 0;
    }
    return mask;
  }

  /** Null unless colours are just rounded to bytes and stored. */
  public @Nullable ByteWriter unblendedBytes() {
    return blending == null ? byteWriter : null;
  }

  public boolean writesIntegers() {
    return integers;
  }

  boolean writesAnything() {
    return writeMask != 0;
  }

  /** Writes an output of the live lanes to their samples, in order. */
  public void write(FragmentBatch batch, int output, int[] samples, double[] scratch) {
    if (byteWriter != null) {
      byteWriter.write(batch, output, samples);
      return;
    }
    for (long live = batch.live; live != 0; live &= live - 1) {
      int lane = Long.numberOfTrailingZeros(live);
      for (int c = 0; c < 4; c++) {
        scratch[SOURCE + c] = component(batch.colors[4 * output + c][lane]);
      }
      for (int c = 0; blending != null && blending.readsSecondSource && c < 4; c++) {
        scratch[SECOND_SOURCE + c] =
            component(batch.colors[4 * FragmentBatch.SECOND_SOURCE + c][lane]);
      }
      int first = plane.index(batch.x[lane], batch.y[lane]);
      for (int rest = samples[lane]; rest != 0; rest &= rest - 1) {
        writeSample(first + Integer.numberOfTrailingZeros(rest), scratch);
      }
    }
  }

  private double component(float value) {
    if (integers) {
      int bits = Float.floatToRawIntBits(value);
      return format.kind == Format.Kind.INT ? bits : (double) Integer.toUnsignedLong(bits);
    }
    return clamps ? Arithmetic.clamp(value, low, high) : value;
  }

  private void writeSample(int index, double[] colors) {
    if (replaces) {
      texels.set(index, colors, SOURCE);
      return;
    }
    texels.get(index, colors, DESTINATION);
    if (blending == null) {
      System.arraycopy(colors, SOURCE, colors, RESULT, 4);
    } else if (srgb) {
      Srgb.decode(colors, DESTINATION);
      blending.blend(colors);
      texels.get(index, colors, DESTINATION);
    } else {
      blending.blend(colors);
    }
    if (srgb) {
      Srgb.encode(colors, RESULT);
    }
    for (int c = 0; c < 4; c++) {
      if (((writeMask >> (8 * c)) & 1) == 0) {
        colors[RESULT + c] = colors[DESTINATION + c];
      } else if (logicOp != GL_COPY) {
        colors[RESULT + c] = logical(colors[RESULT + c], colors[DESTINATION + c], format.bits(c));
      }
    }
    texels.set(index, colors, RESULT);
  }

  /** The low four bits of an operation's constant are its truth table. */
  private double logical(double source, double destination, int bits) {
    boolean signed = format.kind == Format.Kind.INT || format.kind == Format.Kind.SNORM;
    double scale = format.isInteger() ? 1 : (double) ((1L << (signed ? bits - 1 : bits)) - 1);
    long s = Math.round(source * scale);
    long d = Math.round(destination * scale);
    long result =
        ((logicOp & 1) != 0 ? s & d : 0)
            | ((logicOp & 2) != 0 ? s & ~d : 0)
            | ((logicOp & 4) != 0 ? ~s & d : 0)
            | ((logicOp & 8) != 0 ? ~s & ~d : 0);
    result <<= Long.SIZE - bits;
    return (double) (signed ? result >> (Long.SIZE - bits) : result >>> (Long.SIZE - bits)) / scale;
  }
}
