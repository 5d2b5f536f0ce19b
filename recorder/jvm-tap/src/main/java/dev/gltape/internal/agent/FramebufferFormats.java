package dev.gltape.internal.agent;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter.ImageShape;
import dev.gltape.internal.ring.EventWriter.SurfaceFormat;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.table.StateVariable.Api;
import org.jspecify.annotations.Nullable;

/** Asks GL what the current surface, or the bound framebuffer object, is made of. */
final class FramebufferFormats {
  private final ContextView view;
  private final GlState state;

  FramebufferFormats(ContextView view) {
    this.view = view;
    this.state = view.state;
  }

  SurfaceFormat surface() {
    try (Detour detour = new Detour(view)) {
      detour.bindFramebuffer(0);
      boolean hasBack = view.api == Api.ES || state.integer(GL.GL_DOUBLEBUFFER) != 0;
      int color = view.api == Api.ES ? GL.GL_BACK : hasBack ? GL.GL_BACK_LEFT : GL.GL_FRONT_LEFT;
      boolean hasSamples = view.api == Api.ES || state.features().version() >= 13;
      return new SurfaceFormat(
          bits(GL.GL_RED_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
          bits(GL.GL_GREEN_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE),
          bits(GL.GL_BLUE_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE),
          bits(GL.GL_ALPHA_BITS, color, GL.GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
          bits(GL.GL_DEPTH_BITS, GL.GL_DEPTH, GL.GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE),
          bits(GL.GL_STENCIL_BITS, GL.GL_STENCIL, GL.GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE),
          hasSamples ? state.integer(GL.GL_SAMPLES) : 0,
          !hasBack,
          attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL.GL_SRGB,
          state.integer(Feature.FIXED_FUNCTION, GL.GL_ACCUM_RED_BITS));
    }
  }

  /** The bound framebuffer object's first colour image; null unless it can be read as bytes. */
  @Nullable ImageShape colorAttachment() {
    int color = GL.GL_COLOR_ATTACHMENT0;
    if (attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) != GL.GL_UNSIGNED_NORMALIZED
        || state.ask(Op.glCheckFramebufferStatus, GL.GL_DRAW_FRAMEBUFFER)
            != GL.GL_FRAMEBUFFER_COMPLETE
        || state.integer(GL.GL_SAMPLE_BUFFERS) != 0) {
      return null;
    }
    return new ImageShape(
        view.drawFramebuffer(),
        colorSize(GL.GL_TEXTURE_WIDTH, GL.GL_RENDERBUFFER_WIDTH),
        colorSize(GL.GL_TEXTURE_HEIGHT, GL.GL_RENDERBUFFER_HEIGHT),
        Records.FORMAT_RGBA8,
        attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE));
  }

  /** 0 when unknown: without direct access, asking about a texture of unknown target may fail. */
  private int colorSize(int texturePname, int renderbufferPname) {
    int color = GL.GL_COLOR_ATTACHMENT0;
    int name = attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
    if (attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL.GL_TEXTURE) {
      int level = attachment(color, GL.GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
      return state.has(Feature.DIRECT_ACCESS) && state.ask(Op.glIsTexture, name) != 0
          ? (int) state.ask(Op.glGetTextureLevelParameteriv, name, level, texturePname)
          : 0;
    }
    if (state.ask(Op.glIsRenderbuffer, name) == 0) {
      return 0;
    }
    try (Detour detour = new Detour(view)) {
      int bound = state.integer(GL.GL_RENDERBUFFER_BINDING);
      detour.set(Op.glBindRenderbuffer, GL.GL_RENDERBUFFER, bound, name);
      return (int)
          state.ask(Op.glGetRenderbufferParameteriv, GL.GL_RENDERBUFFER, renderbufferPname);
    }
  }

  private int bits(int pname, int attachment, int attachmentPname) {
    return view.api == Api.CORE ? attachment(attachment, attachmentPname) : state.integer(pname);
  }

  private int attachment(int attachment, int pname) {
    int op = Op.glGetFramebufferAttachmentParameteriv;
    int target = GL.GL_DRAW_FRAMEBUFFER;
    boolean exists =
        state.features().version() >= 30
            && state.ask(op, target, attachment, GL.GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) != 0;
    return exists ? (int) state.ask(op, target, attachment, pname) : 0;
  }
}
