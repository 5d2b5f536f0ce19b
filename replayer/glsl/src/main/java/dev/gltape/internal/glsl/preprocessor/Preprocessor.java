package dev.gltape.internal.glsl.preprocessor;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Obeys a shader's directives. */
public final class Preprocessor {
  /**
   * A shader's tokens, of which the last is END.
   *
   * @param missingExtensions those that the shader enables and this compiler lacks
   */
  public record Result(List<Token> tokens, Dialect dialect, List<String> missingExtensions) {}

  /** An open #if. */
  private static final class Conditional {
    boolean active;
    boolean taken;
    boolean inElse;
  }

  private static final Set<String> BEHAVIORS = Set.of("require", "enable", "warn", "disable");
  private static final List<String> INVARIANT_ALL = List.of("STDGL", "invariant", "(", "all", ")");
  private static final Set<String> PROTECTED =
      Set.of("__LINE__", "__FILE__", "__VERSION__", "defined");

  private final Lexer lexer;
  private final Macros macros = new Macros();
  private final Deque<Conditional> conditionals = new ArrayDeque<>();
  private final List<Token> unexpanded = new ArrayList<>();
  private final List<Token> output = new ArrayList<>();
  private final List<String> missingExtensions = new ArrayList<>();
  private Dialect dialect;
  private int openBraces;
  private Token lineEnd = new Token(Token.Kind.NEWLINE, "", 0, 1, false);

  private Preprocessor(String source, Dialect initial) {
    lexer = new Lexer(source);
    dialect = initial;
  }

  public static Result run(String source, Stage stage, Environment.Api api) {
    Budget.check(source.length(), Bounds.SOURCE_LENGTH, "characters in a shader");
    return new Preprocessor(source, Dialect.initial(stage, api)).run(api);
  }

  private Result run(Environment.Api api) {
    try {
      List<Token> line = readLine();
      if (line.size() > 1 && line.get(0).is("#") && line.get(1).is("version")) {
        version(line.subList(2, line.size()), api);
        line = readLine();
      }
      predefine();
      for (; !line.isEmpty(); line = readLine()) {
        if (!line.get(0).is("#")) {
          unexpanded.addAll(isActive() ? line : List.of());
        } else if (line.size() > 1) {
          directive(line.get(1), line.subList(2, line.size()));
        }
      }
      if (!conditionals.isEmpty()) {
        throw GlslException.invalid("#endif is missing");
      }
      expandPending();
    } catch (GlslException e) {
      throw e.at(lineEnd.source(), lineEnd.line());
    }
    output.add(lineEnd);
    return new Result(output, dialect, missingExtensions);
  }

  /** The next line that has tokens; empty at the end. */
  private List<Token> readLine() {
    List<Token> line = new ArrayList<>();
    while (true) {
      Token token = lexer.next();
      if (token.kind() != Token.Kind.END && token.kind() != Token.Kind.NEWLINE) {
        line.add(token);
      } else if (token.kind() == Token.Kind.END || !line.isEmpty()) {
        lineEnd = token;
        return line;
      }
    }
  }

  private void version(List<Token> rest, Environment.Api api) {
    if (rest.isEmpty() || rest.size() > 2) {
      throw GlslException.invalid("#version takes a number and perhaps a profile");
    }
    int number = (int) Math.min(Numbers.integer(rest.get(0)), Integer.MAX_VALUE);
    dialect = Dialect.of(dialect.stage(), api, number, rest.size() > 1 ? rest.get(1).text() : "");
  }

  private void predefine() {
    macros.predefine("__VERSION__", dialect.version());
    dialect.extensions().forEach(extension -> macros.predefine(extension, 1));
    if (dialect.isEs()) {
      macros.predefine("GL_ES", 1);
    } else if (dialect.version() >= 150) {
      macros.predefine(
          dialect.isCompatibility() ? "GL_compatibility_profile" : "GL_core_profile", 1);
    }
    if (dialect.isEs() || dialect.version() >= 130) {
      macros.predefine("GL_FRAGMENT_PRECISION_HIGH", 1);
    }
  }

  private boolean isActive() {
    return conditionals.isEmpty() || conditionals.element().active;
  }

  private void directive(Token name, List<Token> rest) {
    switch (name.text()) {
      case "if", "ifdef", "ifndef" -> {
        Conditional conditional = new Conditional();
        conditional.active = isActive() && holds(name, rest);
        conditional.taken = conditional.active || !isActive();
        conditionals.push(conditional);
        Budget.check(conditionals.size(), Bounds.NESTING, "levels of #if");
      }
      case "elif", "else" -> {
        Conditional conditional = innermost(name);
        if (conditional.inElse) {
          throw GlslException.invalid("#" + name.text() + " follows #else");
        }
        conditional.inElse = name.is("else");
        conditional.active = !conditional.taken && (conditional.inElse || holds(name, rest));
        conditional.taken |= conditional.active;
      }
      case "endif" -> conditionals.remove(innermost(name));
      default -> {
        if (isActive()) {
          command(name, rest);
        }
      }
    }
  }

  private void command(Token name, List<Token> rest) {
    switch (name.text()) {
      case "define" -> {
        expandPending();
        macros.define(changeableName(rest, true), rest.subList(1, rest.size()));
      }
      case "undef" -> {
        expandPending();
        macros.undefine(changeableName(rest, dialect.isEs()));
      }
      case "extension" -> extension(rest);
      case "line" -> line(rest);
      case "error" ->
          throw GlslException.invalid(
              rest.stream().map(Token::text).collect(Collectors.joining(" ", "#error ", "")));
      case "version" -> throw GlslException.invalid("#version must come first");
      case "pragma" -> pragma(rest);
      default -> throw GlslException.invalid(name + " is not a directive");
    }
  }

  /** The other pragmas are hints. */
  private void pragma(List<Token> rest) {
    if (rest.stream().map(Token::text).toList().equals(INVARIANT_ALL)) {
      dialect.makeOutputsInvariant();
    } else if (!rest.isEmpty() && (rest.get(0).is("optimize") || rest.get(0).is("debug"))) {
      expandPending();
      if (openBraces > 0) {
        throw GlslException.invalid("#pragma " + rest.get(0).text() + " belongs outside functions");
      }
    }
  }

  private Conditional innermost(Token directive) {
    if (conditionals.isEmpty()) {
      throw GlslException.invalid("#" + directive.text() + " has no #if");
    }
    return conditionals.element();
  }

  private boolean holds(Token directive, List<Token> rest) {
    if (directive.is("ifdef") || directive.is("ifndef")) {
      return macros.isDefined(macroName(rest)) == directive.is("ifdef");
    }
    DirectiveExpression expression =
        new DirectiveExpression(macros.expand(rest, true), !dialect.isEs());
    long value = expression.next();
    expression.expectEnd();
    return value != 0;
  }

  private void line(List<Token> rest) {
    DirectiveExpression numbers = new DirectiveExpression(macros.expand(rest, false), false);
    int line = (int) numbers.next();
    int source = numbers.hasNext() ? (int) numbers.next() : lineEnd.source();
    numbers.expectEnd();
    boolean namesNextLine = dialect.isEs() || dialect.version() >= 330;
    lexer.renumber(source, namesNextLine ? line : line + 1);
  }

  private void extension(List<Token> rest) {
    if (rest.size() != 3 || !rest.get(1).is(":") || !BEHAVIORS.contains(rest.get(2).text())) {
      throw GlslException.invalid("expected '#extension NAME : require, enable, warn or disable'");
    }
    String name = rest.get(0).text();
    Token behavior = rest.get(2);
    boolean enabled = !behavior.is("disable");
    if (name.equals("all")) {
      if (enabled && !behavior.is("warn")) {
        throw GlslException.invalid("'#extension all' takes only warn or disable");
      }
      dialect.extensions().forEach(extension -> dialect.enable(extension, enabled));
    } else if (dialect.extensions().contains(name)) {
      dialect.enable(name, enabled);
    } else if (behavior.is("require")) {
      throw GlslException.unsupported("extension " + name + " is not supported in " + dialect);
    } else if (enabled) {
      missingExtensions.add(name);
    }
  }

  /** Text waits until the macros change, since a macro's arguments may span an #if. */
  private void expandPending() {
    for (Token token : macros.expand(unexpanded, false)) {
      output.add(token);
      openBraces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
    }
    unexpanded.clear();
  }

  private static String macroName(List<Token> rest) {
    if (rest.isEmpty() || !rest.get(0).isWord()) {
      throw GlslException.invalid("expected the name of a macro");
    }
    return rest.get(0).text();
  }

  private static String changeableName(List<Token> rest, boolean protectGlNames) {
    String name = macroName(rest);
    if (PROTECTED.contains(name) || (protectGlNames && name.startsWith("GL_"))) {
      throw GlslException.invalid("the macro name '" + name + "' is reserved");
    }
    return name;
  }
}
