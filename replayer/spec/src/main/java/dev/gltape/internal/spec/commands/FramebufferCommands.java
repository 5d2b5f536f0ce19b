package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.state.Attachment;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.GlObject;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Framebuffer objects and their attachments. */
@NotCompiled
final class FramebufferCommands {
  private static final int NAMED_COLOR_POINTS = 32;

  private FramebufferCommands() {}

  @Gl
  static void glGenFramebuffers(GlContext gl, int count, Results names) {
    gl.framebuffers.generate(count, names);
  }

  @Gl
  static void glCreateFramebuffers(GlContext gl, int count, Results names) {
    gl.framebuffers.create(count, names, Framebuffer::new);
  }

  @Gl
  static void glDeleteFramebuffers(GlContext gl, int count, Values names) {
    gl.framebuffers.delete(
        count,
        names,
        deleted -> {
          gl.drawFramebuffer = gl.drawFramebuffer == deleted ? gl.drawSurface : gl.drawFramebuffer;
          gl.readFramebuffer = gl.readFramebuffer == deleted ? gl.readSurface : gl.readFramebuffer;
        });
    gl.invalidateDrawState();
  }

  @Gl
  static boolean glIsFramebuffer(GlContext gl, int name) {
    return gl.framebuffers.find(name) != null;
  }

  @Gl("glBindFramebuffer{,EXT}")
  static void bindFramebuffer(GlContext gl, int target, int name) {
    oneOf(target, GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER);
    Framebuffer object =
        name == 0 ? null : gl.framebuffers.findOrCreate(name, gl.api == Api.CORE, Framebuffer::new);
    if (target != GL_READ_FRAMEBUFFER) {
      gl.drawFramebuffer = object == null ? gl.drawSurface : object;
      gl.invalidateDrawState();
    }
    if (target != GL_DRAW_FRAMEBUFFER) {
      gl.readFramebuffer = object == null ? gl.readSurface : object;
    }
  }

  static Framebuffer named(GlContext gl, int name, Framebuffer surface) {
    return name == 0 ? surface : gl.framebuffers.require(name);
  }

  private static Framebuffer selected(GlContext gl, Selector which) {
    if (which.isName()) {
      return which.value() == 0 ? gl.drawSurface : gl.framebuffers.select(which, Framebuffer::new);
    }
    oneOf(which.value(), GL_FRAMEBUFFER, GL_DRAW_FRAMEBUFFER, GL_READ_FRAMEBUFFER);
    return which.value() == GL_READ_FRAMEBUFFER ? gl.readFramebuffer : gl.drawFramebuffer;
  }

  /** Detaches a deleted object from the bound framebuffers. Others keep it. */
  static void detach(GlContext gl, GlObject object) {
    gl.drawFramebuffer.detach(object);
    gl.readFramebuffer.detach(object);
    gl.invalidateDrawState();
  }

  @Gl({"glCheck{,Named}FramebufferStatus", "glCheckNamedFramebufferStatusEXT"})
  static int checkStatus(GlContext gl, Selector which) {
    return selected(gl, which).status();
  }

  @Gl({"gl{,Named}FramebufferRenderbuffer", "glNamedFramebufferRenderbufferEXT"})
  static void attachRenderbuffer(GlContext gl, Selector which, int point, int target, int name) {
    Framebuffer framebuffer = selected(gl, which);
    oneOf(target, GL_RENDERBUFFER);
    attach(
        gl,
        framebuffer,
        point,
        name == 0 ? null : new Attachment(gl.shared.renderbuffers.require(name), 0, 0, 0));
  }

  @Gl({"glFramebufferTexture{1D,2D}", "glNamedFramebufferTexture{1D,2D}EXT"})
  static void attachTexture(
      GlContext gl, Selector which, int point, int target, int name, int level) {
    attachTexture3D(gl, which, point, target, name, level, 0);
  }

  @Gl({"glFramebufferTexture3D{,OES}", "glNamedFramebufferTexture3DEXT"})
  static void attachTexture3D(
      GlContext gl, Selector which, int point, int target, int name, int level, int layer) {
    Framebuffer framebuffer = selected(gl, which);
    Attachment attachment = null;
    if (name != 0) {
      Texture texture = gl.shared.textures.require(name);
      int face = target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
      boolean cube = texture.target == TextureTarget.CUBE_MAP;
      checkOperation(cube ? face >= 0 && face < 6 : target == texture.target.glName);
      attachment = of(gl, texture, level, cube ? face : layer);
    }
    attach(gl, framebuffer, point, attachment);
  }

  @Gl({"gl{,Named}FramebufferTextureLayer", "glNamedFramebufferTextureLayerEXT"})
  static void attachLayer(GlContext gl, Selector which, int point, int name, int level, int layer) {
    Framebuffer framebuffer = selected(gl, which);
    Texture texture = name == 0 ? null : gl.shared.textures.require(name);
    checkOperation(texture == null || isLayered(texture));
    attach(gl, framebuffer, point, texture == null ? null : of(gl, texture, level, layer));
  }

  @Gl({"gl{,Named}FramebufferTexture", "glNamedFramebufferTextureEXT"})
  static void attachWhole(GlContext gl, Selector which, int point, int name, int level) {
    Framebuffer framebuffer = selected(gl, which);
    Texture texture = name == 0 ? null : present(gl.shared.textures.find(name), GL_INVALID_VALUE);
    if (texture != null && isLayered(texture)) {
      throw TargetException.unsupported("spec does not support layered framebuffers");
    }
    attach(gl, framebuffer, point, texture == null ? null : of(gl, texture, level, 0));
  }

  private static boolean isLayered(Texture texture) {
    return texture.target.axes == 3
        || texture.target == TextureTarget.CUBE_MAP
        || texture.target == TextureTarget.ONE_D_ARRAY;
  }

  private static Attachment of(GlContext gl, Texture texture, int level, int layerOrFace) {
    if (texture.target == TextureTarget.ONE_D_ARRAY) {
      throw TargetException.unsupported(
          "spec does not support drawing into one-dimensional array textures");
    }
    checkOperation(texture.target != TextureTarget.BUFFER);
    new ImageTarget(texture, 0, false, false).checkLevel(gl, level);
    boolean cube = texture.target == TextureTarget.CUBE_MAP;
    checkIndex(layerOrFace, cube ? 6 : gl.state.getInt(GL_MAX_ARRAY_TEXTURE_LAYERS));
    return new Attachment(texture, level, cube ? layerOrFace : 0, cube ? 0 : layerOrFace);
  }

  private static void attach(
      GlContext gl, Framebuffer framebuffer, int name, @Nullable Attachment attachment) {
    checkOperation(framebuffer.name != 0);
    framebuffer.attachments[point(name)] = attachment;
    if (name == GL_DEPTH_STENCIL_ATTACHMENT) {
      framebuffer.attachments[Framebuffer.STENCIL] = attachment;
    }
    gl.invalidateDrawState();
  }

  /** The index of a framebuffer object's attachment point. */
  static int point(int name) {
    if (name == GL_DEPTH_ATTACHMENT
        || name == GL_DEPTH_STENCIL_ATTACHMENT
        || name == GL_STENCIL_ATTACHMENT) {
      return name == GL_STENCIL_ATTACHMENT ? Framebuffer.STENCIL : Framebuffer.DEPTH;
    }
    int point = indexFrom(name, GL_COLOR_ATTACHMENT0, NAMED_COLOR_POINTS);
    checkOperation(point < Framebuffer.COLOR_POINTS);
    return point;
  }

  /** Invalidated pixels are undefined, and may as well stay as they are. */
  @Gl({
    "glInvalidate{,Sub}Framebuffer",
    "glInvalidateNamedFramebuffer{,Sub}Data",
    "glDiscardFramebufferEXT"
  })
  static void invalidate(GlContext gl, Selector which, int count) {
    selected(gl, which);
    checkValue(count >= 0);
  }

  @Gl({
    "glGet{,Named}FramebufferAttachmentParameteriv",
    "glGetNamedFramebufferAttachmentParameterivEXT"
  })
  static void getAttachmentParameter(
      GlContext gl, Selector which, int name, int pname, Results results) {
    Framebuffer framebuffer = selected(gl, which);
    int point = framebuffer.name != 0 ? point(name) : surfacePoint(name);
    Attachment attachment = framebuffer.attachments[point];
    checkOperation(
        name != GL_DEPTH_STENCIL_ATTACHMENT
            || Objects.equals(attachment, framebuffer.attachments[Framebuffer.STENCIL]));
    Plane plane = framebuffer.plane(point);
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) {
      int unattached = plane != null ? GL_FRAMEBUFFER_DEFAULT : GL_NONE;
      results.put(
          attachment == null
              ? unattached
              : attachment.object() instanceof Texture ? GL_TEXTURE : GL_RENDERBUFFER);
    } else if (pname == GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) {
      checkEnum(attachment != null || plane == null);
      results.put(attachment == null ? 0 : attachment.object().name);
    } else {
      checkOperation(attachment != null || plane != null);
      results.put(property(attachment, plane, point, pname));
    }
  }

  private static int surfacePoint(int name) {
    oneOf(
        name,
        GL_FRONT_LEFT,
        GL_BACK_LEFT,
        GL_FRONT,
        GL_BACK,
        GL_FRONT_RIGHT,
        GL_BACK_RIGHT,
        GL_DEPTH,
        GL_STENCIL);
    // There are no right buffers, and nothing at colour point 1.
    return name == GL_DEPTH
        ? Framebuffer.DEPTH
        : name == GL_STENCIL
            ? Framebuffer.STENCIL
            : name == GL_FRONT_RIGHT || name == GL_BACK_RIGHT ? 1 : 0;
  }

  private static int property(
      @Nullable Attachment attachment, @Nullable Plane plane, int point, int pname) {
    if (pname >= GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE
        && pname <= GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) {
      return plane == null ? 0 : plane.format().bits(pname - GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE);
    }
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) {
      return plane != null && plane.format().isSrgb ? GL_SRGB : GL_LINEAR;
    }
    if (pname == GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) {
      return plane == null
          ? GL_NONE
          : point == Framebuffer.STENCIL ? GL_UNSIGNED_INT : plane.format().kind.glType;
    }
    if (attachment == null || !(attachment.object() instanceof Texture texture)) {
      throw invalidEnum();
    }
    return switch (pname) {
      case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL -> attachment.level();
      case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER -> attachment.layer();
      case GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE ->
          texture.target == TextureTarget.CUBE_MAP
              ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + attachment.face()
              : 0;
      case GL_FRAMEBUFFER_ATTACHMENT_LAYERED -> 0;
      default -> throw invalidEnum();
    };
  }
}
