package dev.gltape.internal.player.context;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Asks the back end about one of its programs. What is not there is -1. */
public record Reflection(Driver driver, Features features, int program) {

  /** An active uniform or attribute; an array's name lacks its {@code [0]}. */
  public record Variable(String name, int type, int size) {}

  public boolean isLinked() {
    return parameter(GL.GL_LINK_STATUS) != 0;
  }

  public int parameter(int pname) {
    return driver.queryInteger(Op.glGetProgramiv, program, pname);
  }

  public int location(int programInterface, String name) {
    return switch (programInterface) {
      case GL.GL_UNIFORM -> driver.result(Op.glGetUniformLocation, program, name);
      case GL.GL_PROGRAM_INPUT -> driver.result(Op.glGetAttribLocation, program, name);
      case GL.GL_PROGRAM_OUTPUT -> driver.result(Op.glGetFragDataLocation, program, name);
      default -> byInterface(Op.glGetProgramResourceLocation, programInterface, name);
    };
  }

  public int index(int programInterface, String name) {
    if (features.hasCommand(Op.glGetProgramResourceIndex)) {
      return byInterface(Op.glGetProgramResourceIndex, programInterface, name);
    }
    if (programInterface == GL.GL_UNIFORM_BLOCK) {
      return driver.result(Op.glGetUniformBlockIndex, program, name);
    }
    List<Variable> active = programInterface == GL.GL_UNIFORM ? uniforms() : attributes();
    for (int index = 0; index < active.size(); index++) {
      if (active.get(index).name().equals(arrayName(name))) {
        return index;
      }
    }
    return -1;
  }

  public List<Variable> uniforms() {
    return active(Op.glGetActiveUniform, GL.GL_ACTIVE_UNIFORMS, GL.GL_ACTIVE_UNIFORM_MAX_LENGTH);
  }

  public List<Integer> attachedShaders() {
    int count = parameter(GL.GL_ATTACHED_SHADERS);
    ByteBuffer names = driver.query(Op.glGetAttachedShaders, 4 * count + 4, program, count, 0);
    List<Integer> shaders = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      shaders.add(names.getInt(4 * i));
    }
    return shaders;
  }

  public List<Variable> attributes() {
    return active(Op.glGetActiveAttrib, GL.GL_ACTIVE_ATTRIBUTES, GL.GL_ACTIVE_ATTRIBUTE_MAX_LENGTH);
  }

  private int byInterface(int op, int programInterface, String name) {
    return features.hasCommand(op) ? driver.result(op, program, programInterface, name) : -1;
  }

  private List<Variable> active(int op, int countPname, int lengthPname) {
    List<Variable> variables = new ArrayList<>();
    int longest = parameter(lengthPname) + 1;
    ByteBuffer size = Memory.allocate(Integer.BYTES);
    ByteBuffer type = Memory.allocate(Integer.BYTES);
    for (int index = 0, count = parameter(countPname); index < count; index++) {
      String name = Driver.text(driver.query(op, longest, program, index, longest, 0, size, type));
      variables.add(new Variable(arrayName(name), type.getInt(0), size.getInt(0)));
    }
    return variables;
  }

  private static String arrayName(String name) {
    return name.endsWith("[0]") ? name.substring(0, name.length() - 3) : name;
  }
}
