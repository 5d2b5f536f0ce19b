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
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers a stage's uniform words from the program, its buffers and the context's state. */
final class StageUniforms {
  /** Keeps one variable's or block's words current. */
  private interface Source {
    /** Returns false if the words are surely as they were. */
    boolean update(GlContext gl);
  }

  /** What lies beyond the bound range, which the GL leaves undefined, reads as 0. */
  private final class BlockSource implements Source {
    private final int index;
    private final int firstWord;
    private final int[] offsets;
    private final List<Scalar> scalars;
    private @Nullable BufferRange range;
    private int bufferVersion;

    BlockSource(int index, int variableWord) {
      UniformBlock block = executable.linked.blocks().get(index);
      this.index = index;
      firstWord = variableWord + block.firstScalar();
      offsets = block.scalarOffsets();
      scalars = block.variable().type().withoutArray().scalars();
    }

    @Override
    public boolean update(GlContext gl) {
      int binding = executable.blockBindings[index];
      BufferRange bound = binding < gl.uniformBuffers.length ? gl.uniformBuffers[binding] : null;
      int boundVersion = bound == null ? 0 : bound.buffer().version;
      if (Objects.equals(bound, range) && boundVersion == bufferVersion) {
        return false;
      }
      range = bound;
      bufferVersion = boundVersion;
      ByteBuffer bytes = bound == null ? Memory.allocate(0) : bound.bytes();
      for (int i = 0; i < offsets.length; i++) {
        int bits = offsets[i] + Integer.BYTES <= bytes.limit() ? bytes.getInt(offsets[i]) : 0;
        boolean isTrue = bits != 0 && scalars.get(i) == Scalar.BOOL;
        gathered[firstWord + i] = Float.intBitsToFloat(isTrue ? 1 : bits);
      }
      return true;
    }
  }

  private final Code code;
  private final Executable executable;
  private final List<Source> sources = new ArrayList<>();
  private final float[] gathered;
  private final float[] previous;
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
    boolean touched = false;
    for (Source source : sources) {
      touched |= source.update(gl);
    }
    version = executable.version();
    if (snapshot == null || (touched && !sameBits(gathered, previous))) {
      System.arraycopy(gathered, 0, previous, 0, gathered.length);
      snapshot = gathered.clone();
      code.derive(snapshot);
    }
    return snapshot;
  }

  private void addSource(Variable variable, int word) {
    if (variable.isBuiltIn()) {
      sources.add(
          gl -> {
            new BuiltInUniforms(gl, gathered, word).write(variable);
            return true;
          });
    } else if (variable.isBlock()) {
      List<UniformBlock> blocks = executable.linked.blocks();
      for (int index = 0; index < blocks.size(); index++) {
        if (blocks.get(index).variable().equals(variable)) {
          sources.add(new BlockSource(index, word));
        }
      }
    } else {
      float[] values = executable.values(variable);
      sources.add(
          gl -> {
            boolean stale = version != executable.version();
            if (stale) {
              System.arraycopy(values, 0, gathered, word, values.length);
            }
            return stale;
          });
    }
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
