package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.preprocessor.Token;
import java.util.List;
import java.util.function.Supplier;

/** A position in a shader's tokens. */
final class Tokens {
  private final List<Token> tokens;
  private final Budget depth = new Budget(Bounds.NESTING, "levels of nesting");
  private int position;

  Tokens(List<Token> tokens) {
    this.tokens = tokens;
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return tokens.get(Math.min(position + ahead, tokens.size() - 1));
  }

  /** The token read last, where an error of meaning is reported. */
  Token previous() {
    return tokens.get(Math.max(position - 1, 0));
  }

  int position() {
    return position;
  }

  void rewind(int earlier) {
    position = earlier;
  }

  List<Token> since(int earlier) {
    return tokens.subList(earlier, position);
  }

  /** An error at the token read last, unless it has a place already. */
  GlslException placed(GlslException error) {
    return error.at(previous().source(), previous().line());
  }

  boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  boolean at(String text) {
    return peek().is(text);
  }

  Token next() {
    Token token = peek();
    position = Math.min(position + 1, tokens.size() - 1);
    return token;
  }

  boolean accept(String text) {
    boolean found = at(text);
    if (found) {
      next();
    }
    return found;
  }

  void expect(String text) {
    if (!accept(text)) {
      throw expected("'" + text + "'");
    }
  }

  GlslException expected(String what) {
    Token found = peek();
    return GlslException.invalid("expected " + what + ", found " + found)
        .at(found.source(), found.line());
  }

  /** Parses a construct that may hold another of its kind. */
  <T> T nested(Supplier<T> construct) {
    depth.enter();
    try {
      return construct.get();
    } finally {
      depth.leave();
    }
  }
}
