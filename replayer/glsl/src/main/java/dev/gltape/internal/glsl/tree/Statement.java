package dev.gltape.internal.glsl.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement. Names are resolved, so scopes no longer matter. */
public sealed interface Statement {
  /** An expression, for its effects. */
  record Evaluate(Expr expression) implements Statement {}

  /** The start of a local variable's life. */
  record Declare(Variable variable, @Nullable Expr initializer) implements Statement {}

  /** An if statement; the second list is empty without an else. */
  record If(Expr condition, List<Statement> whenTrue, List<Statement> whenFalse)
      implements Statement {}

  /**
   * Any loop, which only a break ends: the condition is an if statement in {@code body} or, for a
   * do statement, in {@code next}, which is where a continue goes.
   */
  record Loop(List<Statement> body, List<Statement> next) implements Statement {}

  /** A switch statement. */
  record Switch(Expr selector, List<Case> cases) implements Statement {}

  /** A label, which is null for default, and the statements up to the next. */
  record Case(@Nullable Integer label, List<Statement> body) {}

  /** A return statement. */
  record Return(@Nullable Expr value) implements Statement {}

  /** The other jumps. */
  enum Jump implements Statement {
    BREAK,
    CONTINUE,
    DISCARD
  }
}
