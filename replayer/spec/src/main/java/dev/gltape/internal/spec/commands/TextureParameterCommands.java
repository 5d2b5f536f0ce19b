package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.SamplerObject;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;

/** The parameters of textures and samplers. */
final class TextureParameterCommands {
  private TextureParameterCommands() {}

  @Gl({"gl{Tex,Texture}Parameter{i,f}{,v}", "gl{Texture,MultiTex}Parameter{i,f}{,v}EXT"})
  static void texParameter(GlContext gl, Selector which, int pname, Values values) {
    Texture texture = withParameters(gl, which, pname);
    Parameters parameters = texture.parameters;
    checkForTarget(texture.target, pname, values.getInt(0));
    switch (pname) {
      case GL_TEXTURE_SWIZZLE_RGBA -> {
        checkEnum(values.isVector());
        for (int c = 0; c < 4; c++) {
          oneOf(values.getInt(c), GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA, GL_ZERO, GL_ONE);
        }
        for (int c = 0; c < 4; c++) {
          parameters.put(GL_TEXTURE_SWIZZLE_R + c, 0, values.getInt(c));
        }
      }
      case GL_TEXTURE_PRIORITY -> parameters.put(pname, 0, Arithmetic.saturate(values.getFloat(0)));
      case GL_GENERATE_MIPMAP -> parameters.put(pname, 0, values.get(0) != 0 ? 1 : 0);
      default -> set(gl, parameters, pname, values);
    }
    gl.invalidateDrawState();
  }

  private static Texture withParameters(GlContext gl, Selector which, int pname) {
    Texture texture = TextureCommands.selected(gl, which);
    checkEnum(texture.target != TextureTarget.BUFFER);
    checkEnum(
        gl.isCompat()
            || (pname != GL_TEXTURE_PRIORITY
                && pname != GL_GENERATE_MIPMAP
                && pname != GL_DEPTH_TEXTURE_MODE
                && pname != GL_TEXTURE_RESIDENT));
    checkEnum(!gl.isEs() || (pname != GL_TEXTURE_LOD_BIAS && pname != GL_TEXTURE_SWIZZLE_RGBA));
    return texture;
  }

  private static void checkForTarget(TextureTarget target, int pname, int value) {
    boolean wrap =
        pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T || pname == GL_TEXTURE_WRAP_R;
    checkEnum(!target.isMultisample() || !SamplerObject.has(pname));
    if (!target.hasMipmaps()) {
      checkEnum(
          !wrap || value == GL_CLAMP || value == GL_CLAMP_TO_EDGE || value == GL_CLAMP_TO_BORDER);
      checkEnum(pname != GL_TEXTURE_MIN_FILTER || value == GL_NEAREST || value == GL_LINEAR);
      checkOperation(pname != GL_TEXTURE_BASE_LEVEL || value <= 0);
    }
  }

  private static void set(GlContext gl, Parameters parameters, int pname, Values values) {
    boolean wrap =
        pname == GL_TEXTURE_WRAP_S || pname == GL_TEXTURE_WRAP_T || pname == GL_TEXTURE_WRAP_R;
    checkEnum(gl.isCompat() || !wrap || values.getInt(0) != GL_CLAMP);
    parameters.set(pname, values);
    if (pname == GL_TEXTURE_MAX_ANISOTROPY) {
      parameters.put(
          pname,
          0,
          Math.min(parameters.get(pname, 0), gl.state.get(GL_MAX_TEXTURE_MAX_ANISOTROPY, 0)));
    }
    gl.invalidateDrawState();
  }

  @Gl({"gl{Tex,Texture}ParameterI{i,ui}v", "gl{Texture,MultiTex}ParameterI{i,ui}vEXT"})
  static void texParameterInteger(GlContext gl, Selector which, int pname, Values values) {
    texParameter(gl, which, pname, values);
    keepIntegerBorder(TextureCommands.selected(gl, which).parameters, pname, values);
  }

  private static void keepIntegerBorder(Parameters parameters, int pname, Values values) {
    for (int c = 0; pname == GL_TEXTURE_BORDER_COLOR && c < 4; c++) {
      parameters.put(pname, c, values.get(c));
    }
  }

  @Gl({"glGet{Tex,Texture}Parameter{i,f}v", "glGet{Texture,MultiTex}Parameter{i,f}vEXT"})
  static void getTexParameter(GlContext gl, Selector which, int pname, Results results) {
    Texture texture = withParameters(gl, which, pname);
    switch (pname) {
      case GL_TEXTURE_RESIDENT -> results.put(1);
      case GL_TEXTURE_TARGET -> results.put(texture.target.glName);
      case GL_TEXTURE_IMMUTABLE_FORMAT -> results.putBoolean(texture.immutableLevels > 0);
      case GL_TEXTURE_IMMUTABLE_LEVELS -> results.put(texture.immutableLevels);
      case GL_TEXTURE_SWIZZLE_RGBA -> {
        for (int c = 0; c < 4; c++) {
          texture.parameters.query(GL_TEXTURE_SWIZZLE_R + c, results);
        }
      }
      default -> texture.parameters.query(pname, results);
    }
  }

  @Gl({"glGet{Tex,Texture}ParameterI{i,ui}v", "glGet{Texture,MultiTex}ParameterI{i,ui}vEXT"})
  static void getTexParameterInteger(GlContext gl, Selector which, int pname, Results results) {
    if (pname == GL_TEXTURE_BORDER_COLOR) {
      getIntegerBorder(withParameters(gl, which, pname).parameters, results);
    } else {
      getTexParameter(gl, which, pname, results);
    }
  }

  private static void getIntegerBorder(Parameters parameters, Results results) {
    for (int c = 0; c < 4; c++) {
      results.putBits((long) parameters.get(GL_TEXTURE_BORDER_COLOR, c));
    }
  }

  @Gl("glSamplerParameter{i,f}{,v}")
  static void samplerParameter(GlContext gl, int name, int pname, Values values) {
    set(gl, gl.shared.samplers.require(name).parameters, pname, values);
  }

  @Gl("glSamplerParameterI{i,ui}v")
  static void samplerParameterInteger(GlContext gl, int name, int pname, Values values) {
    samplerParameter(gl, name, pname, values);
    keepIntegerBorder(gl.shared.samplers.require(name).parameters, pname, values);
  }

  @Gl("glGetSamplerParameter{i,f}v")
  static void getSamplerParameter(GlContext gl, int name, int pname, Results results) {
    gl.shared.samplers.require(name).parameters.query(pname, results);
  }

  @Gl("glGetSamplerParameterI{i,ui}v")
  static void getSamplerParameterInteger(GlContext gl, int name, int pname, Results results) {
    if (pname == GL_TEXTURE_BORDER_COLOR) {
      getIntegerBorder(gl.shared.samplers.require(name).parameters, results);
    } else {
      getSamplerParameter(gl, name, pname, results);
    }
  }
}
