package dev.gltape.internal.spec.state;

/** Sampling state that overrides a texture's own. */
public final class SamplerObject extends GlObject {
  public final Parameters parameters = Schemas.SAMPLER.create();

  public SamplerObject(int name) {
    super(name);
  }

  /** Whether a texture parameter is one that samplers have too. */
  public static boolean has(int pname) {
    return Schemas.SAMPLER.has(pname);
  }
}
