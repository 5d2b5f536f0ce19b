package dev.gltape.internal.spec.state;

import org.jspecify.annotations.Nullable;

/** An immutable 4 by 4 matrix. */
public final class Matrix {
  public static final Matrix IDENTITY = ofRows(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);

  /** Column by column. */
  private final float[] m;

  private @Nullable Matrix inverse;

  private Matrix(float[] elements) {
    m = elements;
  }

  /** From the elements in the order in which a matrix is printed. */
  public static Matrix ofRows(double... rows) {
    float[] elements = new float[16];
    for (int i = 0; i < 16; i++) {
      elements[i] = (float) rows[4 * (i % 4) + i / 4];
    }
    return new Matrix(elements);
  }

  public float get(int row, int column) {
    return m[4 * column + row];
  }

  /** An element in GL's order, column by column. */
  public float element(int index) {
    return m[index];
  }

  public Matrix times(Matrix right) {
    float[] product = new float[16];
    for (int column = 0; column < 16; column += 4) {
      float[] r = right.m;
      for (int row = 0; row < 4; row++) {
        product[column + row] =
            transform(row, r[column], r[column + 1], r[column + 2], r[column + 3]);
      }
    }
    return new Matrix(product);
  }

  /** One coordinate of this matrix times a column vector. */
  public float transform(int row, float x, float y, float z, float w) {
    return m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row] * w;
  }

  /** Transforms a batch of vectors, each of which lies across four consecutive rows. */
  public void transform(
      float[][] source, int sourceRow, float[][] target, int targetRow, int count) {
    float[] x = source[sourceRow];
    float[] y = source[sourceRow + 1];
    float[] z = source[sourceRow + 2];
    float[] w = source[sourceRow + 3];
    for (int row = 0; row < 4; row++) {
      float[] result = target[targetRow + row];
      float a = m[row];
      float b = m[4 + row];
      float c = m[8 + row];
      float d = m[12 + row];
      for (int i = 0; i < count; i++) {
        result[i] = a * x[i] + b * y[i] + c * z[i] + d * w[i];
      }
    }
  }

  /** The plane that this matrix carries a plane to. */
  public float[] transformPlane(float[] plane) {
    Matrix inverseTranspose = inverse().transposed();
    float[] result = new float[4];
    for (int row = 0; row < 4; row++) {
      result[row] = inverseTranspose.transform(row, plane[0], plane[1], plane[2], plane[3]);
    }
    return result;
  }

  public Matrix transposed() {
    float[] elements = new float[16];
    for (int i = 0; i < 16; i++) {
      elements[i] = get(i / 4, i % 4);
    }
    return new Matrix(elements);
  }

  /** The identity for a singular matrix, where the specification leaves results undefined. */
  public Matrix inverse() {
    if (inverse == null) {
      inverse = invert();
    }
    return inverse;
  }

  private Matrix invert() {
    double[] cofactors = new double[16];
    for (int i = 0; i < 16; i++) {
      cofactors[i] = cofactor(i / 4, i % 4);
    }
    double determinant = 0;
    for (int column = 0; column < 4; column++) {
      determinant += get(0, column) * cofactors[column];
    }
    if (determinant == 0) {
      return IDENTITY;
    }
    float[] elements = new float[16];
    for (int i = 0; i < 16; i++) {
      elements[i] = (float) (cofactors[i] / determinant);
    }
    return new Matrix(elements);
  }

  private double cofactor(int row, int column) {
    // The other rows and columns, taken cyclically, which leaves the minor's sign as it is.
    int r0 = (row + 1) & 3;
    int r1 = (row + 2) & 3;
    int r2 = (row + 3) & 3;
    int c0 = 4 * ((column + 1) & 3);
    int c1 = 4 * ((column + 2) & 3);
    int c2 = 4 * ((column + 3) & 3);
    double minor =
        m[c0 + r0] * cross(c1, c2, r1, r2)
            + m[c1 + r0] * cross(c2, c0, r1, r2)
            + m[c2 + r0] * cross(c0, c1, r1, r2);
    return ((row + column) & 1) == 0 ? minor : -minor;
  }

  private double cross(int left, int right, int upper, int lower) {
    return (double) m[left + upper] * m[right + lower]
        - (double) m[right + upper] * m[left + lower];
  }
}
