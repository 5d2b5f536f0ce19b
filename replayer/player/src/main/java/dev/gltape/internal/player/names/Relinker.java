package dev.gltape.internal.player.names;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Reflection;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Links a program again, unnoticed. Vertex arrays and draw buffers are shared by many programs, so
 * an attribute's or output's location cannot be translated: it has to be bound where the trace had
 * it. A trace tells that only after the link, when its shaders may be gone and its uniforms set.
 */
final class Relinker {
  private static final int LARGEST_UNIFORM = 16 * Double.BYTES;

  private record Shader(int name, int type, String source) {}

  private record Uniform(String name, Command setter, ByteBuffer value) {}

  private final int program;
  private final List<Shader> linkedShaders = new ArrayList<>();

  Relinker(int program) {
    this.program = program;
  }

  /** Call after each link that the trace makes. */
  void rememberShaders(Reflection reflection) {
    Driver driver = reflection.driver();
    linkedShaders.clear();
    for (int shader : reflection.attachedShaders()) {
      int type = driver.queryInteger(Op.glGetShaderiv, shader, GL.GL_SHADER_TYPE);
      int length = driver.queryInteger(Op.glGetShaderiv, shader, GL.GL_SHADER_SOURCE_LENGTH);
      linkedShaders.add(
          new Shader(shader, type, driver.queryText(Op.glGetShaderSource, length, shader)));
    }
  }

  /** False for a program that came from a binary, or was compiled and linked in one call. */
  boolean canRelink() {
    return !linkedShaders.isEmpty();
  }

  void relink(Reflection reflection) {
    Driver driver = reflection.driver();
    List<Uniform> uniforms = saveUniforms(reflection);
    Map<String, Integer> blockBindings = saveBlockBindings(reflection);
    List<Integer> attached = reflection.attachedShaders();
    List<Integer> standIns = new ArrayList<>();
    for (Shader shader : linkedShaders) {
      if (!attached.contains(shader.name())) {
        int standIn = driver.result(Op.glCreateShader, shader.type());
        driver.call(Op.glShaderSource, standIn, 1, shader.source(), 0);
        driver.call(Op.glCompileShader, standIn);
        driver.call(Op.glAttachShader, program, standIn);
        standIns.add(standIn);
      }
    }
    driver.call(Op.glLinkProgram, program);
    for (int standIn : standIns) {
      driver.call(Op.glDetachShader, program, standIn);
      driver.call(Op.glDeleteShader, standIn);
    }
    restoreUniforms(reflection, uniforms);
    for (Map.Entry<String, Integer> block : blockBindings.entrySet()) {
      int index = reflection.index(GL.GL_UNIFORM_BLOCK, block.getKey());
      driver.call(Op.glUniformBlockBinding, program, index, block.getValue());
    }
  }

  private List<Uniform> saveUniforms(Reflection reflection) {
    List<Uniform> saved = new ArrayList<>();
    for (Reflection.Variable variable : reflection.uniforms()) {
      Command setter = setter(variable.type());
      int getter =
          switch (setter.slot(setter.parameterCount() - 1).type()) {
            case FLOAT -> Op.glGetUniformfv;
            case DOUBLE -> Op.glGetUniformdv;
            case UINT -> Op.glGetUniformuiv;
            default -> Op.glGetUniformiv;
          };
      for (int i = 0; i < variable.size(); i++) {
        String name = variable.size() == 1 ? variable.name() : variable.name() + "[" + i + "]";
        int location = reflection.location(GL.GL_UNIFORM, name);
        if (location >= 0) {
          ByteBuffer value = reflection.driver().query(getter, LARGEST_UNIFORM, program, location);
          saved.add(new Uniform(name, setter, value));
        }
      }
    }
    return saved;
  }

  private void restoreUniforms(Reflection reflection, List<Uniform> uniforms) {
    Driver driver = reflection.driver();
    int current = driver.getInteger(GL.GL_CURRENT_PROGRAM);
    driver.call(Op.glUseProgram, program);
    for (Uniform uniform : uniforms) {
      int location = reflection.location(GL.GL_UNIFORM, uniform.name());
      if (uniform.setter().slotNamed("transpose") < 0) {
        driver.call(uniform.setter().id(), location, 1, uniform.value());
      } else {
        driver.call(uniform.setter().id(), location, 1, GL.GL_FALSE, uniform.value());
      }
    }
    driver.call(Op.glUseProgram, current);
  }

  private Map<String, Integer> saveBlockBindings(Reflection reflection) {
    Map<String, Integer> bindings = new HashMap<>();
    Driver driver = reflection.driver();
    if (reflection.features().hasCommand(Op.glUniformBlockBinding)) {
      int longest = reflection.parameter(GL.GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH);
      for (int i = reflection.parameter(GL.GL_ACTIVE_UNIFORM_BLOCKS) - 1; i >= 0; i--) {
        bindings.put(
            driver.queryText(Op.glGetActiveUniformBlockName, longest, program, i),
            driver.queryInteger(
                Op.glGetActiveUniformBlockiv, program, i, GL.GL_UNIFORM_BLOCK_BINDING));
      }
    }
    return bindings;
  }

  /** A type's name spells its command: {@code GL_FLOAT_MAT2x3} has glUniformMatrix2x3fv. */
  private static Command setter(int type) {
    String name = ConstantTable.name(type, "UniformType");
    String letters =
        name.startsWith("GL_FLOAT") ? "fv" : name.startsWith("GL_DOUBLE") ? "dv" : "iv";
    if (type == GL.GL_UNSIGNED_INT || name.startsWith("GL_UNSIGNED_INT_VEC")) {
      letters = "uiv";
    }
    int vector = name.indexOf("_VEC");
    int matrix = name.indexOf("_MAT");
    String shape = vector >= 0 ? name.substring(vector + 4, vector + 5) : "1";
    if (matrix >= 0) {
      shape = "Matrix" + name.substring(matrix + 4).split("_", 2)[0];
    }
    Command setter = ApiTable.find("glUniform" + shape + letters);
    return setter != null ? setter : ApiTable.command(Op.glUniform1iv);
  }
}
