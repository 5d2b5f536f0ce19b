package dev.gltape.internal.spec.texture;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.stage.Arithmetic.clamp;

import dev.gltape.internal.glsl.runtime.ShaderMath;
import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.TextureTarget;

/** The scale factor of a lookup, and from it the level of detail λ. */
final class LevelOfDetail {
  private static final float MAX_BIAS = 16;

  private final TextureTarget target;
  private final Level baseLevel;
  private final float bias;
  private final float minLod;
  private final float maxLod;
  private final float highest;

  LevelOfDetail(
      TextureTarget target, Level baseLevel, Parameters sampling, float unitBias, int highest) {
    this.target = target;
    this.baseLevel = baseLevel;
    this.highest = highest;
    bias = sampling.getFloat(GL_TEXTURE_LOD_BIAS) + unitBias;
    minLod = sampling.getFloat(GL_TEXTURE_MIN_LOD);
    maxLod = sampling.getFloat(GL_TEXTURE_MAX_LOD);
  }

  /** Finds each lane's level of detail, limited to the range in which it makes a difference. */
  void find(Lookup lookup) {
    float[] given = lookup.lod;
    float lastRhoSquared = 1;
    float base = 0;
    float lambda = 0;
    for (int lane = 0; lane < lookup.count; lane++) {
      boolean ownBase = lookup.detail != Lookup.Detail.QUADS || (lane & 3) == 0;
      float extra = given == null ? 0 : given[lane];
      if (lookup.detail == Lookup.Detail.EXPLICIT) {
        base = extra;
        extra = 0;
      } else if (ownBase) {
        float rhoSquared = Math.max(stepSquared(lookup, lane, 1), stepSquared(lookup, lane, 2));
        base = rhoSquared == lastRhoSquared ? base : 0.5f * ShaderMath.log2(rhoSquared);
        lastRhoSquared = rhoSquared;
      }
      if (ownBase || given != null) {
        double biased = base + clamp(bias + extra, -MAX_BIAS, MAX_BIAS);
        lambda = (float) clamp(clamp(biased, minLod, maxLod), 0, highest);
      }
      lookup.lambda[lane] = lambda;
    }
  }

  /** The squared distance in texels to the next pixel in x (neighbour 1) or in y (neighbour 2). */
  private float stepSquared(Lookup lookup, int lane, int neighbour) {
    float ds = derivative(lookup, 0, lane, neighbour);
    float dt = target.dimensions > 1 ? derivative(lookup, 1, lane, neighbour) : 0;
    float dr = 0;
    if (target == TextureTarget.THREE_D) {
      dr = derivative(lookup, 2, lane, neighbour) * baseLevel.depth;
    } else if (target == TextureTarget.RECTANGLE) {
      return ds * ds + dt * dt;
    } else if (target == TextureTarget.CUBE_MAP) {
      float dz = derivative(lookup, 2, lane, neighbour);
      float faceDs = faceDerivative(lookup, lane, 0, ds, dt, dz);
      dt = faceDerivative(lookup, lane, 1, ds, dt, dz);
      ds = faceDs;
    }
    float du = ds * baseLevel.width;
    float dv = dt * baseLevel.height;
    return du * du + dv * dv + dr * dr;
  }

  private static float derivative(Lookup lookup, int axis, int lane, int neighbour) {
    if (lookup.detail == Lookup.Detail.GRADIENTS) {
      return (neighbour == 1 ? lookup.dx : lookup.dy)[axis][lane];
    }
    return lookup.coordinates[axis][lane + neighbour] - lookup.coordinates[axis][lane];
  }

  private static float faceDerivative(
      Lookup lookup, int lane, int axis, float dx, float dy, float dz) {
    float x = lookup.coordinates[0][lane];
    float y = lookup.coordinates[1][lane];
    float z = lookup.coordinates[2][lane];
    int face = CubeMap.face(x, y, z);
    float major = CubeMap.major(face, x, y, z);
    float numerator =
        CubeMap.across(face, axis, dx, dy, dz) * major
            - CubeMap.across(face, axis, x, y, z) * CubeMap.major(face, dx, dy, dz);
    return 0.5f * numerator / (major * major);
  }
}
