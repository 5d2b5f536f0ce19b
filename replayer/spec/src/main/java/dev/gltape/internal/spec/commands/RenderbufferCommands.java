package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Renderbuffer;
import dev.gltape.internal.table.StateVariable.Api;

/** Renderbuffer objects. */
@NotCompiled
final class RenderbufferCommands {
  private RenderbufferCommands() {}

  @Gl
  static void glGenRenderbuffers(GlContext gl, int count, Results names) {
    gl.shared.renderbuffers.generate(count, names);
  }

  @Gl
  static void glCreateRenderbuffers(GlContext gl, int count, Results names) {
    gl.shared.renderbuffers.create(count, names, Renderbuffer::new);
  }

  @Gl
  static void glDeleteRenderbuffers(GlContext gl, int count, Values names) {
    gl.shared.renderbuffers.delete(
        count,
        names,
        deleted -> {
          gl.renderbuffer = gl.renderbuffer == deleted ? null : gl.renderbuffer;
          FramebufferCommands.detach(gl, deleted);
        });
  }

  @Gl
  static boolean glIsRenderbuffer(GlContext gl, int name) {
    return gl.shared.renderbuffers.find(name) != null;
  }

  @Gl("glBindRenderbuffer{,EXT}")
  static void bindRenderbuffer(GlContext gl, int target, int name) {
    oneOf(target, GL_RENDERBUFFER);
    gl.renderbuffer =
        name == 0
            ? null
            : gl.shared.renderbuffers.findOrCreate(name, gl.api == Api.CORE, Renderbuffer::new);
  }

  private static Renderbuffer selected(GlContext gl, Selector which) {
    if (which.isName()) {
      return gl.shared.renderbuffers.select(which, Renderbuffer::new);
    }
    oneOf(which.value(), GL_RENDERBUFFER);
    return present(gl.renderbuffer, GL_INVALID_OPERATION);
  }

  static Format renderable(GlContext gl, int internalFormat) {
    checkEnum(internalFormat > 4);
    Format format = ImageTarget.format(gl, internalFormat, GL_INVALID_ENUM);
    checkEnum(format.isColorRenderable() || !format.isColor());
    return format;
  }

  @Gl({"gl{,Named}RenderbufferStorage", "glNamedRenderbufferStorageEXT"})
  static void storage(GlContext gl, Selector which, int internalFormat, Extent size) {
    storageMultisample(gl, which, 0, internalFormat, size);
  }

  @Gl({"gl{,Named}RenderbufferStorageMultisample", "glNamedRenderbufferStorageMultisampleEXT"})
  static void storageMultisample(
      GlContext gl, Selector which, int samples, int internalFormat, Extent size) {
    Renderbuffer renderbuffer = selected(gl, which);
    Format format = renderable(gl, internalFormat);
    checkValue(
        samples >= 0
            && !size.isNegative()
            && Math.max(size.width(), size.height()) <= gl.state.getInt(GL_MAX_RENDERBUFFER_SIZE));
    checkOperation(samples <= gl.state.getInt(GL_MAX_SAMPLES));
    renderbuffer.texels =
        new Texels(format, size.width(), size.height(), 1, SamplePattern.supportedCount(samples));
    gl.invalidateDrawState();
  }

  @Gl({"glGet{,Named}RenderbufferParameteriv", "glGetNamedRenderbufferParameterivEXT"})
  static void getParameter(GlContext gl, Selector which, int pname, Results results) {
    Texels texels = selected(gl, which).texels;
    results.put(
        switch (pname) {
          case GL_RENDERBUFFER_WIDTH -> texels.width;
          case GL_RENDERBUFFER_HEIGHT -> texels.height;
          case GL_RENDERBUFFER_INTERNAL_FORMAT -> texels.format.internalFormat;
          case GL_RENDERBUFFER_SAMPLES -> texels.samples > 1 ? texels.samples : 0;
          default -> {
            int bits = texels.format.bits(indexFrom(pname, GL_RENDERBUFFER_RED_SIZE, 6));
            yield texels.words.length == 0 ? 0 : bits;
          }
        });
  }

  @Gl
  static void glGetInternalformativ(
      GlContext gl, int target, int internalFormat, int pname, int count, Results results) {
    checkValue(count >= 0);
    Format format = Format.find(internalFormat);
    boolean multisamples =
        (target == GL_RENDERBUFFER
                || target == GL_TEXTURE_2D_MULTISAMPLE
                || target == GL_TEXTURE_2D_MULTISAMPLE_ARRAY)
            && format != null
            && (format.isColorRenderable() || !format.isColor());
    int written = 0;
    for (int samples = SamplePattern.MAX_SAMPLES; multisamples && samples >= 4; samples /= 2) {
      if (samples <= gl.state.getInt(GL_MAX_SAMPLES) && written++ < count && pname == GL_SAMPLES) {
        results.put(samples);
      }
    }
    if (oneOf(pname, GL_SAMPLES, GL_NUM_SAMPLE_COUNTS, GL_INTERNALFORMAT_SUPPORTED) != GL_SAMPLES
        && count > 0) {
      results.put(pname == GL_NUM_SAMPLE_COUNTS ? written : format != null ? 1 : 0);
    }
  }
}
