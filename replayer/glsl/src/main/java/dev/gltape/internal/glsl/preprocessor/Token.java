package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.GlslException;

/** A token at a line of a source string; {@code spaced} if white space comes before it. */
public record Token(Kind kind, String text, int source, int line, boolean spaced) {
  /** The lexical classes, and the marks that macro expansion leaves. */
  public enum Kind {
    WORD,
    NUMBER,
    PUNCTUATOR,
    /** A character that is not in the language. It is harmless in text that is skipped. */
    STRAY,
    NEWLINE,
    END,
    /** A macro's name within its own expansion, which is never expanded again. */
    INERT_WORD,
    /** Where the expansion of the macro of this name ends. */
    MACRO_END
  }

  public boolean is(String expected) {
    return text.equals(expected);
  }

  public boolean isWord() {
    return kind == Kind.WORD || kind == Kind.INERT_WORD;
  }

  Token as(Kind otherKind, String otherText) {
    return new Token(otherKind, otherText, source, line, spaced);
  }

  Token placedAt(Token use) {
    return new Token(kind, text, use.source, use.line, spaced);
  }

  GlslException error(String problem) {
    return GlslException.invalid(problem).at(source, line);
  }

  /** The token as an error message quotes it. */
  @Override
  public String toString() {
    return kind == Kind.END ? "the end" : "'" + text + "'";
  }
}
