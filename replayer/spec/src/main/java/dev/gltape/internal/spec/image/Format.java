package dev.gltape.internal.spec.image;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.TableText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An internal format: a row of formats.txt. */
public final class Format {
  private static final Map<Integer, Format> TABLE = readTable();

  /** The type of the colour or depth components. */
  public enum Kind {
    UNORM(GL_UNSIGNED_NORMALIZED),
    SNORM(GL_SIGNED_NORMALIZED),
    FLOAT(GL_FLOAT),
    INT(GL_INT),
    UINT(GL_UNSIGNED_INT);

    public final int glType;

    Kind(int glType) {
      this.glType = glType;
    }
  }

  public final int internalFormat;
  public final int base;
  public final Kind kind;
  public final int depthBits;
  public final int stencilBits;
  public final boolean isSrgb;

  /** The size of a block of 4 by 4 texels; 0 when not compressed. */
  public final int blockBytes;

  private final int[] bits = new int[6];
  private final Attributes flags;

  private Format(int internalFormat, List<String> row) {
    this.internalFormat = internalFormat;
    base = constant(row.get(1));
    kind = Kind.valueOf(row.get(2));
    List<String> sizes = TableText.split(row.get(3), ',');
    for (int i = 0; i < bits.length; i++) {
      bits[i] = Integer.parseInt(sizes.get(i));
    }
    depthBits = bits[4];
    stencilBits = bits[5];
    flags = Attributes.parse(row.subList(4, row.size()));
    isSrgb = flags.has("srgb");
    blockBytes = Integer.parseInt(Objects.requireNonNullElse(flags.get("block"), "0"));
  }

  public static @Nullable Format find(int internalFormat) {
    return TABLE.get(internalFormat);
  }

  public static Format of(int internalFormat) {
    return Objects.requireNonNull(find(internalFormat));
  }

  public static List<Format> all() {
    return List.copyOf(TABLE.values());
  }

  /**
   * The bits stored for red, green, blue, alpha, depth or stencil. Luminance and intensity count as
   * red.
   */
  public int bits(int channel) {
    return bits[channel];
  }

  public boolean isColor() {
    return depthBits == 0 && stencilBits == 0;
  }

  public boolean isInteger() {
    return isColor() && (kind == Kind.INT || kind == Kind.UINT);
  }

  public boolean isCompressed() {
    return blockBytes > 0;
  }

  public boolean isSized() {
    return !flags.has("unsized");
  }

  public boolean isLegacy() {
    return flags.has("legacy");
  }

  public boolean isColorRenderable() {
    return isColor() && !isCompressed() && !flags.has("no-render");
  }

  /** The stored channel from which red, green, blue or alpha is read. */
  public int sourceOf(int channel) {
    boolean luminance = base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA;
    return base == GL_INTENSITY || (luminance && channel < 3) ? 0 : channel;
  }

  /** Changes a texel to what reading it back gives: luminance and intensity are red alone. */
  public void asReadBack(double[] texel, int at) {
    for (int c = 1; c < 4; c++) {
      texel[at + c] = sourceOf(c) == c ? texel[at + c] : c == 3 ? 1 : 0;
    }
  }

  /** Whether a texel is stored as four bytes, red lowest. */
  public boolean isPacked() {
    return isColor() && kind == Kind.UNORM && bits[0] <= 8 && bits[3] <= 8;
  }

  /** Whether it is packed, and red, green and blue have all eight bits, as has alpha if any. */
  public boolean isRgba8() {
    return isPacked() && bits[2] == 8;
  }

  private static Map<Integer, Format> readTable() {
    Map<Integer, Format> table = new LinkedHashMap<>();
    for (String line : TableText.rows("/dev/gltape/internal/spec/image/formats.txt")) {
      List<String> row = TableText.split(line, ' ');
      String names = row.get(0);
      for (String name :
          names.contains("{") ? TableText.expand(names) : TableText.split(names, ',')) {
        table.put(constant(name), new Format(constant(name), row));
      }
    }
    return table;
  }

  private static int constant(String name) {
    return (int) Objects.requireNonNull(ConstantTable.find("GL_".concat(name)), name).value();
  }
}
