package dev.gltape.internal.spec.commands;

/** A Bézier curve or surface. A curve is a surface whose order in v is 1. Immutable. */
final class EvaluatorMap {
  /** One parameter's domain, and how many control points lie along it. */
  record Axis(float from, float to, int order) {
    static final Axis CONSTANT = new Axis(0, 1, 1);

    /** The Bernstein polynomials' values or, per unit of the domain's fraction, their slopes. */
    private double[] basis(float parameter, boolean slope) {
      double t = ((double) parameter - from) / ((double) to - from);
      double[] weights = new double[order];
      weights[0] = slope && order == 1 ? 0 : 1;
      for (int degree = 1; degree < order; degree++) {
        boolean differentiate = slope && degree == order - 1;
        double lower = differentiate ? degree : t;
        double same = differentiate ? -degree : 1 - t;
        for (int i = degree; i >= 0; i--) {
          weights[i] = same * weights[i] + (i == 0 ? 0 : lower * weights[i - 1]);
        }
      }
      return weights;
    }
  }

  final Axis u;
  final Axis v;

  /** The control points, with v running fastest. */
  final float[] points;

  EvaluatorMap(Axis u, Axis v, float... points) {
    this.u = u;
    this.v = v;
    this.points = points;
  }

  int components() {
    return points.length / (u.order() * v.order());
  }

  /** The value, padded with the last components of (0, 0, 0, 1). */
  double[] at(float s, float t) {
    double[] value = combine(u.basis(s, false), v.basis(t, false));
    value[3] = components() < 4 ? 1 : value[3];
    return value;
  }

  /** The unit normal of a map of positions; zero where the surface is degenerate. */
  double[] normal(float s, float t) {
    double[] position = at(s, t);
    double[] a = combine(u.basis(s, true), v.basis(t, false));
    double[] b = combine(u.basis(s, false), v.basis(t, true));
    for (int c = 0; c < 3; c++) {
      // The quotient rule for x / w, without its positive denominator.
      a[c] = a[c] * position[3] - a[3] * position[c];
      b[c] = b[c] * position[3] - b[3] * position[c];
    }
    double x = a[1] * b[2] - a[2] * b[1];
    double y = a[2] * b[0] - a[0] * b[2];
    double z = a[0] * b[1] - a[1] * b[0];
    double length = Math.sqrt(x * x + y * y + z * z);
    double scale = length == 0 ? 0 : 1 / length;
    return new double[] {x * scale, y * scale, z * scale, 1};
  }

  private double[] combine(double[] alongU, double[] alongV) {
    int components = components();
    double[] sum = new double[4];
    int next = 0;
    for (double first : alongU) {
      for (double second : alongV) {
        for (int c = 0; c < components; c++) {
          sum[c] += first * second * points[next++];
        }
      }
    }
    return sum;
  }
}
