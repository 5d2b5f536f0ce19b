package dev.gltape.internal.glsl.library;

import static dev.gltape.internal.glsl.library.Formulas.each;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.tree.Signature;
import java.util.List;
import java.util.Objects;

/** Emits the calls of built-in functions as scalar operations. */
public final class Library {
  private static final Value ZERO = Value.of(0f);
  private static final Value ONE = Value.of(1f);

  private final Builder code;
  private final Stage stage;
  private final Formulas math;
  private final ComponentFunctions components;

  public Library(Builder code, Stage stage) {
    this.code = code;
    this.stage = stage;
    math = new Formulas(code);
    components = new ComponentFunctions(code);
  }

  /** Gives a call's result, and puts the value of any output parameter in {@code arguments}. */
  public Value[] call(Signature signature, List<Value[]> arguments) {
    String name = signature.name();
    if (!(signature.parameters().get(0).type() instanceof Numeric first)) {
      return Objects.requireNonNull(TextureFunction.named(name))
          .emit(code, signature, arguments, stage);
    }
    int size = signature.result().size();
    Value[] a = arguments.get(0);
    Value[] b = arguments.get(Math.min(1, arguments.size() - 1));
    Value[] last = arguments.get(arguments.size() - 1);
    return switch (name) {
      case "length" -> new Value[] {length(a)};
      case "distance" -> new Value[] {length(each(a.length, i -> math.subtract(a[i], b[i])))};
      case "dot" -> new Value[] {math.dot(a, b)};
      case "cross" ->
          each(
              3,
              i ->
                  determinant(
                      new Value[] {a[(i + 1) % 3], a[(i + 2) % 3], b[(i + 1) % 3], b[(i + 2) % 3]},
                      2));
      case "normalize" -> scaled(a, math.divide(ONE, length(a)));
      case "faceforward" -> faceForward(a, b, last);
      case "reflect" -> lessMultiple(a, b, math.multiply(Value.of(2f), math.dot(b, a)));
      case "refract" -> refract(a, b, last[0]);
      case "any" -> new Value[] {math.reduce(Op.OR, a)};
      case "all" -> new Value[] {math.reduce(Op.AND, a)};
      case "outerProduct" -> math.matrixProduct(a, b, 1);
      case "transpose" ->
          each(size, i -> a[i % first.columns() * first.rows() + i / first.columns()]);
      case "determinant" -> new Value[] {determinant(a, first.rows())};
      case "inverse" -> inverse(a, first.rows());
      case "modf" -> {
        Value[] whole = each(size, i -> code.apply(Op.TRUNC, a[i]));
        arguments.set(1, whole);
        yield each(size, i -> math.subtract(a[i], whole[i]));
      }
      // GLSL 4.40 fixed the result at 0, which is what drivers had always given.
      case "noise1", "noise2", "noise3", "noise4" -> each(size, i -> ZERO);
      default -> {
        if (name.contains("pack")) {
          yield new Packing(code, name).apply(a);
        }
        yield each(size, i -> components.apply(name, first.scalar(), across(arguments, i)));
      }
    };
  }

  private static Value[] across(List<Value[]> arguments, int component) {
    return each(arguments.size(), i -> Formulas.component(arguments.get(i), component));
  }

  private Value length(Value[] x) {
    return x.length == 1 ? code.apply(Op.ABS, x[0]) : code.apply(Op.SQRT, math.dot(x, x));
  }

  private Value[] scaled(Value[] x, Value factor) {
    return each(x.length, i -> math.multiply(x[i], factor));
  }

  /** {@code x - factor * y}. */
  private Value[] lessMultiple(Value[] x, Value[] y, Value factor) {
    return each(x.length, i -> math.subtract(x[i], math.multiply(factor, y[i])));
  }

  private Value[] faceForward(Value[] normal, Value[] incident, Value[] reference) {
    Value facing = code.apply(Op.LESS, math.dot(reference, incident), ZERO);
    return scaled(normal, math.select(facing, ONE, Value.of(-1f)));
  }

  private Value[] refract(Value[] incident, Value[] normal, Value eta) {
    Value cosine = math.dot(normal, incident);
    Value sineSquared = math.subtract(ONE, math.multiply(cosine, cosine));
    Value k = math.subtract(ONE, math.multiply(math.multiply(eta, eta), sineSquared));
    Value factor = math.add(math.multiply(eta, cosine), code.apply(Op.SQRT, k));
    Value[] refracted = lessMultiple(scaled(incident, eta), normal, factor);
    Value reflectedWholly = code.apply(Op.LESS, k, ZERO);
    return each(refracted.length, i -> math.select(reflectedWholly, ZERO, refracted[i]));
  }

  private Value determinant(Value[] matrix, int size) {
    if (size == 1) {
      return matrix[0];
    }
    Value sum = ZERO;
    for (int row = 0; row < size; row++) {
      Value term = math.multiply(matrix[row], minor(matrix, size, 0, row));
      sum = row % 2 == 0 ? math.add(sum, term) : math.subtract(sum, term);
    }
    return sum;
  }

  private Value minor(Value[] matrix, int size, int column, int row) {
    int less = size - 1;
    return determinant(
        each(less * less, i -> matrix[skipping(i / less, column) * size + skipping(i % less, row)]),
        less);
  }

  private static int skipping(int index, int skipped) {
    return index < skipped ? index : index + 1;
  }

  private Value[] inverse(Value[] matrix, int size) {
    Value determinant = determinant(matrix, size);
    return each(
        matrix.length,
        i -> {
          Value quotient = math.divide(minor(matrix, size, i % size, i / size), determinant);
          return (i % size + i / size) % 2 == 0 ? quotient : code.apply(Op.NEGATE, quotient);
        });
  }
}
