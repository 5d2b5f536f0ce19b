package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;

/** The pixel transfer operations, on rows of four numbers a pixel. */
final class PixelTransfer {
  static final int MAPS = 10;

  private static final int[] SCALES = {GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE, GL_ALPHA_SCALE};

  private static final class Maps {
    final float[][] tables = new float[MAPS][1];
  }

  /** What a row holds. */
  enum Content {
    COLOR,
    INTEGER,
    COLOR_INDEX,
    DEPTH_AND_STENCIL;

    static Content of(PixelLayout layout) {
      if (!layout.isColor()) {
        return DEPTH_AND_STENCIL;
      }
      return layout.isInteger() ? INTEGER : layout.isIndex() ? COLOR_INDEX : COLOR;
    }

    static Content of(Format format) {
      return !format.isColor() ? DEPTH_AND_STENCIL : format.isInteger() ? INTEGER : COLOR;
    }
  }

  private final State state;
  private final float[][] maps;

  PixelTransfer(GlContext gl) {
    state = gl.state;
    maps = maps(gl);
  }

  /** In the order of their names. */
  static float[][] maps(GlContext gl) {
    return gl.slots.get(Maps.class, Maps::new).tables;
  }

  boolean leavesColors() {
    for (int scale : SCALES) {
      // A bias's name follows its scale's.
      if (state.get(scale, 0) != 1 || state.get(scale + 1, 0) != 0) {
        return false;
      }
    }
    return !state.isEnabled(GL_MAP_COLOR);
  }

  /** Colour indices become colours. */
  void apply(Content content, double[] row) {
    if (content == Content.INTEGER || (content == Content.COLOR && leavesColors())) {
      return;
    }
    for (int at = 0; at < row.length; at += 4) {
      if (content == Content.DEPTH_AND_STENCIL) {
        row[at] = row[at] * state.get(GL_DEPTH_SCALE, 0) + state.get(GL_DEPTH_BIAS, 0);
        int index = shifted(row[at + 1]);
        row[at + 1] =
            state.isEnabled(GL_MAP_STENCIL)
                ? Math.round(lookUp(GL_PIXEL_MAP_S_TO_S, index))
                : index;
      } else if (content == Content.COLOR_INDEX) {
        int index = shifted(row[at]);
        for (int c = 0; c < 4; c++) {
          row[at + c] = lookUp(GL_PIXEL_MAP_I_TO_R + c, index);
        }
      } else {
        for (int c = 0; c < 4; c++) {
          row[at + c] = component(c, row[at + c]);
        }
      }
    }
  }

  private double component(int channel, double value) {
    double scaled = value * state.get(SCALES[channel], 0) + state.get(SCALES[channel] + 1, 0);
    float[] map = maps[GL_PIXEL_MAP_R_TO_R - GL_PIXEL_MAP_I_TO_I + channel];
    return state.isEnabled(GL_MAP_COLOR)
        ? map[(int) (Arithmetic.clamp(scaled, 0, 1) * (map.length - 1) + 0.5)]
        : scaled;
  }

  private int shifted(double index) {
    return (int) (long) Math.floor(Math.scalb(index, state.getInt(GL_INDEX_SHIFT)))
        + state.getInt(GL_INDEX_OFFSET);
  }

  private float lookUp(int map, int index) {
    float[] table = maps[map - GL_PIXEL_MAP_I_TO_I];
    return table[index & (table.length - 1)];
  }
}
