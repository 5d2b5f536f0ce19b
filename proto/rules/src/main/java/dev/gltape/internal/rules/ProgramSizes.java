package dev.gltape.internal.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import java.nio.ByteBuffer;

/** The sizes of answers that depend on a program. */
final class ProgramSizes {
  /** Room for brackets, ten digits and a NUL. */
  private static final int SUBSCRIPT_BYTES = 13;

  private ProgramSizes() {}

  static long uniform(GlState state, int program, int location) {
    if (location < 0 || !isLinked(state, program)) {
      return 0;
    }
    long count = state.ask(Op.glGetProgramiv, program, GL.GL_ACTIVE_UNIFORMS);
    int longest = (int) state.ask(Op.glGetProgramiv, program, GL.GL_ACTIVE_UNIFORM_MAX_LENGTH);
    ByteBuffer name = GlState.allocate(longest + SUBSCRIPT_BYTES);
    ByteBuffer length = GlState.allocate(Integer.BYTES);
    ByteBuffer size = GlState.allocate(Integer.BYTES);
    ByteBuffer type = GlState.allocate(Integer.BYTES);
    for (int index = 0; index < count; index++) {
      state.run(Op.glGetActiveUniform, program, index, longest, length, size, type, name);
      int end = length.getInt(0);
      int stem = end > 3 && name.get(end - 1) == ']' ? end - "[0]".length() : end;
      for (int element = 0; element < size.getInt(0); element++) {
        if (element > 0) {
          name.put(stem, ("[" + element + "]\0").getBytes(ISO_8859_1));
        }
        int found = (int) state.run(Op.glGetUniformLocation, program, name);
        if (found == location) {
          return Lookup.SCALARS.get(type.getInt(0));
        } else if (found < 0) {
          break;
        }
      }
    }
    return 0;
  }

  static long members(GlState state, int program, int stage, long index, int pname) {
    return switch (pname) {
      case GL.GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES ->
          has(state, Feature.UNIFORM_BUFFERS, program, GL.GL_ACTIVE_UNIFORM_BLOCKS, index)
              ? state.ask(
                  Op.glGetActiveUniformBlockiv, program, index, GL.GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS)
              : 0;
      case GL.GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTER_INDICES ->
          state.has(Feature.DESKTOP)
                  && has(
                      state,
                      Feature.ATOMIC_BUFFERS,
                      program,
                      GL.GL_ACTIVE_ATOMIC_COUNTER_BUFFERS,
                      index)
              ? state.ask(
                  Op.glGetActiveAtomicCounterBufferiv,
                  program,
                  index,
                  GL.GL_ATOMIC_COUNTER_BUFFER_ACTIVE_ATOMIC_COUNTERS)
              : 0;
      case GL.GL_COMPATIBLE_SUBROUTINES -> subroutines(state, program, stage, index);
      default -> 1;
    };
  }

  static long assembly(GlState state, long program, int target) {
    boolean isKnown =
        (target == GL.GL_VERTEX_PROGRAM_ARB && state.has(Feature.VERTEX_PROGRAMS))
            || (target == GL.GL_FRAGMENT_PROGRAM_ARB && state.has(Feature.FRAGMENT_PROGRAMS));
    if (!isKnown) {
      return 0;
    }
    if (program < 0) {
      return state.ask(Op.glGetProgramivARB, target, GL.GL_PROGRAM_LENGTH_ARB);
    }
    return state.has(Feature.DIRECT_ACCESS_EXT) && state.ask(Op.glIsProgramARB, program) != 0
        ? state.ask(Op.glGetNamedProgramivEXT, program, target, GL.GL_PROGRAM_LENGTH_ARB)
        : 0;
  }

  private static long subroutines(GlState state, int program, int stage, long index) {
    boolean isStage =
        switch (stage) {
          case GL.GL_VERTEX_SHADER, GL.GL_FRAGMENT_SHADER -> true;
          case GL.GL_GEOMETRY_SHADER -> state.has(Feature.GEOMETRY_SHADERS);
          case GL.GL_TESS_CONTROL_SHADER, GL.GL_TESS_EVALUATION_SHADER ->
              state.has(Feature.TESSELLATION_SHADERS);
          case GL.GL_COMPUTE_SHADER -> state.has(Feature.DISPATCH_BUFFERS);
          default -> false;
        };
    if (!isStage
        || !state.has(Feature.SUBROUTINES)
        || !isLinked(state, program)
        || index
            >= state.ask(
                Op.glGetProgramStageiv, program, stage, GL.GL_ACTIVE_SUBROUTINE_UNIFORMS)) {
      return 0;
    }
    return state.ask(
        Op.glGetActiveSubroutineUniformiv, program, stage, index, GL.GL_NUM_COMPATIBLE_SUBROUTINES);
  }

  private static boolean has(GlState state, Feature feature, int program, int count, long index) {
    return state.has(feature)
        && isProgram(state, program)
        && index < state.ask(Op.glGetProgramiv, program, count);
  }

  private static boolean isLinked(GlState state, int program) {
    return isProgram(state, program)
        && state.ask(Op.glGetProgramiv, program, GL.GL_LINK_STATUS) != 0;
  }

  private static boolean isProgram(GlState state, int program) {
    return state.has(Feature.SHADERS) && state.ask(Op.glIsProgram, program) != 0;
  }
}
