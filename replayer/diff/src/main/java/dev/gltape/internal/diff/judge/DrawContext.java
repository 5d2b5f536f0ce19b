package dev.gltape.internal.diff.judge;

import java.util.List;

/** What the coverage rules need to turn a primitive of the current draw into fragments. */
record DrawContext(
    Scene scene, List<Witness> sides, Precision precision, Draw draw, StateView state) {

  /** The freedom that covers a fragment well inside its primitive. */
  Freedom interior() {
    return draw.isShaded() ? Freedom.SHADING : Freedom.INTERPOLATION;
  }
}
