package dev.gltape.internal.rules;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.Command;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A 4.6 compatibility context made of settings. What is not set is 0. */
final class FakeContext implements GlQuery {
  final Map<Integer, Long> settings = new HashMap<>();

  /** By attribute index and parameter name. */
  final Map<List<Integer>, Long> attributes = new HashMap<>();

  final GlState state = new GlState(this, new ContextFeatures("4.6", false, List.of()));
  ByteBuffer buffer = ByteBuffer.allocate(0);

  FakeContext set(int pname, long value) {
    settings.put(pname, value);
    return this;
  }

  @Override
  public long run(Command command, long[] values, ByteBuffer[] memory) {
    int first = (int) values[0];
    int second = (int) values[1];
    switch (command.id()) {
      case Op.glIsEnabled -> {
        return settings.getOrDefault(first, 0L);
      }
      case Op.glGetIntegerv, Op.glGetPointerv ->
          memory[1].putLong(0, settings.getOrDefault(first, 0L));
      case Op.glGetBufferParameteriv -> memory[2].putLong(0, settings.getOrDefault(second, 0L));
      case Op.glGetVertexAttribiv, Op.glGetVertexAttribPointerv ->
          memory[2].putLong(0, attributes.getOrDefault(List.of(first, second), 0L));
      case Op.glGetIntegeri_v ->
          memory[2].putLong(0, attributes.getOrDefault(List.of(second, first), 0L));
      case Op.glGetBufferSubData -> memory[3].put(0, buffer, second, (int) values[2]);
      default -> {}
    }
    return 0;
  }

  @Override
  public ByteBuffer mapped(long address, int length) {
    return null;
  }
}
