package dev.gltape.internal.rules;

import dev.gltape.internal.table.Command;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads a length expression: numbers, constants, parameters, arithmetic, tables and functions. */
final class LengthParser {
  private final Command command;
  private final String text;
  private int position;

  private LengthParser(Command command, String text) {
    this.command = command;
    this.text = text;
  }

  static Length parse(Command command, String text) {
    LengthParser parser = new LengthParser(command, text);
    Length length = parser.sum();
    if (parser.position < text.length()) {
      throw parser.error("an operator");
    }
    return length;
  }

  private Length sum() {
    Length sum = product();
    while (next() == '+' || next() == '-') {
      sum = new Length.Arithmetic(text.charAt(position++), sum, product());
    }
    return sum;
  }

  private Length product() {
    Length product = factor();
    while (next() == '*' || next() == '/') {
      product = new Length.Arithmetic(text.charAt(position++), product, factor());
    }
    return product;
  }

  private Length factor() {
    if (accept('(')) {
      Length inner = sum();
      expect(')');
      return inner;
    }
    int start = position;
    while (Character.isLetterOrDigit(next()) || next() == '_') {
      position++;
    }
    String word = text.substring(start, position);
    if (accept('(')) {
      return application(word.toUpperCase(Locale.ROOT));
    }
    if (word.equals("TOO_LARGE")) {
      return new Length.Literal(Sizes.TOO_LARGE);
    }
    if (word.startsWith("GL_")) {
      return new Length.Literal(Lookup.constant(word));
    }
    if (!word.isEmpty() && Character.isDigit(word.charAt(0))) {
      return new Length.Literal(Long.parseLong(word));
    }
    int slot = command.slotNamed(word);
    if (slot < 0) {
      throw error("a parameter's name");
    }
    return new Length.Argument(slot);
  }

  private Length application(String name) {
    List<Length> operands = new ArrayList<>();
    do {
      operands.add(sum());
    } while (accept(','));
    expect(')');
    for (Lookup table : Lookup.values()) {
      if (table.name().equals(name) && operands.size() == 1) {
        return new Length.Entry(table, operands.get(0));
      }
    }
    LengthFunction function = LengthFunction.valueOf(name);
    if (function == LengthFunction.STRLEN && operands.size() == 1) {
      operands.add(new Length.Literal(Sizes.TOO_LARGE));
    }
    if (operands.size() != function.arity()) {
      throw error(function.arity() + " operands");
    }
    return new Length.Applied(function, List.copyOf(operands));
  }

  private char next() {
    return position < text.length() ? text.charAt(position) : '\0';
  }

  private boolean accept(char wanted) {
    boolean found = next() == wanted;
    position += found ? 1 : 0;
    return found;
  }

  private void expect(char wanted) {
    if (!accept(wanted)) {
      throw error("'" + wanted + "'");
    }
  }

  private IllegalArgumentException error(String wanted) {
    return new IllegalArgumentException(
        command + ": expected " + wanted + " at " + position + " in " + text);
  }
}
