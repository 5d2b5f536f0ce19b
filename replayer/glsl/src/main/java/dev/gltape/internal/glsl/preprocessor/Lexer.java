package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.GlslException;
import java.util.List;

/** Splits text into preprocessing tokens, dropping comments and joining continued lines. */
final class Lexer {
  private static final int END = -1;
  private static final String PUNCTUATION = "+-*/%<>=!&|^~?:;,.()[]{}#";
  private static final List<String> COMPOUNDS =
      List.of(
          "<<", ">>", "<<=", ">>=", "<=", ">=", "==", "!=", "&&", "||", "^^", "++", "--", "+=",
          "-=", "*=", "/=", "%=", "&=", "|=", "^=", "##");

  private final String text;
  private final StringBuilder spelling = new StringBuilder();
  private int position;
  private int source;
  private int line = 1;

  Lexer(String text) {
    this.text = text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Numbers the line that comes next. */
  void renumber(int nextSource, int nextLine) {
    source = nextSource;
    line = nextLine;
  }

  Token next() {
    try {
      boolean spaced = skipSpace();
      int firstLine = line;
      Token.Kind kind = scan();
      Budget.check(spelling.length(), Bounds.TOKEN_LENGTH, "characters in a token");
      return new Token(kind, spelling.toString(), source, firstLine, spaced);
    } catch (GlslException e) {
      throw e.at(source, line);
    }
  }

  private Token.Kind scan() {
    spelling.setLength(0);
    int first = peek();
    if (first == END) {
      return Token.Kind.END;
    }
    take();
    if (first == '\n') {
      return Token.Kind.NEWLINE;
    }
    if (isDigit(first) || (first == '.' && isDigit(peek()))) {
      while (isWordPart(peek()) || peek() == '.' || atExponentSign()) {
        take();
      }
      return Token.Kind.NUMBER;
    }
    if (isWordPart(first)) {
      while (isWordPart(peek())) {
        take();
      }
      return Token.Kind.WORD;
    }
    if (PUNCTUATION.indexOf(first) < 0) {
      return Token.Kind.STRAY;
    }
    while (PUNCTUATION.indexOf(peek()) >= 0
        && COMPOUNDS.contains(spelling.toString() + (char) peek())) {
      take();
    }
    return Token.Kind.PUNCTUATOR;
  }

  private boolean atExponentSign() {
    boolean hexadecimal = spelling.length() > 1 && Character.toLowerCase(spelling.charAt(1)) == 'x';
    return (peek() == '+' || peek() == '-')
        && Character.toLowerCase(spelling.charAt(spelling.length() - 1)) == 'e'
        && !hexadecimal;
  }

  private boolean skipSpace() {
    int start = position;
    while (true) {
      int c = peek();
      if (c == ' ' || c == '\t' || c == '\f' || c == 0x0b) {
        skip();
      } else if (text.startsWith("//", position)) {
        while (peek() != '\n' && peek() != END) {
          skip();
        }
      } else if (text.startsWith("/*", position)) {
        int end = text.indexOf("*/", position + 2);
        if (end < 0) {
          throw GlslException.invalid("this comment has no end");
        }
        while (position < end + 2) {
          skip();
        }
      } else {
        return position > start;
      }
    }
  }

  private int peek() {
    while (text.startsWith("\\\n", position)) {
      position += 2;
      line++;
    }
    return position < text.length() ? text.charAt(position) : END;
  }

  private void take() {
    spelling.append(text.charAt(position));
    skip();
  }

  private void skip() {
    if (text.charAt(position++) == '\n') {
      line++;
    }
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isWordPart(int c) {
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
