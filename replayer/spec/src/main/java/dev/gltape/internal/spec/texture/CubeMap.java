package dev.gltape.internal.spec.texture;

/** The specification's table of cube map faces, in the order +x, -x, +y, -y, +z, -z. */
final class CubeMap {
  private static final int[] S_AXIS = {2, 2, 0, 0, 0, 0};
  private static final int[] S_SIGN = {-1, 1, 1, 1, 1, -1};
  private static final int[] T_AXIS = {1, 1, 2, 2, 1, 1};
  private static final int[] T_SIGN = {-1, -1, 1, -1, -1, -1};

  private CubeMap() {}

  static int face(float x, float y, float z) {
    if (Math.abs(z) >= Math.abs(x) && Math.abs(z) >= Math.abs(y)) {
      return z >= 0 ? 4 : 5;
    }
    if (Math.abs(y) >= Math.abs(x)) {
      return y >= 0 ? 2 : 3;
    }
    return x >= 0 ? 0 : 1;
  }

  /** A direction's s coordinate (axis 0) or t coordinate (axis 1) on a face. */
  static float project(int face, int axis, float x, float y, float z) {
    return 0.5f * (across(face, axis, x, y, z) / major(face, x, y, z) + 1);
  }

  /** The component of a vector along a face's s or t axis. */
  static float across(int face, int axis, float x, float y, float z) {
    return axis == 0
        ? S_SIGN[face] * pick(S_AXIS[face], x, y, z)
        : T_SIGN[face] * pick(T_AXIS[face], x, y, z);
  }

  /** The component of a vector towards a face. */
  static float major(int face, float x, float y, float z) {
    return (1 - 2 * (face & 1)) * pick(face / 2, x, y, z);
  }

  /** One component of the direction to a point of a face, whose coordinates run from -1 to 1. */
  static float direction(int face, int component, float sc, float tc) {
    if (component == face / 2) {
      return 1 - 2 * (face & 1);
    }
    return component == S_AXIS[face] ? S_SIGN[face] * sc : T_SIGN[face] * tc;
  }

  private static float pick(int axis, float x, float y, float z) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
