package dev.gltape.internal.spec.state;

import dev.gltape.internal.spec.image.Plane;
import org.jspecify.annotations.Nullable;

/** A renderbuffer, or one layer of a texture's image, attached to a framebuffer object. */
public record Attachment(GlObject object, int level, int face, int layer) {
  /** Null when the object has no such image. */
  public @Nullable Plane plane() {
    if (object instanceof Renderbuffer renderbuffer) {
      return new Plane(renderbuffer.texels, 0);
    }
    TextureImage image = ((Texture) object).image(face, level);
    return image == null || layer >= image.texels.depth ? null : new Plane(image.texels, layer);
  }
}
