package dev.gltape.internal.gpu;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import org.jspecify.annotations.Nullable;

/**
 * One image of the bound read framebuffer.
 *
 * @param storage null for an image that can no longer be asked about, as after its deletion
 */
record Attachment(int point, int componentType, int bits, @Nullable Storage storage) {
  record Storage(int width, int height, int internalFormat) {}

  /** Each target that a texture may have, and then the name of its binding. */
  private static final int[] TARGETS = {
    GL.GL_TEXTURE_2D, GL.GL_TEXTURE_BINDING_2D,
    GL.GL_TEXTURE_CUBE_MAP, GL.GL_TEXTURE_BINDING_CUBE_MAP,
    GL.GL_TEXTURE_2D_ARRAY, GL.GL_TEXTURE_BINDING_2D_ARRAY,
    GL.GL_TEXTURE_3D, GL.GL_TEXTURE_BINDING_3D,
    GL.GL_TEXTURE_2D_MULTISAMPLE, GL.GL_TEXTURE_BINDING_2D_MULTISAMPLE,
    GL.GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL.GL_TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY,
    GL.GL_TEXTURE_CUBE_MAP_ARRAY, GL.GL_TEXTURE_BINDING_CUBE_MAP_ARRAY,
    GL.GL_TEXTURE_RECTANGLE, GL.GL_TEXTURE_BINDING_RECTANGLE,
    GL.GL_TEXTURE_1D, GL.GL_TEXTURE_BINDING_1D,
    GL.GL_TEXTURE_1D_ARRAY, GL.GL_TEXTURE_BINDING_1D_ARRAY
  };

  /** Null if nothing is attached there. */
  static @Nullable Attachment at(Driver driver, Features features, int point) {
    int type = parameter(driver, point, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
    if (type == GL.GL_NONE) {
      return null;
    }
    int name = parameter(driver, point, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    int sizeName =
        switch (point) {
          case GL.GL_DEPTH_ATTACHMENT -> GL.GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE;
          case GL.GL_STENCIL_ATTACHMENT -> GL.GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE;
          default -> GL.GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE;
        };
    return new Attachment(
        point,
        parameter(driver, point, GL.GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE),
        parameter(driver, point, sizeName),
        type == GL.GL_RENDERBUFFER
            ? renderbuffer(driver, name)
            : texture(
                driver,
                features,
                name,
                parameter(driver, point, GL.GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL)));
  }

  private static int parameter(Driver driver, int point, int pname) {
    return driver.queryInteger(
        Op.glGetFramebufferAttachmentParameteriv, GL.GL_READ_FRAMEBUFFER, point, pname);
  }

  private static @Nullable Storage renderbuffer(Driver driver, int name) {
    if (driver.result(Op.glIsRenderbuffer, name) == 0) {
      return null;
    }
    try (Overrides overrides = new Overrides(driver)) {
      int target = GL.GL_RENDERBUFFER;
      int get = Op.glGetRenderbufferParameteriv;
      overrides.set(Op.glBindRenderbuffer, target, GL.GL_RENDERBUFFER_BINDING, name);
      return new Storage(
          driver.queryInteger(get, target, GL.GL_RENDERBUFFER_WIDTH),
          driver.queryInteger(get, target, GL.GL_RENDERBUFFER_HEIGHT),
          driver.queryInteger(get, target, GL.GL_RENDERBUFFER_INTERNAL_FORMAT));
    }
  }

  private static @Nullable Storage texture(Driver driver, Features features, int name, int level) {
    if (driver.result(Op.glIsTexture, name) == 0) {
      return null;
    }
    if (features.hasCommand(Op.glGetTextureLevelParameteriv)) {
      return level(driver, Op.glGetTextureLevelParameteriv, name, level);
    }
    if (!features.hasCommand(Op.glGetTexLevelParameteriv)) {
      return null;
    }
    // A texture tells its target only by which one it lets itself be bound to.
    for (int i = 0; i < TARGETS.length; i += 2) {
      try (Overrides overrides = new Overrides(driver)) {
        overrides.set(Op.glBindTexture, TARGETS[i], TARGETS[i + 1], name);
        if (driver.getInteger(TARGETS[i + 1]) == name) {
          boolean isCube = TARGETS[i] == GL.GL_TEXTURE_CUBE_MAP;
          int target = isCube ? GL.GL_TEXTURE_CUBE_MAP_POSITIVE_X : TARGETS[i];
          return level(driver, Op.glGetTexLevelParameteriv, target, level);
        }
      }
    }
    return null;
  }

  private static Storage level(Driver driver, int get, int texture, int level) {
    return new Storage(
        driver.queryInteger(get, texture, level, GL.GL_TEXTURE_WIDTH),
        driver.queryInteger(get, texture, level, GL.GL_TEXTURE_HEIGHT),
        driver.queryInteger(get, texture, level, GL.GL_TEXTURE_INTERNAL_FORMAT));
  }
}
