package dev.gltape.internal.diff.judge;

import dev.gltape.internal.drawing.Samples;
import java.util.List;

/**
 * What the coverage rules need to turn a primitive of the current draw into fragments.
 *
 * @param samples working space, set to the draw buffer that is judged
 */
record DrawContext(
    Scene scene,
    List<Witness> sides,
    Precision precision,
    Draw draw,
    StateView state,
    Samples samples) {
  /** The freedom that covers a fragment well inside its primitive. */
  Freedom interior() {
    return draw.isShaded() ? Freedom.SHADING : Freedom.INTERPOLATION;
  }
}
