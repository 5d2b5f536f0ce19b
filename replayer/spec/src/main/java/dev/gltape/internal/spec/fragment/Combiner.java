package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.Parameters;
import java.util.Arrays;

/** One unit's texture environment. The older modes are expressed as {@code GL_COMBINE}. */
final class Combiner {
  private static final int ALPHA = 3;

  /** A function for the colour or the alpha. Its arguments are pairs of source and operand. */
  private static final class Formula {
    final int function;
    final float scale;
    final int[] arguments;

    Formula(int function, float scale, int... arguments) {
      this.function = function;
      this.scale = scale;
      this.arguments = arguments;
    }
  }

  private static final Formula KEEP = new Formula(GL_REPLACE, 1, GL_PREVIOUS, GL_SRC_COLOR);
  private static final Formula REPLACE = new Formula(GL_REPLACE, 1, GL_TEXTURE, GL_SRC_COLOR);
  private static final Formula MODULATE =
      new Formula(GL_MODULATE, 1, GL_PREVIOUS, GL_SRC_COLOR, GL_TEXTURE, GL_SRC_COLOR);
  private static final Formula ADD = new Formula(GL_ADD, 1, MODULATE.arguments);
  private static final Formula DECAL =
      new Formula(
          GL_INTERPOLATE,
          1,
          GL_TEXTURE,
          GL_SRC_COLOR,
          GL_PREVIOUS,
          GL_SRC_COLOR,
          GL_TEXTURE,
          GL_SRC_ALPHA);
  private static final Formula BLEND =
      new Formula(
          GL_INTERPOLATE,
          1,
          GL_CONSTANT,
          GL_SRC_COLOR,
          GL_PREVIOUS,
          GL_SRC_COLOR,
          GL_TEXTURE,
          GL_SRC_COLOR);

  private final int unit;
  private final Formula color;
  private final Formula alpha;
  private final float[] constant;
  private final boolean clamps;

  Combiner(int unit, Parameters environment, int baseFormat, boolean clamps) {
    this.unit = unit;
    this.clamps = clamps;
    constant = environment.get(GL_TEXTURE_ENV_COLOR, new float[4]);
    int mode = environment.getInt(GL_TEXTURE_ENV_MODE);
    if (mode == GL_COMBINE) {
      color = formula(environment, GL_COMBINE_RGB, GL_RGB_SCALE, GL_SRC0_RGB, GL_OPERAND0_RGB);
      alpha =
          formula(environment, GL_COMBINE_ALPHA, GL_ALPHA_SCALE, GL_SRC0_ALPHA, GL_OPERAND0_ALPHA);
      return;
    }
    boolean intensity = baseFormat == GL_INTENSITY;
    boolean hasAlpha =
        intensity
            || baseFormat == GL_ALPHA
            || baseFormat == GL_LUMINANCE_ALPHA
            || baseFormat == GL_RGBA;
    Formula formula =
        switch (mode) {
          case GL_REPLACE -> REPLACE;
          case GL_DECAL -> DECAL;
          case GL_BLEND -> BLEND;
          case GL_ADD -> ADD;
          default -> MODULATE;
        };
    color = baseFormat == GL_ALPHA ? KEEP : formula;
    alpha =
        !hasAlpha || mode == GL_DECAL ? KEEP : intensity || mode == GL_REPLACE ? formula : MODULATE;
  }

  private static Formula formula(
      Parameters environment, int combine, int scale, int source, int operand) {
    int function = environment.getInt(combine);
    int[] arguments = new int[function == GL_REPLACE ? 2 : function == GL_INTERPOLATE ? 6 : 4];
    for (int n = 0; n < arguments.length / 2; n++) {
      arguments[2 * n] = environment.getInt(source + n);
      arguments[2 * n + 1] = environment.getInt(operand + n);
    }
    return new Formula(function, environment.getFloat(scale), arguments);
  }

  /** Replaces the batch's first colour, which is the previous unit's result. */
  void apply(FragmentBatch batch, TexturingScratch scratch) {
    if (color.function == GL_DOT3_RGB || color.function == GL_DOT3_RGBA) {
      dot3(batch, scratch);
    } else {
      for (int c = 0; c < ALPHA; c++) {
        combine(color, c, batch, scratch);
      }
    }
    if (color.function != GL_DOT3_RGBA) {
      combine(alpha, ALPHA, batch, scratch);
    }
  }

  private void dot3(FragmentBatch batch, TexturingScratch scratch) {
    float[] sum = scratch.arguments[2];
    Arrays.fill(sum, 0);
    for (int c = 0; c < ALPHA; c++) {
      float[] a = argument(color, 0, c, batch, scratch);
      float[] b = argument(color, 1, c, batch, scratch);
      for (int i = 0; i < batch.count; i++) {
        sum[i] += 4 * (a[i] - 0.5f) * (b[i] - 0.5f);
      }
    }
    for (int c = 0; c < (color.function == GL_DOT3_RGBA ? 4 : 3); c++) {
      System.arraycopy(sum, 0, batch.colors[c], 0, batch.count);
      scaleAndClamp(batch.colors[c], c == ALPHA ? alpha.scale : color.scale, batch.count);
    }
  }

  private void combine(
      Formula formula, int channel, FragmentBatch batch, TexturingScratch scratch) {
    if (formula == KEEP) {
      return;
    }
    int count = batch.count;
    float[] result = batch.colors[channel];
    float[] a = argument(formula, 0, channel, batch, scratch);
    float[] b = formula.function == GL_REPLACE ? a : argument(formula, 1, channel, batch, scratch);
    switch (formula.function) {
      case GL_REPLACE -> System.arraycopy(a, 0, result, 0, count);
      case GL_MODULATE -> {
        for (int i = 0; i < count; i++) {
          result[i] = a[i] * b[i];
        }
      }
      case GL_INTERPOLATE -> {
        float[] weight = argument(formula, 2, channel, batch, scratch);
        for (int i = 0; i < count; i++) {
          result[i] = a[i] * weight[i] + b[i] * (1 - weight[i]);
        }
      }
      default -> {
        float sign = formula.function == GL_SUBTRACT ? -1 : 1;
        float bias = formula.function == GL_ADD_SIGNED ? -0.5f : 0;
        for (int i = 0; i < count; i++) {
          result[i] = a[i] + sign * b[i] + bias;
        }
      }
    }
    // Products of clamped colours are in range already.
    if (formula != MODULATE && formula != REPLACE) {
      scaleAndClamp(result, formula.scale, count);
    }
  }

  private void scaleAndClamp(float[] row, float scale, int count) {
    for (int i = 0; i < count; i++) {
      row[i] = clamps ? Arithmetic.saturate(row[i] * scale) : row[i] * scale;
    }
  }

  private float[] argument(
      Formula formula, int n, int channel, FragmentBatch batch, TexturingScratch scratch) {
    int source = formula.arguments[2 * n];
    int operand = formula.arguments[2 * n + 1];
    int c = operand == GL_SRC_ALPHA || operand == GL_ONE_MINUS_SRC_ALPHA ? ALPHA : channel;
    float[] spare = scratch.arguments[n];
    float[] row =
        switch (source) {
          case GL_PREVIOUS -> batch.colors[c];
          case GL_PRIMARY_COLOR -> batch.varyings[Varying.COLOR + c];
          case GL_TEXTURE -> scratch.lookups[unit].result[c];
          case GL_CONSTANT -> {
            Arrays.fill(spare, clamps ? Arithmetic.saturate(constant[c]) : constant[c]);
            yield spare;
          }
          default -> scratch.lookups[source - GL_TEXTURE0].result[c];
        };
    if (operand == GL_SRC_COLOR || operand == GL_SRC_ALPHA) {
      return row;
    }
    for (int i = 0; i < batch.count; i++) {
      spare[i] = 1 - row[i];
    }
    return spare;
  }

  /** Whether every other unit that it reads is among these; if not, the unit is as if disabled. */
  boolean readsOnly(int enabledUnits) {
    for (Formula formula : new Formula[] {color, alpha}) {
      for (int i = 0; i < formula.arguments.length; i += 2) {
        int other = formula.arguments[i] - GL_TEXTURE0;
        if (other >= 0 && other < Integer.SIZE && (enabledUnits & (1 << other)) == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
