package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.StateReader;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.spec.state.TextureUnit;
import dev.gltape.internal.spec.texture.Samplers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A context's state as a listener sees it, for one draw buffer. */
record AnnouncedState(
    GlContext gl, int drawBuffer, boolean isTexturedOrShaded, List<Sampler> samplers)
    implements DrawState {

  @Override
  public double[] get(int name) {
    if (drawBuffer == 0) {
      return StateReader.read(gl, name);
    }
    return switch (name) {
      case GL_DRAW_BUFFER0 -> StateReader.read(gl, name + drawBuffer);
      case GL_BLEND -> new double[] {gl.state.isEnabled(name, drawBuffer) ? 1 : 0};
      case GL_COLOR_WRITEMASK ->
          IntStream.range(0, 4)
              .mapToDouble(c -> gl.state.getIndexed(name, drawBuffer, c))
              .toArray();
      case GL_ALPHA_BITS -> planes().stream().mapToDouble(p -> p.format().bits(3)).toArray();
      default -> StateReader.read(gl, name);
    };
  }

  private List<Plane> planes() {
    Framebuffer framebuffer = gl.drawFramebuffer;
    return framebuffer.colorPlanes(framebuffer.drawBuffers[drawBuffer]);
  }

  @Override
  public DrawState ofDrawBuffer(int index) {
    return new AnnouncedState(gl, index, isTexturedOrShaded, samplers);
  }

  @Override
  public List<SampledTexture> textures() {
    List<SampledTexture> textures = new ArrayList<>();
    for (int index = 0; index < gl.units.length && !samplers.isEmpty(); index++) {
      TextureUnit unit = gl.units[index];
      for (TextureTarget target : TextureTarget.values()) {
        Texture texture = unit.bound(target);
        TextureImage base = texture.image(0, texture.baseLevel());
        if (base != null && samplers.contains(Samplers.bound(gl, index, target))) {
          Parameters sampling = unit.sampler == null ? texture.parameters : unit.sampler.parameters;
          textures.add(
              new SampledTexture(base.internalFormat, sampling.get(GL_TEXTURE_MAX_ANISOTROPY, 0)));
        }
      }
    }
    return textures;
  }

  @Override
  public boolean encodesSrgb() {
    return planes().stream().anyMatch(plane -> gl.convertsSrgb(plane.format()));
  }

  @Override
  public int[] polygonStipple() {
    return gl.polygonStipple.clone();
  }
}
