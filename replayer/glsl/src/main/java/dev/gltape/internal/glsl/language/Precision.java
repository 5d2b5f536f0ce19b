package dev.gltape.internal.glsl.language;

/** A precision qualifier. It changes no result here, but ES has rules about it. */
public enum Precision {
  NONE,
  LOWP,
  MEDIUMP,
  HIGHP
}
