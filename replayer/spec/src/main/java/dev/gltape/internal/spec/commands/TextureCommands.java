package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.SamplerObject;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.state.TextureUnit;
import dev.gltape.internal.table.StateVariable.Api;

/** Creating, binding and deleting textures and samplers. */
final class TextureCommands {
  private TextureCommands() {}

  /** Raises the error of a target that this profile lacks. */
  static TextureTarget target(GlContext gl, int name) {
    if (isUnsupported(name)) {
      throw TargetException.unsupported(
          "spec does not support "
              + (name == GL_TEXTURE_EXTERNAL_OES ? "external" : "cube map array")
              + " textures");
    }
    TextureTarget target = present(TextureTarget.find(name), GL_INVALID_ENUM);
    checkEnum(
        !gl.isEs()
            || (target != TextureTarget.ONE_D
                && target != TextureTarget.ONE_D_ARRAY
                && target != TextureTarget.RECTANGLE));
    return target;
  }

  private static boolean isUnsupported(int target) {
    return target == GL_TEXTURE_CUBE_MAP_ARRAY || target == GL_TEXTURE_EXTERNAL_OES;
  }

  static Texture selected(GlContext gl, Selector which) {
    return which.isName()
        ? gl.shared.textures.require(which.value())
        : selected(gl, which, target(gl, which.value()));
  }

  /** For a selector that gives a target, which is this one or a face of it. */
  static Texture selected(GlContext gl, Selector which, TextureTarget target) {
    return which.way() == Selector.Way.TEXTURE_AND_TARGET
        ? toBind(gl, which.owner(), target)
        : gl.units[unit(gl, which)].bound(target);
  }

  private static int unit(GlContext gl, Selector which) {
    return which.way() == Selector.Way.UNIT_AND_TARGET
        ? indexFrom(which.owner(), GL_TEXTURE0, gl.units.length)
        : gl.state.activeTexture();
  }

  @Gl
  static void glActiveTexture(GlContext gl, int unit) {
    indexFrom(unit, GL_TEXTURE0, gl.units.length);
    gl.state.set(GL_ACTIVE_TEXTURE, unit);
  }

  @Gl("glGenTextures{,EXT}")
  static void genTextures(GlContext gl, int count, Results names) {
    gl.shared.textures.generate(count, names);
  }

  @Gl
  static void glCreateTextures(GlContext gl, int targetName, int count, Results names) {
    TextureTarget target = target(gl, targetName);
    gl.shared.textures.create(count, names, name -> new Texture(name, target));
  }

  @Gl("glDeleteTextures{,EXT}")
  @NotCompiled
  static void deleteTextures(GlContext gl, int count, Values names) {
    gl.shared.textures.delete(
        count,
        names,
        texture -> {
          for (TextureUnit unit : gl.units) {
            if (unit.bound(texture.target) == texture) {
              unit.bind(gl.defaultTexture(texture.target));
            }
          }
          FramebufferCommands.detach(gl, texture);
        });
  }

  @Gl("glIsTexture{,EXT}")
  static boolean isTexture(GlContext gl, int name) {
    return gl.shared.textures.find(name) != null;
  }

  @Gl({"glBindTexture", "glBindMultiTextureEXT"})
  static void bindTexture(GlContext gl, Selector which, int name) {
    if (name != 0 || !isUnsupported(which.value())) {
      bind(gl, unit(gl, which), toBind(gl, name, target(gl, which.value())));
    }
  }

  private static Texture toBind(GlContext gl, int name, TextureTarget target) {
    Texture texture =
        name == 0
            ? gl.defaultTexture(target)
            : gl.shared.textures.findOrCreate(
                name, gl.api == Api.CORE, unused -> new Texture(name, target));
    checkOperation(texture.target == target);
    return texture;
  }

  @Gl
  static void glBindTextureUnit(GlContext gl, int unit, int name) {
    checkIndex(unit, gl.units.length);
    if (name == 0) {
      gl.defaultTextures.values().forEach(texture -> bind(gl, unit, texture));
    } else {
      bind(gl, unit, gl.shared.textures.require(name));
    }
  }

  @Gl
  static void glBindTextures(GlContext gl, int first, int count, Values names) {
    for (int i = 0; i < count; i++) {
      glBindTextureUnit(gl, first + i, names.count() == 0 ? 0 : names.getInt(i));
    }
  }

  private static void bind(GlContext gl, int unit, Texture texture) {
    if (gl.units[unit].bound(texture.target) != texture) {
      gl.units[unit].bind(texture);
      gl.unitsUsed = Math.max(gl.unitsUsed, unit + 1);
      gl.invalidateDrawState();
    }
  }

  @Gl
  static void glPrioritizeTextures(GlContext gl, int count, Values names, Values priorities) {
    checkValue(count >= 0);
    for (int i = 0; i < count; i++) {
      Texture texture = gl.shared.textures.find(names.getInt(i));
      if (texture != null) {
        texture.parameters.put(GL_TEXTURE_PRIORITY, 0, Arithmetic.saturate(priorities.getFloat(i)));
      }
    }
  }

  /** Every texture is resident, so the array of answers is left alone. */
  @Gl("glAreTexturesResident{,EXT}")
  static boolean areTexturesResident(GlContext gl, int count, Values names) {
    checkValue(count >= 0);
    for (int i = 0; i < count; i++) {
      checkValue(isTexture(gl, names.getInt(i)));
    }
    return true;
  }

  /** Invalidated texels are undefined, and may as well stay as they are. */
  @Gl("glInvalidateTex{,Sub}Image")
  static void invalidateTexImage(GlContext gl, int name, int level) {
    checkValue(isTexture(gl, name));
    checkIndex(level, Texture.MAX_LEVELS);
  }

  @Gl("gl{Gen,Create}Samplers")
  static void genSamplers(GlContext gl, int count, Results names) {
    gl.shared.samplers.create(count, names, SamplerObject::new);
  }

  @Gl
  @NotCompiled
  static void glDeleteSamplers(GlContext gl, int count, Values names) {
    gl.shared.samplers.delete(
        count,
        names,
        sampler -> {
          for (TextureUnit unit : gl.units) {
            unit.sampler = unit.sampler == sampler ? null : unit.sampler;
          }
        });
    gl.invalidateDrawState();
  }

  @Gl
  static boolean glIsSampler(GlContext gl, int name) {
    return gl.shared.samplers.find(name) != null;
  }

  @Gl
  static void glBindSampler(GlContext gl, int unit, int name) {
    gl.units[checkIndex(unit, gl.units.length)].sampler =
        name == 0 ? null : gl.shared.samplers.require(name);
    gl.invalidateDrawState();
  }

  @Gl
  static void glBindSamplers(GlContext gl, int first, int count, Values names) {
    for (int i = 0; i < count; i++) {
      glBindSampler(gl, first + i, names.count() == 0 ? 0 : names.getInt(i));
    }
  }
}
