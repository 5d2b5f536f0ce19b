package dev.gltape.internal.glsl.language;

import java.util.List;

/** The scalars that a texture function takes, after any projection. */
public enum TextureOperand {
  /** The coordinates, with an array texture's layer after the others. */
  S,
  T,
  R,
  /** What a shadow sampler compares with. */
  REFERENCE,
  /** The bias, level of detail, level or sample, as the method and the texture say. */
  LEVEL,
  DS_DX,
  DT_DX,
  DR_DX,
  DS_DY,
  DT_DY,
  DR_DY,
  OFFSET_U,
  OFFSET_V,
  OFFSET_W;

  public static final List<TextureOperand> COORDINATES = List.of(S, T, R);
  public static final List<TextureOperand> X_GRADIENT = List.of(DS_DX, DT_DX, DR_DX);
  public static final List<TextureOperand> Y_GRADIENT = List.of(DS_DY, DT_DY, DR_DY);
  public static final List<TextureOperand> OFFSET = List.of(OFFSET_U, OFFSET_V, OFFSET_W);
}
