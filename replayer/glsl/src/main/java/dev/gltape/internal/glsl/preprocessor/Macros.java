package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.GlslException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The macros of a shader, and their expansion by the rules of C++. */
final class Macros {
  /** {@code parameters} gives each name's position, and is null for a macro without a list. */
  private record Macro(@Nullable Map<String, Integer> parameters, List<Token> body) {
    List<String> spelling() {
      return body.stream().map(Token::text).toList();
    }
  }

  private static final Set<String> COMPUTED = Set.of("__LINE__", "__FILE__");

  private final Map<String, Macro> macros = new HashMap<>();
  private final Set<String> expanding = new HashSet<>();
  private final Budget tokens = new Budget(Bounds.EXPANDED_TOKENS, "tokens from macros");
  private final Budget depth = new Budget(Bounds.NESTING, "levels of nested macro arguments");

  boolean isDefined(String name) {
    return macros.containsKey(name) || COMPUTED.contains(name);
  }

  void predefine(String name, int value) {
    Token number = new Token(Token.Kind.NUMBER, String.valueOf(value), 0, 0, true);
    macros.put(name, new Macro(null, List.of(number)));
  }

  /** Obeys a #define; {@code rest} is what follows the name. */
  void define(String name, List<Token> rest) {
    Map<String, Integer> parameters = null;
    int start = 0;
    if (!rest.isEmpty() && rest.get(0).is("(") && !rest.get(0).spaced()) {
      parameters = new HashMap<>();
      start = readParameters(rest, parameters);
    }
    List<Token> body = List.copyOf(rest.subList(start, rest.size()));
    if (!body.isEmpty() && (body.get(0).is("##") || body.get(body.size() - 1).is("##"))) {
      throw GlslException.invalid("'##' needs a token on each side");
    }
    if (parameters != null && body.stream().anyMatch(token -> token.is("#"))) {
      throw GlslException.invalid("GLSL has no strings, and so no operator '#'");
    }
    Macro macro = new Macro(parameters, body);
    Macro earlier = macros.put(name, macro);
    if (earlier != null
        && !(Objects.equals(earlier.parameters(), parameters)
            && earlier.spelling().equals(macro.spelling()))) {
      throw GlslException.invalid("macro '" + name + "' is already defined as something else");
    }
  }

  void undefine(String name) {
    macros.remove(name);
  }

  /** Expands text. In a {@code condition}, "defined" is an operator. */
  List<Token> expand(List<Token> text, boolean condition) {
    depth.enter();
    Deque<Token> input = new ArrayDeque<>(text);
    List<Token> output = new ArrayList<>(text.size());
    for (Token token = next(input); token != null; token = next(input)) {
      try {
        step(token, input, output, condition);
      } catch (GlslException e) {
        throw e.at(token.source(), token.line());
      }
    }
    depth.leave();
    return output;
  }

  private void step(Token token, Deque<Token> input, List<Token> output, boolean condition) {
    Macro macro = macros.get(token.text());
    if (token.kind() != Token.Kind.WORD) {
      output.add(token);
    } else if (condition && token.is("defined")) {
      output.add(token.as(Token.Kind.NUMBER, isDefined(operandOfDefined(input)) ? "1" : "0"));
    } else if (COMPUTED.contains(token.text())) {
      int value = token.is("__LINE__") ? token.line() : token.source();
      output.add(token.as(Token.Kind.NUMBER, String.valueOf(value)));
    } else if (expanding.contains(token.text())) {
      output.add(token.as(Token.Kind.INERT_WORD, token.text()));
    } else if (macro == null || (macro.parameters() != null && !opensArguments(input))) {
      output.add(token);
    } else {
      Map<String, Integer> parameters = macro.parameters();
      List<Token> replacement =
          parameters == null
              ? substitute(macro.body(), Map.of(), List.of(), condition)
              : substitute(
                  macro.body(), parameters, arguments(token, parameters.size(), input), condition);
      expanding.add(token.text());
      input.push(token.as(Token.Kind.MACRO_END, token.text()));
      for (int i = replacement.size() - 1; i >= 0; i--) {
        input.push(replacement.get(i).placedAt(token));
      }
    }
  }

  private @Nullable Token next(Deque<Token> input) {
    Token token = input.poll();
    while (token != null && token.kind() == Token.Kind.MACRO_END) {
      expanding.remove(token.text());
      token = input.poll();
    }
    return token;
  }

  private boolean opensArguments(Deque<Token> input) {
    Token following = next(input);
    if (following != null && !following.is("(")) {
      input.push(following);
    }
    return following != null && following.is("(");
  }

  private String operandOfDefined(Deque<Token> input) {
    boolean parenthesized = opensArguments(input);
    Token name = next(input);
    Token close = parenthesized ? next(input) : null;
    if (name == null || !name.isWord() || (parenthesized && (close == null || !close.is(")")))) {
      throw GlslException.invalid("'defined' needs the name of a macro");
    }
    return name.text();
  }

  private List<List<Token>> arguments(Token name, int expected, Deque<Token> input) {
    List<List<Token>> arguments = new ArrayList<>();
    List<Token> current = new ArrayList<>();
    int open = 0;
    for (Token token = next(input); token != null; token = next(input)) {
      tokens.spend(1);
      if (open > 0 || !(token.is(",") || token.is(")"))) {
        open += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        current.add(token);
        continue;
      }
      if (expected > 0 || !current.isEmpty() || token.is(",")) {
        arguments.add(current);
      }
      current = new ArrayList<>();
      if (token.is(")")) {
        if (arguments.size() != expected) {
          throw name.error(
              "macro " + name + " takes " + expected + " arguments, not " + arguments.size());
        }
        return arguments;
      }
    }
    throw name.error("the arguments of macro " + name + " have no end");
  }

  private List<Token> substitute(
      List<Token> body,
      Map<String, Integer> parameters,
      List<List<Token>> arguments,
      boolean condition) {
    List<Token> result = new ArrayList<>();
    boolean hasLeftOperand = false;
    for (int i = 0; i < body.size(); i++) {
      Token token = body.get(i);
      if (token.is("##")) {
        continue;
      }
      boolean pastedOn = i > 0 && body.get(i - 1).is("##");
      boolean pasted = pastedOn || (i + 1 < body.size() && body.get(i + 1).is("##"));
      Integer position = parameters.get(token.text());
      List<Token> piece = position == null ? List.of(token) : arguments.get(position);
      tokens.spend(piece.size() + 1);
      if (position != null && !pasted) {
        piece = expand(piece, condition);
      }
      hasLeftOperand &= pastedOn;
      if (hasLeftOperand && !piece.isEmpty()) {
        result.add(paste(result.remove(result.size() - 1), piece.get(0)));
        piece = piece.subList(1, piece.size());
      }
      hasLeftOperand |= !piece.isEmpty();
      result.addAll(piece);
    }
    return result;
  }

  private Token paste(Token left, Token right) {
    String joined = left.text() + right.text();
    Budget.check(joined.length(), Bounds.TOKEN_LENGTH, "characters in a token");
    tokens.spend(joined.length());
    Token token = joined.startsWith("/*") ? left : new Lexer(joined).next();
    if (!token.is(joined)) {
      throw GlslException.invalid("pasting " + left + " and " + right + " gives no token");
    }
    return token;
  }

  /** Returns the position after the closing parenthesis. */
  private static int readParameters(List<Token> rest, Map<String, Integer> parameters) {
    if (rest.size() > 1 && rest.get(1).is(")")) {
      return 2;
    }
    for (int i = 1; i + 1 < rest.size() && rest.get(i).isWord(); i += 2) {
      if (parameters.put(rest.get(i).text(), parameters.size()) != null) {
        throw GlslException.invalid("there are two macro parameters named " + rest.get(i));
      }
      if (rest.get(i + 1).is(")")) {
        return i + 2;
      }
      if (!rest.get(i + 1).is(",")) {
        break;
      }
    }
    throw GlslException.invalid("a macro's parameters are names, with commas between");
  }
}
