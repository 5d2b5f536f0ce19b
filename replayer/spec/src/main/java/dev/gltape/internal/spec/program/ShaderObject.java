package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_COMPILE_STATUS;
import static dev.gltape.internal.gl.GL.GL_FRAGMENT_SHADER;
import static dev.gltape.internal.gl.GL.GL_SHADER_SOURCE_LENGTH;
import static dev.gltape.internal.gl.GL.GL_SHADER_TYPE;
import static dev.gltape.internal.gl.GL.GL_VERTEX_SHADER;

import dev.gltape.internal.glsl.Glsl;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.spec.shading.Refusals;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.ConstantTable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A shader object. */
final class ShaderObject extends Handle {
  final Stage stage;
  String source = "";

  /** Null unless the last compilation succeeded. */
  @Nullable Shader compiled;

  ShaderObject(int name, Stage stage) {
    super(name);
    this.stage = stage;
  }

  static ShaderObject named(GlContext gl, int name) {
    return require(gl, name, ShaderObject.class);
  }

  static Environment environment(GlContext gl) {
    Environment.Api api = gl.isEs() ? Environment.Api.ES : Environment.Api.CORE;
    return new Environment(
        gl.isCompat() ? Environment.Api.COMPATIBILITY : api,
        limit -> gl.state.getInt((int) Objects.requireNonNull(ConstantTable.find(limit)).value()));
  }

  void compile(GlContext gl) {
    compiled = null;
    try {
      compiled = Glsl.compile(source, stage, environment(gl));
      infoLog = "";
    } catch (GlslException e) {
      infoLog = Refusals.infoLog(e, "the " + stage + " shader");
    }
  }

  @Override
  int parameter(int pname) {
    return switch (pname) {
      case GL_SHADER_TYPE -> stage == Stage.VERTEX ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER;
      case GL_COMPILE_STATUS -> compiled == null ? 0 : 1;
      case GL_SHADER_SOURCE_LENGTH -> Text.size(source);
      default -> super.parameter(pname);
    };
  }
}
