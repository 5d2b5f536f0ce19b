package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_UNIFORM_ARRAY_STRIDE;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_BINDING;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_DATA_SIZE;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_INDEX;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_NAME_LENGTH;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_IS_ROW_MAJOR;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_MATRIX_STRIDE;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_NAME_LENGTH;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_OFFSET;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_SIZE;
import static dev.gltape.internal.gl.GL.GL_UNIFORM_TYPE;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.linker.ActiveUniform;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.UniformBlock;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.GlContext;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The queries of uniforms and uniform blocks. */
public final class UniformQueries {
  private static final ActiveUniform.Layout NO_LAYOUT = new ActiveUniform.Layout(-1, -1, -1, false);

  private UniformQueries() {}

  @Gl
  public static int glGetUniformLocation(GlContext gl, int program, String name) {
    return ProgramObject.locate(gl, () -> ProgramObject.linked(gl, program).locations.find(name));
  }

  @Gl("glGetUniform{f,i,ui,d}v")
  public static void value(GlContext gl, int program, int location, Results results) {
    boundedValue(gl, program, location, Integer.MAX_VALUE, results);
  }

  @Gl("glGetnUniform{f,i,ui,d}v{,ARB}")
  public static void boundedValue(
      GlContext gl, int program, int location, int bufferSize, Results results) {
    ProgramObject object = ProgramObject.linked(gl, program);
    UniformLocations.Element element = object.locations.at(location);
    float[] values = object.executable.values(element.uniform().variable());
    checkOperation(element.type().size() * results.type().size() <= bufferSize);
    int next = element.offset();
    for (Scalar scalar : element.type().scalars()) {
      float value = values[next++];
      int bits = Float.floatToRawIntBits(value);
      switch (scalar) {
        case FLOAT -> results.put(value);
        case UINT -> results.put((double) Integer.toUnsignedLong(bits));
        default -> results.put(bits);
      }
    }
  }

  @Gl
  public static void glGetActiveUniform(
      GlContext gl,
      int program,
      int index,
      int bufferSize,
      Results length,
      Results size,
      Results type,
      Results name) {
    ActiveUniform uniform = at(resources(gl, program).uniforms(), index);
    Text.put(uniform.listedName(), bufferSize, length, name);
    size.put(uniform.elements());
    type.put(GlTypes.of(uniform.type()));
  }

  @Gl
  public static void glGetActiveUniformName(
      GlContext gl, int program, int index, int bufferSize, Results length, Results name) {
    Text.put(at(resources(gl, program).uniforms(), index).listedName(), bufferSize, length, name);
  }

  @Gl
  public static void glGetUniformIndices(
      GlContext gl, int program, int count, Pointer names, Results indices) {
    List<ActiveUniform> uniforms = resources(gl, program).uniforms();
    for (String name : Text.strings(count, names)) {
      indices.putBits(
          indexOf(uniforms, each -> each.name().equals(name) || each.listedName().equals(name)));
    }
  }

  @Gl
  public static void glGetActiveUniformsiv(
      GlContext gl, int program, int count, Values indices, int pname, Results results) {
    checkValue(count >= 0);
    LinkedProgram resources = resources(gl, program);
    IntStream.range(0, count)
        .mapToObj(i -> property(resources, at(resources.uniforms(), indices.getInt(i)), pname))
        .toList()
        .forEach(results::put);
  }

  @Gl
  public static int glGetUniformBlockIndex(GlContext gl, int program, String name) {
    Predicate<UniformBlock> named =
        block -> block.name().equals(name) || block.name().equals(name + "[0]");
    return ProgramObject.locate(gl, () -> indexOf(resources(gl, program).blocks(), named));
  }

  @Gl
  public static void glGetActiveUniformBlockName(
      GlContext gl, int program, int index, int bufferSize, Results length, Results name) {
    Text.put(at(resources(gl, program).blocks(), index).name(), bufferSize, length, name);
  }

  @Gl
  public static void glGetActiveUniformBlockiv(
      GlContext gl, int program, int index, int pname, Results results) {
    ProgramObject object = ProgramObject.named(gl, program);
    LinkedProgram resources = object.resources();
    UniformBlock block = at(resources.blocks(), index);
    switch (pname) {
      case GL_UNIFORM_BLOCK_BINDING -> results.put(object.executable.blockBindings[index]);
      case GL_UNIFORM_BLOCK_DATA_SIZE -> results.put(block.bytes());
      case GL_UNIFORM_BLOCK_NAME_LENGTH -> results.put(Text.size(block.name()));
      case GL_UNIFORM_BLOCK_ACTIVE_UNIFORMS -> results.put(block.members().size());
      case GL_UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES -> {
        int first = resources.uniforms().indexOf(block.members().get(0));
        IntStream.range(first, first + block.members().size()).forEach(results::put);
      }
      case GL_UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER ->
          results.putBoolean(reads(resources.vertex(), block));
      case GL_UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER ->
          results.putBoolean(reads(resources.fragment(), block));
      case GL_UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER -> results.putBoolean(false);
      default -> throw GlError.invalidEnum();
    }
  }

  private static boolean reads(@Nullable LinkedStage stage, UniformBlock block) {
    return stage != null && stage.uniforms().containsKey(block.variable());
  }

  private static int property(LinkedProgram resources, ActiveUniform uniform, int pname) {
    ActiveUniform.Layout layout = Objects.requireNonNullElse(uniform.layout(), NO_LAYOUT);
    return switch (pname) {
      case GL_UNIFORM_TYPE -> GlTypes.of(uniform.type());
      case GL_UNIFORM_SIZE -> uniform.elements();
      case GL_UNIFORM_NAME_LENGTH -> Text.size(uniform.listedName());
      case GL_UNIFORM_BLOCK_INDEX ->
          indexOf(resources.blocks(), block -> block.variable().equals(uniform.variable()));
      case GL_UNIFORM_OFFSET -> layout.offset();
      case GL_UNIFORM_ARRAY_STRIDE -> layout.arrayStride();
      case GL_UNIFORM_MATRIX_STRIDE -> layout.matrixStride();
      case GL_UNIFORM_IS_ROW_MAJOR -> layout.rowMajor() ? 1 : 0;
      default -> throw GlError.invalidEnum();
    };
  }

  private static LinkedProgram resources(GlContext gl, int program) {
    return ProgramObject.named(gl, program).resources();
  }

  private static <T> T at(List<T> resources, int index) {
    return resources.get(GlError.checkIndex(index, resources.size()));
  }

  /** The first match; else -1, which has the bits of GL_INVALID_INDEX. */
  private static <T> int indexOf(List<T> resources, Predicate<T> matches) {
    return IntStream.range(0, resources.size())
        .filter(i -> matches.test(resources.get(i)))
        .findFirst()
        .orElse(-1);
  }
}
