package dev.gltape.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.gl.GL;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ClientArraysTest {
  private static final long POINTER = 1L << 40;
  private static final int ELEMENT_BYTES = 12;
  private static final int STRIDE = 20;

  private final FakeContext context = new FakeContext().set(GL.GL_MAX_VERTEX_ATTRIBS, 1);
  private final List<List<Long>> required = new ArrayList<>();

  /** Each address holds its own low byte. */
  private final ClientMemory memory =
      new ClientMemory() {
        @Override
        public boolean require(long address, long size) {
          return required.add(List.of(address, size));
        }

        @Override
        public long read(long address, int size) {
          return address & 0xff;
        }
      };

  ClientArraysTest() {
    attribute(GL.GL_VERTEX_ATTRIB_ARRAY_ENABLED, 1);
    attribute(GL.GL_VERTEX_ATTRIB_ARRAY_SIZE, 3);
    attribute(GL.GL_VERTEX_ATTRIB_ARRAY_TYPE, GL.GL_FLOAT);
    attribute(GL.GL_VERTEX_BINDING_STRIDE, STRIDE);
    attribute(GL.GL_VERTEX_ATTRIB_ARRAY_POINTER, POINTER);
  }

  @Test
  void aDrawReadsFromItsLowestElementToItsHighest() {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      long[] indices = random.longs(random.nextInt(6), 0, 9).toArray();
      int restart = random.nextInt(12);
      int divisor = random.nextInt(4);
      int instances = random.nextInt(7);
      int baseVertex = random.nextInt(20) - 10;
      int baseInstance = random.nextInt(5);
      context.set(GL.GL_PRIMITIVE_RESTART, 1).set(GL.GL_PRIMITIVE_RESTART_INDEX, restart);
      attribute(GL.GL_VERTEX_ATTRIB_ARRAY_DIVISOR, divisor);
      LongSummaryStatistics elements = new LongSummaryStatistics();
      for (int instance = 0; instance < instances; instance++) {
        for (long index : LongStream.of(indices).filter(i -> i != restart).toArray()) {
          elements.accept(divisor == 0 ? index + baseVertex : instance / divisor + baseInstance);
        }
      }

      assertThat(
              draw(
                  "glDrawElementsInstancedBaseVertexBaseInstance",
                  0,
                  indices.length,
                  GL.GL_UNSIGNED_BYTE,
                  indices,
                  instances,
                  baseVertex,
                  baseInstance))
          .isTrue();

      assertThat(required)
          .as("round %d", round)
          .isEqualTo(
              elements.getCount() == 0
                  ? List.of()
                  : List.of(range(elements.getMin(), elements.getMax())));
    }
  }

  @Test
  void aMultiDrawReadsEachListOfIndicesAndThenTheArrays() {
    draw(
        "glMultiDrawElements",
        0,
        new long[] {2, 0, 3},
        GL.GL_UNSIGNED_BYTE,
        new long[] {0x1005, 0, 0x2010},
        3);

    assertThat(required)
        .containsExactly(List.of(0x1005L, 2L), List.of(0x2010L, 3L), range(5, 0x12));
  }

  @Test
  void anIndirectDrawIsFollowedThroughItsBuffer() {
    context.buffer = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
    context.buffer.asIntBuffer().put(new int[] {9, 9, 9, 9, 3, 1, 10, 0, 5, 0, 500, 0});
    context.set(GL.GL_DRAW_INDIRECT_BUFFER_BINDING, 1).set(GL.GL_BUFFER_SIZE, 48);

    draw("glMultiDrawArraysIndirect", 0, 16, 2, 0);

    assertThat(required).containsExactly(range(10, 12));
  }

  @Test
  void indicesThatAreMissingOrMappedLeaveTheRangeUnknown() {
    assertThat(draw("glDrawElements", 0, 3, GL.GL_UNSIGNED_SHORT, new long[5])).isFalse();
    assertThat(draw("glMultiDrawArrays", 0, new long[1], new long[2], 2)).isFalse();

    context
        .set(GL.GL_ELEMENT_ARRAY_BUFFER_BINDING, 1)
        .set(GL.GL_BUFFER_SIZE, 8)
        .set(GL.GL_BUFFER_MAPPED, 1);
    assertThat(draw("glDrawElements", 0, 3, GL.GL_UNSIGNED_SHORT, 0)).isFalse();
  }

  @Test
  void theLargestDrawDoesNotWrapAround() {
    long most = Integer.MAX_VALUE;

    draw("glDrawArrays", 0, most, most);

    assertThat(required).containsExactly(range(most, 2 * most - 1));
  }

  @Test
  void anArrayInABufferIsNotTheProgramsMemory() {
    attribute(GL.GL_VERTEX_ATTRIB_ARRAY_BUFFER_BINDING, 7);

    assertThat(draw("glDrawArrays", 0, 0, 3)).isTrue();
    assertThat(required).isEmpty();
  }

  private static List<Long> range(long first, long last) {
    return List.of(POINTER + first * STRIDE, (last - first) * STRIDE + ELEMENT_BYTES);
  }

  private void attribute(int pname, long value) {
    context.attributes.put(List.of(0, pname), value);
  }

  private boolean draw(String command, Object... arguments) {
    required.clear();
    TestArguments call = new TestArguments(command, arguments);
    return new ClientArrays(context.state).require(call.rules().draw(), call, memory);
  }
}
