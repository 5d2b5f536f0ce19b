package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.preprocessor.Token;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of the statements in one function's body. */
final class StatementParser {
  private final Unit unit;
  private final Tokens tokens;
  private final Parser declarations;
  private final ExpressionParser expressions;
  private final Type result;
  private int loops;
  private int switches;
  private int returns;

  StatementParser(Unit unit, Parser declarations, ExpressionParser expressions, Type result) {
    this.unit = unit;
    this.tokens = unit.tokens;
    this.declarations = declarations;
    this.expressions = expressions;
    this.result = result;
  }

  /** How many return statements have been read. */
  int returns() {
    return returns;
  }

  /** Reads statements in braces, in the current scope. */
  List<Statement> braced() {
    tokens.expect("{");
    List<Statement> code = new ArrayList<>();
    while (!tokens.accept("}")) {
      addStatement(code);
    }
    return code;
  }

  private void addStatement(List<Statement> code) {
    int openLoops = loops;
    int openSwitches = switches;
    unit.recovery.attempt(() -> code.addAll(statement()));
    loops = openLoops;
    switches = openSwitches;
  }

  private List<Statement> statement() {
    return tokens.nested(
        () -> {
          if (tokens.accept(";")) {
            return List.of();
          }
          return switch (tokens.peek().text()) {
            case "{" -> unit.symbols.inScope(this::braced);
            case "if" -> List.of(ifStatement());
            case "for" -> unit.symbols.inScope(this::forStatement);
            case "while" -> unit.symbols.inScope(this::whileStatement);
            case "do" -> List.of(doStatement());
            case "switch" -> List.of(unit.symbols.inScope(this::switchStatement));
            case "break", "continue", "discard", "return" -> List.of(jump());
            default -> simpleStatement();
          };
        });
  }

  private List<Statement> simpleStatement() {
    List<Statement> code = new ArrayList<>();
    if (declarations.atDeclaration()) {
      declarations.declaration(code);
    } else if (!tokens.accept(";")) {
      code.add(new Statement.Evaluate(expressions.expression()));
      tokens.expect(";");
    }
    return code;
  }

  private Statement ifStatement() {
    tokens.expect("if");
    Expr condition = expressions.operations.condition(parenthesized());
    List<Statement> whenTrue = unit.symbols.inScope(this::statement);
    List<Statement> whenFalse =
        tokens.accept("else") ? unit.symbols.inScope(this::statement) : List.of();
    return new Statement.If(condition, whenTrue, whenFalse);
  }

  private List<Statement> forStatement() {
    tokens.expect("for");
    tokens.expect("(");
    List<Statement> code = simpleStatement();
    List<Statement> body = tokens.at(";") ? new ArrayList<>() : loopTest();
    tokens.expect(";");
    List<Statement> next =
        tokens.at(")") ? List.of() : List.of(new Statement.Evaluate(expressions.expression()));
    tokens.expect(")");
    body.addAll(loopBody());
    code.add(new Statement.Loop(body, next));
    return code;
  }

  private List<Statement> whileStatement() {
    tokens.expect("while");
    tokens.expect("(");
    List<Statement> body = loopTest();
    tokens.expect(")");
    body.addAll(loopBody());
    return List.of(new Statement.Loop(body, List.of()));
  }

  private Statement doStatement() {
    tokens.expect("do");
    List<Statement> body = unit.symbols.inScope(this::loopBody);
    tokens.expect("while");
    Statement test = breakUnless(parenthesized());
    tokens.expect(";");
    return new Statement.Loop(body, List.of(test));
  }

  private List<Statement> loopTest() {
    List<Statement> code = new ArrayList<>();
    Expr condition =
        declarations.atDeclaration() ? declarations.condition(code) : expressions.expression();
    code.add(breakUnless(condition));
    return code;
  }

  private Statement breakUnless(Expr condition) {
    return new Statement.If(
        expressions.operations.condition(condition), List.of(), List.of(Statement.Jump.BREAK));
  }

  private List<Statement> loopBody() {
    loops++;
    // Only ES has the body share the scope of the loop's own declarations.
    List<Statement> body = unit.dialect.isEs() && tokens.at("{") ? braced() : statement();
    loops--;
    return body;
  }

  private Statement switchStatement() {
    unit.dialect.require(Feature.SWITCH);
    tokens.expect("switch");
    Expr selector = parenthesized();
    if (!selector.type().equals(Numeric.INT) && !selector.type().equals(Numeric.UINT)) {
      throw GlslException.invalid("a switch needs an integer, not " + selector.type());
    }
    tokens.expect("{");
    switches++;
    List<Statement.Case> cases = new ArrayList<>();
    Set<@Nullable Integer> labels = new HashSet<>();
    while (!tokens.accept("}")) {
      Integer label = label(selector.type());
      if (!labels.add(label)) {
        throw GlslException.invalid("this switch has that label already");
      }
      if (tokens.at("}")) {
        throw tokens.expected("a statement after the last label");
      }
      List<Statement> body = new ArrayList<>();
      while (!tokens.at("case") && !tokens.at("default") && !tokens.at("}")) {
        addStatement(body);
      }
      cases.add(new Statement.Case(label, body));
    }
    switches--;
    return new Statement.Switch(selector, cases);
  }

  private @Nullable Integer label(Type type) {
    Integer label = null;
    if (!tokens.accept("default")) {
      tokens.expect("case");
      if (!(expressions.expression() instanceof Literal value) || !value.type().equals(type)) {
        throw GlslException.invalid("a case label must be a constant " + type);
      }
      label = value.bits(0);
    }
    tokens.expect(":");
    return label;
  }

  private Statement jump() {
    Token keyword = tokens.next();
    Statement statement =
        switch (keyword.text()) {
          case "break" -> allowed(Statement.Jump.BREAK, loops + switches > 0, "a loop or switch");
          case "continue" -> allowed(Statement.Jump.CONTINUE, loops > 0, "a loop");
          case "discard" ->
              allowed(
                  Statement.Jump.DISCARD,
                  unit.dialect.stage() == Stage.FRAGMENT,
                  "a fragment shader");
          default -> returnStatement();
        };
    tokens.expect(";");
    return statement;
  }

  private Statement allowed(Statement.Jump jump, boolean inside, String place) {
    if (!inside) {
      throw GlslException.invalid(tokens.previous() + " belongs in " + place);
    }
    return jump;
  }

  private Statement returnStatement() {
    returns++;
    if (tokens.at(";") != result.isVoid()) {
      throw GlslException.invalid("this function returns " + result);
    }
    if (result.isVoid()) {
      return new Statement.Return(null);
    }
    Expr value = expressions.expression();
    Expr converted = expressions.conversions.convert(value, result, "the returned value");
    if (!value.type().equals(result)) {
      unit.dialect.require(Feature.RETURN_CONVERSIONS);
    }
    return new Statement.Return(converted);
  }

  private Expr parenthesized() {
    tokens.expect("(");
    Expr value = expressions.expression();
    tokens.expect(")");
    return value;
  }
}
