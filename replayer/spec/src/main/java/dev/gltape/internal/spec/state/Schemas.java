package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.table.StateVariable.Type.COLOR;
import static dev.gltape.internal.table.StateVariable.Type.FLOAT;
import static dev.gltape.internal.table.StateVariable.Type.INT;

import dev.gltape.internal.spec.state.Parameters.Schema;

/** The specification's tables for state that {@code glGet} does not reach. */
final class Schemas {
  static final Schema LIGHT =
      new Schema()
          .add(GL_AMBIENT, COLOR, 0, 0, 0, 1)
          .add(GL_DIFFUSE, COLOR, 0, 0, 0, 1)
          .add(GL_SPECULAR, COLOR, 0, 0, 0, 1)
          .add(GL_POSITION, FLOAT, 0, 0, 1, 0)
          .add(GL_SPOT_DIRECTION, FLOAT, 0, 0, -1)
          .number(GL_SPOT_EXPONENT, FLOAT, 0, Schemas::isExponent)
          .number(GL_SPOT_CUTOFF, FLOAT, 180, angle -> (angle >= 0 && angle <= 90) || angle == 180)
          .number(GL_CONSTANT_ATTENUATION, FLOAT, 1, Schemas::isNotNegative)
          .number(GL_LINEAR_ATTENUATION, FLOAT, 0, Schemas::isNotNegative)
          .number(GL_QUADRATIC_ATTENUATION, FLOAT, 0, Schemas::isNotNegative);

  static final Schema MATERIAL =
      new Schema()
          .add(GL_AMBIENT, COLOR, 0.2, 0.2, 0.2, 1)
          .add(GL_DIFFUSE, COLOR, 0.8, 0.8, 0.8, 1)
          .add(GL_SPECULAR, COLOR, 0, 0, 0, 1)
          .add(GL_EMISSION, COLOR, 0, 0, 0, 1)
          .number(GL_SHININESS, FLOAT, 0, Schemas::isExponent)
          .add(GL_COLOR_INDEXES, FLOAT, 0, 1, 1);

  static final Schema TEX_GEN =
      new Schema()
          .choice(
              GL_TEXTURE_GEN_MODE,
              GL_EYE_LINEAR,
              GL_EYE_LINEAR,
              GL_OBJECT_LINEAR,
              GL_SPHERE_MAP,
              GL_REFLECTION_MAP,
              GL_NORMAL_MAP)
          .add(GL_OBJECT_PLANE, FLOAT, 0, 0, 0, 0)
          .add(GL_EYE_PLANE, FLOAT, 0, 0, 0, 0);

  static final Schema TEX_ENV = texEnv();
  static final Schema SAMPLER = sampler();
  static final Schema TEXTURE = texture();

  private Schemas() {}

  private static boolean isExponent(double value) {
    return value >= 0 && value <= 128;
  }

  private static boolean isNotNegative(double value) {
    return value >= 0;
  }

  private static boolean isScale(double value) {
    return value == 1 || value == 2 || value == 4;
  }

  private static Schema texEnv() {
    Schema schema =
        new Schema()
            .choice(
                GL_TEXTURE_ENV_MODE,
                GL_MODULATE,
                GL_MODULATE,
                GL_REPLACE,
                GL_DECAL,
                GL_BLEND,
                GL_ADD,
                GL_COMBINE)
            .add(GL_TEXTURE_ENV_COLOR, COLOR, 0, 0, 0, 0)
            .add(GL_TEXTURE_LOD_BIAS, FLOAT, 0)
            .number(GL_COORD_REPLACE, INT, 0, value -> value == 0 || value == 1)
            .choice(
                GL_COMBINE_RGB,
                GL_MODULATE,
                GL_MODULATE,
                GL_REPLACE,
                GL_ADD,
                GL_ADD_SIGNED,
                GL_INTERPOLATE,
                GL_SUBTRACT,
                GL_DOT3_RGB,
                GL_DOT3_RGBA)
            .choice(
                GL_COMBINE_ALPHA,
                GL_MODULATE,
                GL_MODULATE,
                GL_REPLACE,
                GL_ADD,
                GL_ADD_SIGNED,
                GL_INTERPOLATE,
                GL_SUBTRACT)
            .number(GL_RGB_SCALE, FLOAT, 1, Schemas::isScale)
            .number(GL_ALPHA_SCALE, FLOAT, 1, Schemas::isScale);
    int[] sources = {
      GL_TEXTURE, GL_PREVIOUS, GL_CONSTANT, GL_PRIMARY_COLOR, 0, 0, 0, 0, 0, 0, 0, 0
    };
    for (int unit = 0; unit < State.COPIES; unit++) {
      sources[4 + unit] = GL_TEXTURE0 + unit;
    }
    for (int n = 0; n < 3; n++) {
      schema
          .choice(GL_SRC0_RGB + n, sources[n], sources)
          .choice(GL_SRC0_ALPHA + n, sources[n], sources)
          .choice(
              GL_OPERAND0_RGB + n,
              n < 2 ? GL_SRC_COLOR : GL_SRC_ALPHA,
              GL_SRC_COLOR,
              GL_ONE_MINUS_SRC_COLOR,
              GL_SRC_ALPHA,
              GL_ONE_MINUS_SRC_ALPHA)
          .choice(GL_OPERAND0_ALPHA + n, GL_SRC_ALPHA, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    }
    return schema;
  }

  private static Schema sampler() {
    int[] wraps = {
      GL_REPEAT,
      GL_CLAMP,
      GL_CLAMP_TO_EDGE,
      GL_CLAMP_TO_BORDER,
      GL_MIRRORED_REPEAT,
      GL_MIRROR_CLAMP_TO_EDGE,
      GL_MIRROR_CLAMP_EXT,
      GL_MIRROR_CLAMP_TO_BORDER_EXT
    };
    return new Schema()
        .choice(
            GL_TEXTURE_MIN_FILTER,
            GL_NEAREST_MIPMAP_LINEAR,
            GL_NEAREST,
            GL_LINEAR,
            GL_NEAREST_MIPMAP_NEAREST,
            GL_LINEAR_MIPMAP_NEAREST,
            GL_NEAREST_MIPMAP_LINEAR,
            GL_LINEAR_MIPMAP_LINEAR)
        .choice(GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_NEAREST, GL_LINEAR)
        .choice(GL_TEXTURE_WRAP_S, GL_REPEAT, wraps)
        .choice(GL_TEXTURE_WRAP_T, GL_REPEAT, wraps)
        .choice(GL_TEXTURE_WRAP_R, GL_REPEAT, wraps)
        .add(GL_TEXTURE_BORDER_COLOR, COLOR, 0, 0, 0, 0)
        .add(GL_TEXTURE_MIN_LOD, FLOAT, -1000)
        .add(GL_TEXTURE_MAX_LOD, FLOAT, 1000)
        .add(GL_TEXTURE_LOD_BIAS, FLOAT, 0)
        .choice(GL_TEXTURE_COMPARE_MODE, GL_NONE, GL_NONE, GL_COMPARE_REF_TO_TEXTURE)
        .choice(
            GL_TEXTURE_COMPARE_FUNC,
            GL_LEQUAL,
            GL_NEVER,
            GL_LESS,
            GL_EQUAL,
            GL_LEQUAL,
            GL_GREATER,
            GL_NOTEQUAL,
            GL_GEQUAL,
            GL_ALWAYS)
        .number(GL_TEXTURE_MAX_ANISOTROPY, FLOAT, 1, degree -> degree >= 1)
        .choice(GL_TEXTURE_SRGB_DECODE_EXT, GL_DECODE_EXT, GL_DECODE_EXT, GL_SKIP_DECODE_EXT);
  }

  private static Schema texture() {
    Schema schema =
        sampler()
            .number(GL_TEXTURE_BASE_LEVEL, INT, 0, Schemas::isNotNegative)
            .number(GL_TEXTURE_MAX_LEVEL, INT, 1000, Schemas::isNotNegative)
            .add(GL_TEXTURE_PRIORITY, FLOAT, 1)
            .add(GL_GENERATE_MIPMAP, INT, 0)
            .choice(
                GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE, GL_LUMINANCE, GL_INTENSITY, GL_ALPHA, GL_RED);
    for (int c = 0; c < 4; c++) {
      schema.choice(
          GL_TEXTURE_SWIZZLE_R + c,
          GL_RED + c,
          GL_RED,
          GL_GREEN,
          GL_BLUE,
          GL_ALPHA,
          GL_ZERO,
          GL_ONE);
    }
    return schema;
  }
}
