package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.ir.Code;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.UniformBlock;
import dev.gltape.internal.glsl.tree.Variable;
import dev.gltape.internal.spec.state.BufferRange;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a stage's uniform words from the program, its buffers and the context's state. */
final class StageUniforms {
  /** Copies one variable's or block's scalars to their words. */
  private interface Source {
    void copy(GlContext gl, float[] words);
  }

  private final Code code;
  private final Executable executable;
  private final List<Source> sources = new ArrayList<>();
  private final float[] gathered;
  private final float[] previous;
  private boolean readsContext;
  private long version = -1;
  private float @Nullable [] snapshot;

  StageUniforms(LinkedStage stage, Executable executable) {
    code = stage.code();
    this.executable = executable;
    gathered = code.newUniforms();
    previous = new float[gathered.length];
    stage.uniforms().forEach(this::addSource);
  }

  /** The words as they are now, in an array that never changes: the last one, if it is the same. */
  float[] snapshot(GlContext gl) {
    if (snapshot != null && !readsContext && version == executable.version()) {
      return snapshot;
    }
    version = executable.version();
    for (Source source : sources) {
      source.copy(gl, gathered);
    }
    if (snapshot == null || !sameBits(gathered, previous)) {
      System.arraycopy(gathered, 0, previous, 0, gathered.length);
      snapshot = gathered.clone();
      code.derive(snapshot);
    }
    return snapshot;
  }

  private void addSource(Variable variable, int word) {
    readsContext |= variable.isBuiltIn() || variable.isBlock();
    if (variable.isBuiltIn()) {
      sources.add((gl, words) -> new BuiltInUniforms(gl, words, word).write(variable));
    } else if (variable.isBlock()) {
      List<UniformBlock> blocks = executable.linked.blocks();
      for (int index = 0; index < blocks.size(); index++) {
        if (blocks.get(index).variable().equals(variable)) {
          sources.add(blockSource(blocks.get(index), index, word));
        }
      }
    } else {
      float[] values = executable.values(variable);
      sources.add((gl, words) -> System.arraycopy(values, 0, words, word, values.length));
    }
  }

  /** What lies beyond the bound range, which the GL leaves undefined, reads as 0. */
  private Source blockSource(UniformBlock block, int index, int variableWord) {
    int[] offsets = block.scalarOffsets();
    List<Scalar> scalars = block.variable().type().withoutArray().scalars();
    int first = variableWord + block.firstScalar();
    return (gl, words) -> {
      int binding = executable.blockBindings[index];
      BufferRange range = binding < gl.uniformBuffers.length ? gl.uniformBuffers[binding] : null;
      ByteBuffer bytes = range == null ? Memory.allocate(0) : range.bytes();
      for (int i = 0; i < offsets.length; i++) {
        int bits = offsets[i] + Integer.BYTES <= bytes.limit() ? bytes.getInt(offsets[i]) : 0;
        words[first + i] =
            Float.intBitsToFloat(bits != 0 && scalars.get(i) == Scalar.BOOL ? 1 : bits);
      }
    };
  }

  /** Arrays.equals would take all integers whose bits are those of a NaN for the same. */
  private static boolean sameBits(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      if (Float.floatToRawIntBits(a[i]) != Float.floatToRawIntBits(b[i])) {
        return false;
      }
    }
    return true;
  }
}
