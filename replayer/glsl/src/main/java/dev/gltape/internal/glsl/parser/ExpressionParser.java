package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.preprocessor.Numbers;
import dev.gltape.internal.glsl.preprocessor.Token;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The grammar of expressions. */
final class ExpressionParser {
  private static final Set<String> COMPOUND_ASSIGNMENTS =
      Set.of("+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "^=", "|=");

  final Conversions conversions;
  final Operations operations;
  final Selections selections;

  private final Unit unit;
  private final Tokens tokens;
  private final Calls calls;

  ExpressionParser(Unit unit) {
    this.unit = unit;
    tokens = unit.tokens;
    conversions = new Conversions(unit);
    operations = new Operations(unit, conversions);
    selections = new Selections(unit);
    calls = new Calls(unit, conversions, operations);
  }

  Expr expression() {
    Expr result = assignment();
    while (tokens.accept(",")) {
      Expr second = assignment();
      if (second.type().isUnsized()) {
        operations.requireWholeValue(second.type());
      }
      Expr sequence = new Expr.Sequence(second.type(), result, second);
      boolean neverConstant = unit.dialect.version() >= (unit.dialect.isEs() ? 300 : 430);
      result = neverConstant ? sequence : unit.fold(sequence, List.of(result, second));
    }
    return result;
  }

  Expr assignment() {
    return tokens.nested(
        () -> {
          Expr left = conditional();
          if (tokens.accept("=")) {
            return operations.assign(left, assignment());
          }
          if (!COMPOUND_ASSIGNMENTS.contains(tokens.peek().text())) {
            return left;
          }
          Operator operator = Operator.binary(tokens.next().text().replace("=", ""));
          return operations.update(Objects.requireNonNull(operator), left, assignment());
        });
  }

  /** {@code role} says what the integer is for, as in "an array size". */
  int constantInteger(String role) {
    if (tokens.nested(this::conditional) instanceof Literal literal
        && (literal.type().equals(Numeric.INT) || literal.type().equals(Numeric.UINT))) {
      return literal.bits(0);
    }
    throw GlslException.invalid(role + " must be a constant integer");
  }

  /** Makes a type an array if brackets follow. */
  Type arraySuffix(Type element) {
    if (!tokens.accept("[")) {
      return element;
    }
    if (element instanceof Type.Array || element.isVoid()) {
      throw GlslException.invalid("there are no arrays of " + element);
    }
    int length = 0;
    if (!tokens.at("]")) {
      length = constantInteger("an array size");
      if (length <= 0) {
        throw GlslException.invalid("an array size must be positive");
      }
    }
    tokens.expect("]");
    return new Type.Array(element, length);
  }

  private Expr conditional() {
    Expr condition = binary(1);
    if (!tokens.accept("?")) {
      return condition;
    }
    Expr whenTrue = expression();
    tokens.expect(":");
    return operations.choice(condition, whenTrue, assignment());
  }

  private Expr binary(int weakest) {
    Expr left = unary();
    while (true) {
      Operator operator = Operator.binary(tokens.peek().text());
      if (operator == null || operator.precedence() < weakest) {
        return left;
      }
      tokens.next();
      left = operations.binary(operator, left, binary(operator.precedence() + 1));
    }
  }

  private Expr unary() {
    if (tokens.at("++") || tokens.at("--")) {
      Token token = tokens.next();
      return operations.step(token, tokens.nested(this::unary), false);
    }
    Operator operator = Operator.unary(tokens.peek().text());
    if (operator == null) {
      return postfix();
    }
    tokens.next();
    return operations.unary(operator, tokens.nested(this::unary));
  }

  private Expr postfix() {
    Expr result = primary();
    while (true) {
      if (tokens.accept("[")) {
        result = selections.index(result, expression());
        tokens.expect("]");
      } else if (tokens.accept(".")) {
        result = selection(result);
      } else if (tokens.at("++") || tokens.at("--")) {
        result = operations.step(tokens.next(), result, true);
      } else {
        return result;
      }
    }
  }

  private Expr selection(Expr base) {
    String name = unit.name();
    if (name.equals("length") && tokens.accept("(")) {
      tokens.expect(")");
      return selections.length(base);
    }
    return selections.field(base, name);
  }

  private Expr primary() {
    if (tokens.peek().kind() == Token.Kind.NUMBER) {
      return number(tokens.next());
    }
    if (tokens.at("true") || tokens.at("false")) {
      return new Literal(Numeric.BOOL, tokens.next().is("true") ? 1 : 0);
    }
    if (tokens.accept("(")) {
      Expr inner = expression();
      tokens.expect(")");
      return inner;
    }
    Type type = unit.typeNamed(tokens.peek());
    if (type != null) {
      tokens.next();
      return conversions.construct(arraySuffix(type), arguments());
    }
    if (!unit.atName()) {
      throw tokens.expected("an expression");
    }
    String name = unit.name();
    return tokens.at("(") ? call(name) : variable(name);
  }

  private Expr call(String name) {
    Expr call = calls.call(name, arguments());
    if (name.equals("ftransform") && call instanceof Expr.Call chosen && chosen.builtIn()) {
      return operations.binary(
          Operator.MULTIPLY, variable("gl_ModelViewProjectionMatrix"), variable("gl_Vertex"));
    }
    return call;
  }

  private Expr variable(String name) {
    Symbols.Symbol symbol = unit.symbols.find(name);
    if (symbol instanceof Symbols.Named constant) {
      return constant.value();
    }
    if (!(symbol instanceof Symbols.Stored stored)) {
      throw GlslException.invalid(
          "'" + name + (symbol == null ? "' is not declared" : "' is not a variable"));
    }
    stored.variable().markUsed();
    Expr whole = new Expr.Name(stored.variable().type(), stored.variable());
    Type.Field member = stored.member();
    return member == null ? whole : new Expr.Member(whole, member);
  }

  private List<Expr> arguments() {
    tokens.expect("(");
    List<Expr> arguments = new ArrayList<>();
    if (!tokens.accept("void") && !tokens.at(")")) {
      do {
        arguments.add(assignment());
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    return arguments;
  }

  private Literal number(Token token) {
    if (Numbers.isFloat(token)) {
      // Drivers take the suffix in 1.10 too, and programs rely on that.
      if (Numbers.hasSuffix(token, 'f') && unit.dialect.isEs()) {
        unit.dialect.require(Feature.FLOAT_SUFFIX);
      }
      return new Literal(Numeric.FLOAT, Float.floatToRawIntBits(Float.parseFloat(token.text())));
    }
    long value = Numbers.integer(token);
    if (value >>> Integer.SIZE != 0 && unit.dialect.has(Feature.INTEGERS)) {
      throw GlslException.invalid(token + " does not fit in 32 bits");
    }
    boolean unsigned = Numbers.hasSuffix(token, 'u');
    if (unsigned) {
      unit.dialect.require(Feature.INTEGERS);
    }
    return new Literal(unsigned ? Numeric.UINT : Numeric.INT, (int) value);
  }
}
