package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.TypeNames;
import dev.gltape.internal.glsl.preprocessor.Token;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Signature;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The state that the parts of the parser share while they read one shader. */
final class Unit {
  final Tokens tokens;
  final Dialect dialect;
  final Environment environment;
  final Symbols symbols;
  final Recovery recovery;
  final PerVertex perVertex = new PerVertex();
  final Map<String, List<Signature>> overloads = new HashMap<>();
  boolean needsDerivatives;

  private final UnaryOperator<Expr> folder;

  Unit(List<Token> tokens, Dialect dialect, Environment environment, UnaryOperator<Expr> folder) {
    this.tokens = new Tokens(tokens);
    this.dialect = dialect;
    this.environment = environment;
    this.symbols = new Symbols(dialect, environment);
    this.folder = folder;
    recovery = new Recovery(this.tokens, symbols);
  }

  /** An operation's value if all its operands are constant, and otherwise the operation. */
  Expr fold(Expr operation, List<Expr> operands) {
    for (Expr operand : operands) {
      if (!(operand instanceof Literal)) {
        return operation;
      }
    }
    return folder.apply(operation);
  }

  boolean atName() {
    return tokens.peek().isWord() && !Keywords.isReserved(tokens.peek().text(), dialect);
  }

  String name() {
    if (!atName()) {
      throw tokens.expected(tokens.peek().isWord() ? "a name that is not reserved" : "a name");
    }
    return tokens.next().text();
  }

  /** The type that a token names here, if it names one. */
  @Nullable Type typeNamed(Token token) {
    Type keyword = TypeNames.find(token.text(), dialect);
    if (keyword != null || !token.isWord()) {
      return keyword;
    }
    return symbols.find(token.text()) instanceof Symbols.TypeName name ? name.type() : null;
  }
}
