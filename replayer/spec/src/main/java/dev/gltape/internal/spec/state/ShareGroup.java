package dev.gltape.internal.spec.state;

/** The objects that a group of contexts share. */
public final class ShareGroup {
  public final Names<Buffer> buffers = new Names<>(11_001);
  public final Names<Texture> textures = new Names<>(22_001);
  public final Names<SamplerObject> samplers = new Names<>(33_001);
  public final Names<Renderbuffer> renderbuffers = new Names<>(44_001);
  public final Names<GlObject> syncs = new Names<>(55_001);
  public final Slots slots = new Slots();
  public final AddressSpace addresses;

  public ShareGroup(AddressSpace addresses) {
    this.addresses = addresses;
  }
}
