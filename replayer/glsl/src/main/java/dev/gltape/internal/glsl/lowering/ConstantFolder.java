package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Gives the value of an operation on literals by lowering it, so that a constant expression has the
 * very value that it would have at run time. One instance serves one shader.
 */
public final class ConstantFolder implements UnaryOperator<Expr> {
  private static final class Nothing implements Expressions.Surroundings {
    @Override
    public Place variable(Variable variable) {
      throw new IllegalArgumentException("a constant expression names no variable");
    }

    @Override
    public Value[] call(Signature signature, List<Value[]> arguments) {
      throw new IllegalArgumentException("a constant expression calls only built-in functions");
    }
  }

  private final Expressions expressions;

  public ConstantFolder(Stage stage) {
    expressions = new Expressions(new Builder(), stage, new Nothing());
  }

  @Override
  public Expr apply(Expr operation) {
    Value[] values = expressions.evaluate(operation);
    int[] bits = new int[values.length];
    Arrays.setAll(bits, i -> ((Value.Constant) values[i]).bits());
    return new Literal(operation.type(), bits);
  }
}
