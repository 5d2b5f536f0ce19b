package dev.gltape.internal.spec.state;

/** Sampling state that overrides a texture's own. */
public final class SamplerObject extends GlObject {
  public final Parameters parameters = Schemas.SAMPLER.create();

  public SamplerObject(int name) {
    super(name);
  }
}
