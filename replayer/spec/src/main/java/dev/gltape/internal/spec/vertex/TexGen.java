package dev.gltape.internal.spec.vertex;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.Parameters;

/** Generates texture coordinates. */
final class TexGen {
  private final float[] plane = new float[4];
  private final float[] reflection = new float[3];

  static boolean needsNormal(Parameters generation) {
    int mode = generation.getInt(GL_TEXTURE_GEN_MODE);
    return mode != GL_OBJECT_LINEAR && mode != GL_EYE_LINEAR;
  }

  /** Generates s, t, r or q (0 to 3) for a batch. */
  void generate(
      Parameters generation,
      int coordinate,
      VertexBatch batch,
      float[][] eye,
      float[][] normal,
      float[] result) {
    int mode = generation.getInt(GL_TEXTURE_GEN_MODE);
    switch (mode) {
      case GL_OBJECT_LINEAR ->
          distances(generation.get(GL_OBJECT_PLANE, plane), batch.attributes, result, batch.count);
      case GL_EYE_LINEAR ->
          distances(generation.get(GL_EYE_PLANE, plane), eye, result, batch.count);
      case GL_NORMAL_MAP -> System.arraycopy(normal[coordinate], 0, result, 0, batch.count);
      default -> {
        for (int i = 0; i < batch.count; i++) {
          reflect(eye, normal, i);
          result[i] =
              mode == GL_REFLECTION_MAP
                  ? reflection[coordinate]
                  : 0.5f
                      + 0.5f
                          * reflection[coordinate]
                          * Vectors.inverseLength(reflection[0], reflection[1], reflection[2] + 1);
        }
      }
    }
  }

  private static void distances(float[] p, float[][] points, float[] result, int count) {
    for (int i = 0; i < count; i++) {
      result[i] =
          p[0] * points[0][i] + p[1] * points[1][i] + p[2] * points[2][i] + p[3] * points[3][i];
    }
  }

  private void reflect(float[][] eye, float[][] normal, int i) {
    float unit = Vectors.inverseLength(eye[0][i], eye[1][i], eye[2][i]);
    float along = normal[0][i] * eye[0][i] + normal[1][i] * eye[1][i] + normal[2][i] * eye[2][i];
    for (int axis = 0; axis < 3; axis++) {
      reflection[axis] = unit * (eye[axis][i] - 2 * normal[axis][i] * along);
    }
  }
}
