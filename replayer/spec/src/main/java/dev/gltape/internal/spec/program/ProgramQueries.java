package dev.gltape.internal.spec.program;

import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.linker.Binding;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.tree.Variable;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.state.GlContext;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The queries of a program, its attributes and its outputs. */
public final class ProgramQueries {
  private ProgramQueries() {}

  @Gl
  public static void glGetProgramiv(GlContext gl, int program, int pname, Results value) {
    value.put(ProgramObject.named(gl, program).parameter(pname));
  }

  @Gl
  public static void glGetProgramInfoLog(
      GlContext gl, int program, int size, Results length, Results log) {
    Text.put(ProgramObject.named(gl, program).infoLog, size, length, log);
  }

  /** A binary here is empty. */
  @Gl
  public static void glGetProgramBinary(GlContext gl, int program, int size, Results length) {
    ProgramObject.linked(gl, program);
    checkValue(size >= 0);
    length.put(0);
  }

  @Gl({"glGetAttachedShaders", "glGetAttachedObjectsARB"})
  public static void attachedShaders(
      GlContext gl, int program, int most, Results count, Results shaders) {
    checkValue(most >= 0);
    List<ShaderObject> attached = ProgramObject.named(gl, program).attached;
    attached.stream().limit(most).forEach(shader -> shaders.put(shader.name));
    count.put(Math.min(most, attached.size()));
  }

  @Gl
  public static void glGetActiveAttrib(
      GlContext gl,
      int program,
      int index,
      int bufferSize,
      Results length,
      Results size,
      Results type,
      Results name) {
    List<Binding> attributes = ProgramObject.named(gl, program).resources().attributes();
    Variable variable = attributes.get(GlError.checkIndex(index, attributes.size())).variable();
    Text.put(variable.name(), bufferSize, length, name);
    size.put(variable.type() instanceof Type.Array array ? array.length() : 1);
    type.put(GlTypes.of(variable.type()));
  }

  @Gl
  public static int glGetAttribLocation(GlContext gl, int program, String name) {
    return locate(gl, program, name, LinkedProgram::attributes, Binding::location);
  }

  @Gl
  public static int glGetFragDataLocation(GlContext gl, int program, String name) {
    return locate(gl, program, name, LinkedProgram::outputs, Binding::location);
  }

  @Gl
  public static int glGetFragDataIndex(GlContext gl, int program, String name) {
    return locate(gl, program, name, LinkedProgram::outputs, Binding::index);
  }

  private static int locate(
      GlContext gl,
      int program,
      String name,
      Function<LinkedProgram, List<Binding>> bindings,
      ToIntFunction<Binding> answer) {
    return ProgramObject.locate(
        gl,
        () -> {
          Binding found = find(bindings.apply(ProgramObject.linked(gl, program).resources()), name);
          return found == null ? -1 : answer.applyAsInt(found);
        });
  }

  /** Where the variable or element of a name is. */
  private static @Nullable Binding find(List<Binding> bindings, String name) {
    Subscripted asked = Subscripted.of(name);
    for (Binding binding : bindings) {
      Variable variable = binding.variable();
      int element = asked.element(variable.type());
      if (variable.name().equals(asked.name()) && element >= 0) {
        int width = Binding.locations(variable.type().withoutArray());
        return new Binding(variable, binding.location() + element * width, binding.index());
      }
    }
    return null;
  }
}
