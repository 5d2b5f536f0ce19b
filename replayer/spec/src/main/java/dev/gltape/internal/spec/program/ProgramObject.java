package dev.gltape.internal.spec.program;

import static dev.gltape.internal.gl.GL.GL_ACTIVE_ATTRIBUTES;
import static dev.gltape.internal.gl.GL.GL_ACTIVE_ATTRIBUTE_MAX_LENGTH;
import static dev.gltape.internal.gl.GL.GL_ACTIVE_UNIFORMS;
import static dev.gltape.internal.gl.GL.GL_ACTIVE_UNIFORM_BLOCKS;
import static dev.gltape.internal.gl.GL.GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH;
import static dev.gltape.internal.gl.GL.GL_ACTIVE_UNIFORM_MAX_LENGTH;
import static dev.gltape.internal.gl.GL.GL_ATTACHED_SHADERS;
import static dev.gltape.internal.gl.GL.GL_INTERLEAVED_ATTRIBS;
import static dev.gltape.internal.gl.GL.GL_LINK_STATUS;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_BINARY_LENGTH;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_BINARY_RETRIEVABLE_HINT;
import static dev.gltape.internal.gl.GL.GL_PROGRAM_SEPARABLE;
import static dev.gltape.internal.gl.GL.GL_SEPARATE_ATTRIBS;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK_BUFFER_MODE;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK_VARYINGS;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH;
import static dev.gltape.internal.gl.GL.GL_VALIDATE_STATUS;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.linker.ActiveUniform;
import dev.gltape.internal.glsl.linker.Capture;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.glsl.linker.UniformBlock;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.shading.Executable;
import dev.gltape.internal.spec.shading.Refusals;
import dev.gltape.internal.spec.state.GlContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;

/** A program object. */
final class ProgramObject extends Handle {
  private static final LinkedProgram NOTHING =
      new LinkedProgram(null, null, List.of(), List.of(), List.of(), List.of(), Capture.NONE);

  final List<ShaderObject> attached = new ArrayList<>();
  final Requests requests = new Requests();
  boolean linked;
  boolean valid;
  boolean binaryRetrievable;
  boolean separable;

  /** From the last link that succeeded: a program in use keeps drawing after one that fails. */
  Executable executable = new Executable(NOTHING);

  UniformLocations locations = new UniformLocations(List.of());

  ProgramObject(int name) {
    super(name);
  }

  static ProgramObject named(GlContext gl, int name) {
    return require(gl, name, ProgramObject.class);
  }

  static ProgramObject linked(GlContext gl, int name) {
    ProgramObject program = named(gl, name);
    checkOperation(program.linked);
    return program;
  }

  /** Runs a query of a location or an index, which gives -1 along with any error. */
  static int locate(GlContext gl, IntSupplier query) {
    try {
      return query.getAsInt();
    } catch (GlError error) {
      gl.raise(error.code());
      return -1;
    }
  }

  /** What the queries list, which is nothing after a link that failed. */
  LinkedProgram resources() {
    return linked ? executable.linked : NOTHING;
  }

  void link(GlContext gl) {
    linked = false;
    valid = false;
    try {
      List<Shader> shaders = new ArrayList<>();
      for (ShaderObject shader : attached) {
        if (shader.compiled == null) {
          throw GlslException.invalid("an attached " + shader.stage + " shader is not compiled");
        }
        shaders.add(shader.compiled);
      }
      if (shaders.isEmpty() && !gl.isCompat()) {
        throw GlslException.invalid("no shader is attached");
      }
      LinkedProgram result = Linker.link(shaders, requests, ShaderObject.environment(gl));
      locations = new UniformLocations(result.uniforms());
      executable = new Executable(result);
      infoLog = "";
      linked = true;
    } catch (GlslException e) {
      infoLog = Refusals.infoLog(e, "the program");
    }
  }

  @Override
  void removed(GlContext gl) {
    attached.forEach(shader -> shader.release(gl));
  }

  @Override
  int parameter(int pname) {
    LinkedProgram resources = resources();
    return switch (pname) {
      case GL_LINK_STATUS -> linked ? 1 : 0;
      case GL_VALIDATE_STATUS -> valid ? 1 : 0;
      case GL_PROGRAM_BINARY_RETRIEVABLE_HINT -> binaryRetrievable ? 1 : 0;
      case GL_PROGRAM_SEPARABLE -> separable ? 1 : 0;
      case GL_ATTACHED_SHADERS -> attached.size();
      case GL_ACTIVE_ATTRIBUTES -> resources.attributes().size();
      case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH ->
          Text.longest(resources.attributes().stream().map(each -> each.variable().name()));
      case GL_ACTIVE_UNIFORMS -> resources.uniforms().size();
      case GL_ACTIVE_UNIFORM_MAX_LENGTH ->
          Text.longest(resources.uniforms().stream().map(ActiveUniform::listedName));
      case GL_ACTIVE_UNIFORM_BLOCKS -> resources.blocks().size();
      case GL_ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH ->
          Text.longest(resources.blocks().stream().map(UniformBlock::name));
      case GL_TRANSFORM_FEEDBACK_BUFFER_MODE ->
          resources.capture().interleaved() ? GL_INTERLEAVED_ATTRIBS : GL_SEPARATE_ATTRIBS;
      case GL_TRANSFORM_FEEDBACK_VARYINGS -> resources.capture().outputs().size();
      case GL_TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH ->
          Text.longest(resources.capture().outputs().stream().map(Capture.Output::name));
      case GL_PROGRAM_BINARY_LENGTH -> 0;

      default -> super.parameter(pname);
    };
  }
}
