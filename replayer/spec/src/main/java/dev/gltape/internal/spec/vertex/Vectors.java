package dev.gltape.internal.spec.vertex;

/** Small operations on vectors of three. */
final class Vectors {
  private Vectors() {}

  /** 0 for a vector of no length, which normalizing then leaves alone. */
  static float inverseLength(float x, float y, float z) {
    float squared = x * x + y * y + z * z;
    return squared > 0 ? 1 / (float) Math.sqrt(squared) : 0;
  }

  static void scale(float[] vector, float factor) {
    for (int i = 0; i < 3; i++) {
      vector[i] *= factor;
    }
  }
}
