package dev.gltape.internal.glsl.language;

import java.util.Locale;

/** A programmable stage of the pipeline. */
public enum Stage {
  VERTEX,
  FRAGMENT;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
