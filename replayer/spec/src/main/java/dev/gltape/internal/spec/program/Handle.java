package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_DELETE_STATUS;
import static dev.gltape.internal.gl.GL.GL_INFO_LOG_LENGTH;
import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.GlObject;
import dev.gltape.internal.spec.state.Names;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A shader or a program. The two kinds share one set of names. */
public abstract sealed class Handle extends GlObject permits ShaderObject, ProgramObject {
  private static final class Table {
    final Names<Handle> names = new Names<>(99_001);
  }

  String infoLog = "";
  boolean deleted;

  /** How many programs it is attached to, or how many contexts use it. */
  private int users;

  Handle(int name) {
    super(name);
  }

  /** The shader or program of a name, if there is one. */
  public static @Nullable Handle find(GlContext gl, int name) {
    return names(gl).find(name);
  }

  static Handle require(GlContext gl, int name) {
    return GlError.present(find(gl, name), GL_INVALID_VALUE);
  }

  static <T extends Handle> T require(GlContext gl, int name, Class<T> kind) {
    Handle handle = require(gl, name);
    checkOperation(kind.isInstance(handle));
    return kind.cast(handle);
  }

  static int create(GlContext gl, IntFunction<Handle> constructor) {
    int name = names(gl).generate();
    names(gl).put(name, constructor.apply(name));
    return name;
  }

  void retain() {
    users++;
  }

  void release(GlContext gl) {
    users--;
    removeIfUnused(gl);
  }

  /** Deletion waits for the last user. */
  void delete(GlContext gl) {
    deleted = true;
    removeIfUnused(gl);
  }

  /** Lets go of what it holds, when it is removed. */
  void removed(GlContext gl) {}

  /** Answers glGetShaderiv or glGetProgramiv. */
  int parameter(int pname) {
    return switch (pname) {
      case GL_DELETE_STATUS -> deleted ? 1 : 0;
      case GL_INFO_LOG_LENGTH -> Text.size(infoLog);
      default -> throw GlError.invalidEnum();
    };
  }

  private void removeIfUnused(GlContext gl) {
    if (deleted && users == 0) {
      names(gl).remove(name);
      removed(gl);
    }
  }

  private static Names<Handle> names(GlContext gl) {
    return gl.shared.slots.get(Table.class, Table::new).names;
  }
}
