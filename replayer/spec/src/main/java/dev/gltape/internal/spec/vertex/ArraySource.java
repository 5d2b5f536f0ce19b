package dev.gltape.internal.spec.vertex;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.Buffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.VertexArray;
import dev.gltape.internal.spec.state.VertexArray.Conversion;
import dev.gltape.internal.spec.state.VertexArray.Layout;
import dev.gltape.internal.trace.MemoryRegion;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The enabled vertex arrays. An element outside its buffer or the recorded memory reads as 0. */
public final class ArraySource implements VertexSource {
  private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

  private final int[] offsets = new int[VertexBatch.LANES];
  private VertexArray arrays = new VertexArray(0);
  private List<MemoryRegion> clientMemory = List.of();
  private int baseInstance;

  private ArraySource() {}

  /**
   * The context's arrays, valid until they are next asked for. Raises the error of drawing from a
   * mapped buffer.
   */
  public static ArraySource of(GlContext gl, List<MemoryRegion> clientMemory, int baseInstance) {
    VertexArray arrays = gl.vertexArray;

    for (int rest = arrays.enabled; rest != 0; rest &= rest - 1) {
      Buffer buffer = arrays.source(Integer.numberOfTrailingZeros(rest)).buffer();
      GlError.checkOperation(buffer == null || !buffer.isLocked());
    }
    ArraySource source = gl.slots.get(ArraySource.class, ArraySource::new);
    source.arrays = arrays;
    source.clientMemory = clientMemory;
    source.baseInstance = baseInstance;
    return source;
  }

  @Override
  public int attributes() {
    int position = arrays.isEnabled(VertexArray.VERTEX) ? 1 << Attribute.POSITION : 0;
    return (arrays.enabled & ~(1 << VertexArray.VERTEX)) | position;
  }

  @Override
  public void fetch(int slot, VertexBatch batch) {
    int array = arrays.isEnabled(slot) ? slot : VertexArray.VERTEX;
    Layout layout = arrays.layouts[array];
    VertexArray.Source source = arrays.source(array);
    int divisor = arrays.divisors[arrays.bindings[array]];
    float one = layout.conversion() == Conversion.INTEGER ? Float.intBitsToFloat(1) : 1;
    for (int c = layout.components(); c < 4; c++) {
      Arrays.fill(batch.attributes[4 * slot + c], 0, batch.count, c == 3 ? one : 0);
    }
    int instanced =
        divisor == 0 ? 0 : baseInstance + Integer.divideUnsigned(batch.instanceId, divisor);
    long start = source.offset() + layout.relativeOffset();
    int size = layout.bytes();
    Buffer buffer = source.buffer();
    ByteBuffer bytes = buffer == null ? NOTHING : buffer.data;
    long base = 0;
    // Lanes are read together for as long as their elements lie in the same bytes.
    int unread = 0;
    for (int lane = 0; lane < batch.count; lane++) {
      int element = divisor == 0 ? batch.vertexId[lane] : instanced;
      long address = start + Integer.toUnsignedLong(element) * source.stride();
      if (!holds(bytes, address - base, size)) {
        read(layout, bytes, batch.attributes, 4 * slot, unread, lane);
        unread = lane;
        MemoryRegion region = buffer == null ? regionOf(address, size) : null;
        if (region == null) {
          for (int c = 0; c < layout.components(); c++) {
            batch.attributes[4 * slot + c][lane] = 0;
          }
          unread++;
          continue;
        }
        bytes = region.bytes();
        base = region.address();
      }
      offsets[lane] = (int) (address - base);
    }
    read(layout, bytes, batch.attributes, 4 * slot, unread, batch.count);
  }

  private @Nullable MemoryRegion regionOf(long address, int size) {
    for (int i = 0; i < clientMemory.size(); i++) {
      MemoryRegion region = clientMemory.get(i);
      if (holds(region.bytes(), address - region.address(), size)) {
        return region;
      }
    }
    return null;
  }

  private static boolean holds(ByteBuffer bytes, long offset, int size) {
    return offset >= 0 && offset <= bytes.limit() - size;
  }

  private void read(
      Layout layout, ByteBuffer bytes, float[][] rows, int firstRow, int from, int to) {
    for (int c = 0; c < layout.components() && from < to; c++) {
      float[] row = rows[firstRow + c];
      if (layout.type() == GL_FLOAT) {
        readFloats(bytes, Float.BYTES * c, row, from, to);
        continue;
      }
      int stored = layout.size() == GL_BGRA && c < 3 ? 2 - c : c;
      int within = stored * layout.componentBytes();
      for (int lane = from; lane < to; lane++) {
        row[lane] =
            layout.isPacked()
                ? unpack(bytes.getInt(offsets[lane]), stored, layout.type(), layout.conversion())
                : component(bytes, offsets[lane] + within, layout.type(), layout.conversion());
      }
    }
  }

  private void readFloats(ByteBuffer bytes, int within, float[] row, int from, int to) {
    for (int lane = from; lane < to; lane++) {
      row[lane] = bytes.getFloat(offsets[lane] + within);
    }
  }

  private static float component(ByteBuffer bytes, int at, int type, Conversion conversion) {
    return switch (type) {
      case GL_BYTE -> convert(bytes.get(at), Byte.MAX_VALUE, conversion);
      case GL_UNSIGNED_BYTE -> convert(bytes.get(at) & 0xFF, 0xFF, conversion);
      case GL_SHORT -> convert(bytes.getShort(at), Short.MAX_VALUE, conversion);
      case GL_UNSIGNED_SHORT -> convert(bytes.getShort(at) & 0xFFFF, 0xFFFF, conversion);
      case GL_INT -> convert(bytes.getInt(at), Integer.MAX_VALUE, conversion);
      case GL_UNSIGNED_INT ->
          convert(Integer.toUnsignedLong(bytes.getInt(at)), 0xFFFFFFFFL, conversion);
      case GL_FIXED -> bytes.getInt(at) / 65536f;
      case GL_DOUBLE -> (float) bytes.getDouble(at);
      default -> ShaderMath.fromHalf(bytes.getShort(at));
    };
  }

  /** One component of a word of one of the two 2-10-10-10 types. */
  public static float unpack(int word, int component, int type, Conversion conversion) {
    int bits = component == 3 ? 2 : 10;
    int high = word << (Integer.SIZE - 10 * component - bits);
    return type == GL_INT_2_10_10_10_REV
        ? convert(high >> (Integer.SIZE - bits), (1L << (bits - 1)) - 1, conversion)
        : convert(high >>> (Integer.SIZE - bits), (1L << bits) - 1, conversion);
  }

  private static float convert(long value, long largest, Conversion conversion) {
    return switch (conversion) {
      case CAST -> (float) value;
      case NORMALIZE -> value < -largest ? -1 : (float) value / (float) largest;
      case INTEGER -> Float.intBitsToFloat((int) value);
    };
  }
}
