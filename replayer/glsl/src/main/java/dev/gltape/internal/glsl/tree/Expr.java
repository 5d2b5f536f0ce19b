package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Type;
import java.util.List;

/** A typed expression. Conversions are explicit, and a constant one is a {@link Literal}. */
public interface Expr {
  Type type();

  /** A variable. */
  record Name(Type type, Variable variable) implements Expr {}

  /** A field of a structure or block. */
  record Member(Expr base, Type.Field field) implements Expr {
    @Override
    public Type type() {
      return field.type();
    }
  }

  /** An element of an array, a column of a matrix or a component of a vector. */
  record Index(Type type, Expr base, Expr index) implements Expr {}

  /** Components of a vector, by their positions. */
  record Swizzle(Type type, Expr base, List<Integer> components) implements Expr {}

  /** A prefix operator that changes no variable. */
  record Unary(Type type, Operator operator, Expr operand) implements Expr {}

  /** An infix operator that changes no variable. */
  record Binary(Type type, Operator operator, Expr left, Expr right) implements Expr {}

  /** A plain assignment. */
  record Assign(Type type, Expr target, Expr value) implements Expr {}

  /** A compound assignment, increment or decrement; a {@code postfix} one gives the old value. */
  record Update(Type type, Operator operator, Expr target, Expr value, boolean postfix)
      implements Expr {}

  /** The ?: operator. */
  record Choice(Type type, Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {}

  /** The comma operator. */
  record Sequence(Type type, Expr first, Expr second) implements Expr {}

  /** A constructor or an implicit conversion. */
  record Construct(Type type, List<Expr> arguments) implements Expr {}

  /** A call. Arguments that are only read have their parameters' types. */
  record Call(Signature signature, boolean builtIn, List<Expr> arguments) implements Expr {
    @Override
    public Type type() {
      return signature.result();
    }
  }
}
