package dev.gltape.internal.glsl.language;

/** The kind of texture that a sampler reads. */
public enum TextureShape {
  ONE_D("1D", 1, false),
  TWO_D("2D", 2, false),
  THREE_D("3D", 3, false),
  CUBE("Cube", 3, false),
  RECTANGLE("2DRect", 2, false),
  ONE_D_ARRAY("1DArray", 1, true),
  TWO_D_ARRAY("2DArray", 2, true),
  BUFFER("Buffer", 1, false),
  MULTISAMPLE("2DMS", 2, false),
  MULTISAMPLE_ARRAY("2DMSArray", 2, true);

  private final String suffix;
  private final int dimensions;
  private final boolean layered;

  TextureShape(String suffix, int dimensions, boolean layered) {
    this.suffix = suffix;
    this.dimensions = dimensions;
    this.layered = layered;
  }

  /** What follows "sampler" in the type's name. */
  public String suffix() {
    return suffix;
  }

  /** The coordinates that have gradients and offsets, which a layer does not. */
  public int dimensions() {
    return dimensions;
  }

  public boolean isLayered() {
    return layered;
  }

  public int coordinates() {
    return dimensions + (layered ? 1 : 0);
  }

  public boolean isMultisampled() {
    return this == MULTISAMPLE || this == MULTISAMPLE_ARRAY;
  }

  public boolean hasLevels() {
    return this != RECTANGLE && this != BUFFER && !isMultisampled();
  }
}
