package dev.gltape.internal.spec.program;

import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.table.ConstantTable;
import java.util.Locale;
import java.util.Objects;

/** The constants by which the GL names GLSL's types. */
final class GlTypes {
  private GlTypes() {}

  static int of(Type type) {
    String name = "GL_" + name(type.withoutArray());
    return (int) Objects.requireNonNull(ConstantTable.find(name)).value();
  }

  private static String name(Type type) {
    if (type instanceof Type.Sampler sampler) {
      String scalar = sampler.scalar() == Scalar.FLOAT ? "" : name(sampler.scalar()) + "_";
      String shape =
          sampler.shape().suffix().replace("MS", "Multisample").replaceAll("(?<=.)([AMR])", "_$1");
      return scalar
          + "SAMPLER_"
          + shape.toUpperCase(Locale.ROOT)
          + (sampler.shadow() ? "_SHADOW" : "");
    }
    Type.Numeric numeric = (Type.Numeric) type;
    if (numeric.isMatrix()) {
      return numeric.toString().replace("mat", "FLOAT_MAT");
    }
    return name(numeric.scalar()) + (numeric.isScalar() ? "" : "_VEC" + numeric.rows());
  }

  private static String name(Scalar scalar) {
    return scalar == Scalar.UINT ? "UNSIGNED_INT" : scalar.name();
  }
}
