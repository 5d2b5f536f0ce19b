package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.linker.ActiveUniform;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.Command;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The commands that set uniforms. */
public final class UniformCommands {
  private static final Pattern SHAPE = Pattern.compile("Uniform(Matrix)?(\\d)(?:x(\\d))?(f|i|ui)");
  private static final Map<Command, Type.Numeric> TYPES = new ConcurrentHashMap<>();

  private UniformCommands() {}

  @Gl("glUniform{1,2,3,4}{f,i,ui}")
  public static void scalars(GlContext gl, Command command, int location, Values values) {
    set(gl, current(gl), command, location, 1, false, values);
  }

  @Gl("glUniform{1,2,3,4}{f,i,ui}v")
  public static void vectors(
      GlContext gl, Command command, int location, int count, Values values) {
    set(gl, current(gl), command, location, count, false, values);
  }

  @Gl("glUniformMatrix{2,3,4,2x3,2x4,3x2,3x4,4x2,4x3}fv")
  public static void matrices(
      GlContext gl, Command command, int location, int count, boolean transpose, Values values) {
    set(gl, current(gl), command, location, count, transpose, values);
  }

  @Gl("glProgramUniform{1,2,3,4}{f,i,ui}")
  public static void programScalars(
      GlContext gl, Command command, int program, int location, Values values) {
    set(gl, ProgramObject.linked(gl, program), command, location, 1, false, values);
  }

  @Gl("glProgramUniform{1,2,3,4}{f,i,ui}v")
  public static void programVectors(
      GlContext gl, Command command, int program, int location, int count, Values values) {
    set(gl, ProgramObject.linked(gl, program), command, location, count, false, values);
  }

  @Gl("glProgramUniformMatrix{2,3,4,2x3,2x4,3x2,3x4,4x2,4x3}fv")
  public static void programMatrices(
      GlContext gl,
      Command command,
      int program,
      int location,
      int count,
      boolean transpose,
      Values values) {
    set(gl, ProgramObject.linked(gl, program), command, location, count, transpose, values);
  }

  @Gl
  public static void glUniformBlockBinding(GlContext gl, int program, int block, int binding) {
    ProgramObject object = ProgramObject.named(gl, program);
    GlError.checkIndex(block, object.resources().blocks().size());
    object.executable.blockBindings[block] = GlError.checkIndex(binding, gl.uniformBuffers.length);
  }

  private static ProgramObject current(GlContext gl) {
    return GlError.present(ProgramCommands.current(gl), GL_INVALID_OPERATION);
  }

  private static void set(
      GlContext gl,
      ProgramObject program,
      Command command,
      int location,
      int count,
      boolean transpose,
      Values values) {
    checkValue(count >= 0);
    if (location == -1) {
      return;
    }
    UniformLocations.Element first = program.locations.at(location);
    ActiveUniform uniform = first.uniform();
    Type.Numeric given = TYPES.computeIfAbsent(command, UniformCommands::typeSetBy);
    boolean sampler = first.type() instanceof Type.Sampler;
    boolean bool = first.type().equals(given.of(Scalar.BOOL));
    checkOperation(sampler ? given.equals(Type.Numeric.INT) : bool || first.type().equals(given));
    checkOperation(count <= 1 || uniform.type() instanceof Type.Array);
    int size = given.size();
    int scalars = Math.min(count, uniform.elements() - first.index()) * size;
    for (int i = 0; sampler && i < scalars; i++) {
      GlError.checkIndex(values.getInt(i), gl.units.length);
    }
    float[] target = program.executable.values(uniform.variable());
    int offset = first.offset();
    for (int i = 0; i < scalars; i++) {
      int within = i % size;
      int source =
          transpose
              ? i - within + within % given.rows() * given.columns() + within / given.rows()
              : i;
      if (bool) {
        target[offset + i] = Float.intBitsToFloat(values.get(source) == 0 ? 0 : 1);
      } else if (given.scalar() == Scalar.FLOAT) {
        target[offset + i] = values.getFloat(source);
      } else {
        target[offset + i] = Float.intBitsToFloat(values.getInt(source));
      }
    }
    program.executable.touch(sampler);
  }

  private static Type.Numeric typeSetBy(Command command) {
    Matcher shape = SHAPE.matcher(command.name());
    if (!shape.find()) {
      throw new IllegalArgumentException(command.name() + " sets no uniform");
    }
    int size = Integer.parseInt(shape.group(2));
    if (shape.group(1) != null) {
      return Type.Numeric.matrix(
          size, shape.group(3) == null ? size : Integer.parseInt(shape.group(3)));
    }
    return Type.Numeric.vector(
        switch (shape.group(4)) {
          case "f" -> Scalar.FLOAT;
          case "i" -> Scalar.INT;
          default -> Scalar.UINT;
        },
        size);
  }
}
