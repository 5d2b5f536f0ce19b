package dev.gltape.internal.spec.vertex;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.Buffer;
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
  private final VertexArray arrays;
  private final List<MemoryRegion> clientMemory;
  private final int baseInstance;

  /** Raises the error of drawing from a mapped buffer. */
  public ArraySource(VertexArray arrays, List<MemoryRegion> clientMemory, int baseInstance) {
    this.arrays = arrays;
    this.clientMemory = clientMemory;
    this.baseInstance = baseInstance;
    for (int rest = arrays.enabled; rest != 0; rest &= rest - 1) {
      Buffer buffer = arrays.source(Integer.numberOfTrailingZeros(rest)).buffer();
      GlError.checkOperation(buffer == null || !buffer.isLocked());
    }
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
    Buffer buffer = source.buffer();
    ByteBuffer bytes = buffer == null ? null : buffer.data;
    long base = 0;
    int size = layout.bytes();
    for (int lane = 0; lane < batch.count; lane++) {
      int element =
          divisor == 0
              ? batch.vertexId[lane]
              : baseInstance + Integer.divideUnsigned(batch.instanceId, divisor);
      long address =
          source.offset()
              + layout.relativeOffset()
              + Integer.toUnsignedLong(element) * source.stride();
      for (int i = 0;
          buffer == null && i < clientMemory.size() && !holds(bytes, address - base, size);
          i++) {
        bytes = clientMemory.get(i).bytes();
        base = clientMemory.get(i).address();
      }
      if (bytes != null && holds(bytes, address - base, size)) {
        read(layout, bytes, (int) (address - base), batch.attributes, 4 * slot, lane);
      } else {
        for (int c = 0; c < layout.components(); c++) {
          batch.attributes[4 * slot + c][lane] = 0;
        }
      }
    }
  }

  private static boolean holds(@Nullable ByteBuffer bytes, long offset, int size) {
    return bytes != null && offset >= 0 && offset <= bytes.limit() - size;
  }

  private static void read(
      Layout layout, ByteBuffer bytes, int at, float[][] rows, int firstRow, int lane) {
    int components = layout.components();
    if (layout.type() == GL_FLOAT) {
      for (int c = 0; c < components; c++) {
        rows[firstRow + c][lane] = bytes.getFloat(at + 4 * c);
      }
      return;
    }
    for (int c = 0; c < components; c++) {
      int stored = layout.size() == GL_BGRA && c < 3 ? 2 - c : c;
      rows[firstRow + c][lane] =
          layout.isPacked()
              ? unpack(bytes.getInt(at), stored, layout.type(), layout.conversion())
              : component(
                  bytes, at + stored * layout.componentBytes(), layout.type(), layout.conversion());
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
