package dev.gltape.internal.spec.state;

/** Something that has a name in the GL. */
public class GlObject {
  public final int name;

  /** Its debug label. */
  public String label = "";

  public GlObject(int name) {
    this.name = name;
  }
}
