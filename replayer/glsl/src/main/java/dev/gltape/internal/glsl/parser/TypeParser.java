package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Scalar;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Sampler;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.preprocessor.Token;
import java.util.function.BiFunction;

/** The grammar of types, structures and the members of blocks. */
final class TypeParser {
  private final Unit unit;
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final QualifierParser qualifiers;

  TypeParser(Unit unit, ExpressionParser expressions, QualifierParser qualifiers) {
    this.unit = unit;
    this.tokens = unit.tokens;
    this.expressions = expressions;
    this.qualifiers = qualifiers;
  }

  /** Whether a declaration starts here, rather than an expression such as a constructor. */
  boolean atDeclaration() {
    if (qualifiers.atQualifier() || tokens.at("struct") || atPrecisionStatement()) {
      return true;
    }
    if (unit.typeNamed(tokens.peek()) == null) {
      return false;
    }
    int ahead = 1;
    if (tokens.peek(ahead).is("[")) {
      int open = 0;
      do {
        Token token = tokens.peek(ahead++);
        open += token.is("[") ? 1 : token.is("]") ? -1 : 0;
      } while (open > 0 && tokens.peek(ahead).kind() != Token.Kind.END);
    }
    return !tokens.peek(ahead).is("(");
  }

  boolean atPrecisionStatement() {
    return tokens.at("precision") && unit.dialect.has(Feature.PRECISION);
  }

  void precisionStatement() {
    tokens.expect("precision");
    Precision precision = qualifiers.expectPrecision();
    Type type = specifier(precision);
    if (!type.equals(Numeric.FLOAT) && !type.equals(Numeric.INT) && !(type instanceof Sampler)) {
      throw GlslException.invalid(type + " cannot have a default precision");
    }
    unit.symbols.setDefaultPrecision(type, precision);

    tokens.expect(";");
  }

  Type specifier(Precision written) {
    boolean hasPrecision = written != Precision.NONE;
    Type type = tokens.at("struct") ? tokens.nested(this::struct) : named();
    boolean isFloat = type instanceof Numeric numeric && numeric.scalar() == Scalar.FLOAT;
    boolean takesPrecision =
        type instanceof Sampler || (type instanceof Numeric n && n.scalar() != Scalar.BOOL);
    if (hasPrecision && !takesPrecision) {
      throw GlslException.invalid(type + " cannot have a precision");
    }
    if (isFloat
        && unit.dialect.isEs()
        && unit.symbols.precision(written, type) == Precision.NONE
        && !tokens.at(";")) {
      throw GlslException.invalid(type + " needs a precision, since float has no default one");
    }
    if (tokens.at("[")) {
      unit.dialect.require(Feature.ARRAY_TYPES);
    }
    return expressions.arraySuffix(type);
  }

  /** Reads members in braces. {@code check} vets each, and gives it its full qualifiers. */
  Struct members(String name, BiFunction<QualifierParser.Written, Type, Qualifiers> check) {
    tokens.expect("{");
    Struct members = new Struct(name);
    do {
      QualifierParser.Written written = qualifiers.parse();
      if (tokens.at("struct")) {
        unit.dialect.require(Feature.EMBEDDED_STRUCTS);
      }
      Type base = specifier(written.precision());
      do {
        String member = unit.name();
        Type type = expressions.arraySuffix(base);
        boolean builtIn = name.startsWith("gl_");
        Qualifiers full = check.apply(written, type);
        if (type.isUnsized()
            && !builtIn
            && full.storage() != Storage.NONE
            && !unit.dialect.isEs()) {
          throw GlslException.unsupported(
              "an array in a block needs a size here: '" + member + "'");
        }
        if (type.isVoid() || (type.isUnsized() && !builtIn)) {
          throw GlslException.invalid("member '" + member + "' cannot have the type " + type);
        }
        if (member.startsWith("gl_") != builtIn) {
          throw GlslException.invalid("'" + member + "' cannot be a member of '" + name + "'");
        }
        members.add(member, type, full);
      } while (tokens.accept(","));
      tokens.expect(";");
    } while (!tokens.accept("}"));
    return members;
  }

  private Type named() {
    Type type = unit.typeNamed(tokens.peek());
    if (type == null) {
      throw tokens.expected("a type");
    }
    tokens.next();
    return type;
  }

  private Type struct() {
    tokens.expect("struct");
    boolean anonymous = tokens.at("{");
    String name = anonymous ? "struct" : unit.name();
    Struct struct =
        members(
            name,
            (written, type) -> {
              if (!written.qualifiers().equals(Qualifiers.NONE)) {
                throw GlslException.invalid("a structure's member takes only a precision");
              }
              return Qualifiers.NONE;
            });
    if (!anonymous) {
      unit.symbols.declare(name, new Symbols.TypeName(struct));
    }
    return struct;
  }
}
