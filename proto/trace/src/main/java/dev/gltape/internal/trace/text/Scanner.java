package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.SafeText;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Reader;

/** The words, strings and punctuation of a text trace. Inside brackets a line break is a space. */
final class Scanner {
  static final int END = -1;

  private static final int MAX_WORD = 400;
  private static final int MAX_STRING = 1500 << 20;

  private final Reader in;
  private final String name;
  private final char[] buffer = new char[1 << 13];
  private int at;
  private int limit;
  private long line = 1;
  private long tokenLine = 1;
  private long openLine;
  private int depth;

  Scanner(Reader in, String name) {
    this.in = in;
    this.name = name;
  }

  BadInputException error(String problem) {
    return new BadInputException(name + ":" + tokenLine + ": " + problem);
  }

  /** An error that says what was wanted and what stands there instead. */
  BadInputException expected(String what) {
    int c = peek();
    if (c == TypedText.UNDECODABLE || c == 0) {
      return error("this is not text; a trace is gltape's binary form, UTF-8 text or apitrace's");
    }
    if (depth > 0 && (c == END || line > tokenLine)) {
      tokenLine = openLine;
      return error("expected " + what + "; a bracket opened on this line is not closed");
    }
    tokenLine = line;
    String found = isWordPart(c) ? word() : SafeText.line(Character.toString(Math.max(c, 0)));
    return error(
        "expected %s, found %s%s"
            .formatted(
                what,
                c == END || c == '\n' ? "the end of the line" : "'" + found + "'",
                c == '\u201c' || c == '\u201d' || c == '\'' ? "; use plain double quotes" : ""));
  }

  /** The next character that is neither space nor comment, which stays unread. */
  int peek() {
    while (true) {
      int c = look(0);
      if (c == '#' || (c == '/' && look(1) == '/')) {
        while (look(0) != '\n' && look(0) != END) {
          advance();
        }
      } else if (c == '\n' ? depth > 0 : isSpace(c)) {
        advance();
      } else {
        return c;
      }
    }
  }

  boolean accept(char wanted) {
    if (peek() != wanted) {
      return false;
    }
    tokenLine = line;
    if ((wanted == '(' || wanted == '{') && depth++ == 0) {
      openLine = line;
    }
    depth -= wanted == ')' || wanted == '}' ? 1 : 0;
    advance();
    return true;
  }

  void expect(char wanted) {
    if (!accept(wanted)) {
      throw expected("'" + wanted + "'");
    }
  }

  boolean atWord() {
    return isWordPart(peek());
  }

  boolean atDigit() {
    return peek() >= '0' && peek() <= '9';
  }

  /** Whether a word comes next with a string or an array directly after it, as in hex"00". */
  boolean atPrefix() {
    int length = 0;
    if (atWord()) {
      while (length < 8 && isWordPart(look(length))) {
        length++;
      }
    }
    int after = length;
    while (after < 16 && isSpace(look(after))) {
      after++;
    }
    return length > 0 && !atDigit() && (look(length) == '"' || look(after) == '{');
  }

  boolean atStatementEnd() {
    int c = peek();
    return c == END || c == '\n' || c == ';';
  }

  /** A name or a number. */
  String word() {
    if (!atWord()) {
      throw expected("a name or a number");
    }
    tokenLine = line;
    StringBuilder word = new StringBuilder();
    while (isWordPart(look(0))) {
      if (word.length() == MAX_WORD) {
        throw error("a name or number is longer than " + MAX_WORD + " characters");
      }
      char c = advance();
      word.append(c == '\u2212' ? '-' : c);
    }
    return word.toString();
  }

  /** A quoted string's bytes. Between triple quotes there are no escapes and lines may break. */
  byte[] string() {
    expect('"');
    boolean block = look(0) == '"' && look(1) == '"';
    if (block) {
      at += 2;
      skipRestOfBlankLine();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (look(0) != '"' || (block && (look(1) != '"' || look(2) != '"'))) {
      if (look(0) == END || (look(0) == '\n' && !block)) {
        throw error("a string is not closed" + (block ? "" : "; \"\"\" starts one of many lines"));
      }
      if (bytes.size() == MAX_STRING) {
        throw error("a string is longer than " + MAX_STRING + " bytes");
      }
      readCharacter(bytes, block);
    }
    at += block ? 3 : 1;
    return bytes.toByteArray();
  }

  private void skipRestOfBlankLine() {
    int spaces = 0;
    while (spaces < MAX_WORD && isSpace(look(spaces))) {
      spaces++;
    }
    if (look(spaces) == '\n') {
      at += spaces;
      advance();
    }
  }

  private void readCharacter(ByteArrayOutputStream bytes, boolean block) {
    char c = advance();
    if (c == '\\' && !block) {
      bytes.write(escape());
    } else if (c < 0x80) {
      bytes.write(c);
    } else if (c == TypedText.UNDECODABLE) {
      tokenLine = line;
      throw error("a string has bytes that are not UTF-8; save the file as UTF-8");
    } else {
      boolean pair = Character.isHighSurrogate(c) && look(0) != END;
      bytes.writeBytes((pair ? "" + c + advance() : "" + c).getBytes(UTF_8));
    }
  }

  private int escape() {
    int known = "nrt0\\\"".indexOf(look(0));
    if (known >= 0) {
      advance();
      return "\n\r\t\0\\\"".charAt(known);
    }
    int high = Character.digit(look(1), 16);
    int low = Character.digit(look(2), 16);
    if (look(0) != 'x' || high < 0 || low < 0) {
      throw error("a string has an unknown escape; use \\n \\r \\t \\0 \\\\ \\\" or \\xNN");
    }
    at += 3;
    return high << 4 | low;
  }

  private static boolean isSpace(int c) {
    return c == ' '
        || c == '\t'
        || c == '\f'
        || c == '\u200b'
        || (c > 0x7f && Character.isSpaceChar(c));
  }

  private static boolean isWordPart(int c) {
    return (c < 0x80 && Character.isLetterOrDigit(c)) || "_.+-\u2212".indexOf(c) >= 0;
  }

  private char advance() {
    char c = buffer[at++];
    line += c == '\n' ? 1 : 0;
    return c;
  }

  private int look(int ahead) {
    while (at + ahead >= limit) {
      System.arraycopy(buffer, at, buffer, 0, limit - at);
      limit -= at;
      at = 0;
      try {
        int count = in.read(buffer, limit, buffer.length - limit);
        if (count < 0) {
          return END;
        }
        limit += count;
      } catch (IOException e) {
        throw FileErrors.cannot("read", name, e);
      }
    }
    return buffer[at + ahead];
  }
}
