package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.GL_RGBA;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Texels;

/** A renderbuffer object. */
public final class Renderbuffer extends GlObject {
  public Texels texels = new Texels(Format.of(GL_RGBA), 0, 0, 1, 1);

  public Renderbuffer(int name) {
    super(name);
  }
}
