package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Statement;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of variable declarations and interface blocks. */
final class VariableParser {
  private static final Set<String> INTERPOLATED_COLORS =
      Set.of(
          "gl_FrontColor",
          "gl_BackColor",
          "gl_FrontSecondaryColor",
          "gl_BackSecondaryColor",
          "gl_Color",
          "gl_SecondaryColor");

  private final Unit unit;
  private final Tokens tokens;
  private final Symbols symbols;
  private final ExpressionParser expressions;
  private final TypeParser types;
  private final QualifierRules rules;
  private final Set<String> blockNames = new HashSet<>();
  private Qualifiers uniformDefaults = Qualifiers.of(Storage.UNIFORM);
  private boolean fragCoordRedeclared;

  VariableParser(Unit unit, ExpressionParser expressions, TypeParser types) {
    this.unit = unit;
    this.tokens = unit.tokens;
    this.symbols = unit.symbols;
    this.expressions = expressions;
    this.types = types;
    this.rules = new QualifierRules(unit.dialect);
  }

  /** Reads the names after a type, and the semicolon. Adds what must run to {@code code}. */
  void declarators(QualifierParser.Written written, Type base, List<Statement> code) {
    if (!tokens.at(";")) {
      do {
        declarator(written, base, code);
      } while (tokens.accept(","));
    }
    tokens.expect(";");
  }

  /** Reads one name with its initializer; null if that declares no new variable. */
  @Nullable Variable declarator(QualifierParser.Written written, Type base, List<Statement> code) {
    Qualifiers qualifiers = written.qualifiers();
    String name = unit.name();
    Type type = expressions.arraySuffix(base);
    if (type.isVoid()) {
      throw GlslException.invalid("'" + name + "' cannot be void");
    }
    if (symbols.isGlobal()) {
      rules.checkGlobal(written, name, type);
    } else {
      rules.checkLocal(qualifiers, type);
    }
    Expr initializer = tokens.accept("=") ? initializer(type) : null;
    if (initializer != null) {
      type = initializer.type();
    }
    checkInitializer(name, qualifiers, type, initializer);
    if (qualifiers.constant() && initializer instanceof Literal value) {
      symbols.declare(name, new Symbols.Named(value));
      return null;
    }
    Variable earlier = symbols.redeclared(name);
    if (earlier != null && (earlier.isBuiltIn() || earlier.type().isUnsized())) {
      redeclare(earlier, type, qualifiers);
      unit.perVertex.noteRedeclared(earlier);
      initialize(earlier, initializer, code);
      return null;
    }
    boolean global = symbols.isGlobal();
    Variable variable =
        new Variable(name, global ? Variable.Kind.GLOBAL : Variable.Kind.LOCAL, type, qualifiers);
    symbols.declare(name, new Symbols.Stored(variable, null));
    if (!global) {
      code.add(new Statement.Declare(variable, initializer));
      return variable;
    }
    variable.setPrecision(symbols.precision(written.precision(), type));
    symbols.addGlobal(variable);
    initialize(variable, initializer, code);
    return variable;
  }

  /** Reads the names after a lone "invariant". */
  void invariantNames() {
    do {
      String name = unit.name();
      if (!(symbols.find(name) instanceof Symbols.Stored stored) || stored.variable().isUsed()) {
        throw GlslException.invalid("'" + name + "' must be declared and still unused here");
      }
      Variable variable = stored.variable();
      rules.checkInvariant(variable.storage(), name);
      if (stored.member() == null) {
        variable.redeclare(variable.type(), variable.qualifiers().asInvariant());
      }
    } while (tokens.accept(","));
    tokens.expect(";");
  }

  /** Obeys a statement such as "layout(row_major) uniform;". */
  void defaults(QualifierParser.Written written) {
    rules.checkBlock(written);
    if (written.qualifiers().storage() != Storage.UNIFORM
        || written.qualifiers().hasLayout("binding")) {
      throw tokens.expected("a type");
    }
    uniformDefaults = written.qualifiers().within(uniformDefaults);
    tokens.expect(";");
  }

  void block(QualifierParser.Written written) {
    rules.checkBlock(written);
    Storage storage = written.qualifiers().storage();
    Qualifiers qualifiers =
        storage == Storage.UNIFORM
            ? written.qualifiers().within(uniformDefaults)
            : written.qualifiers();
    String name = unit.name();
    if (!blockNames.add(storage + " " + name)) {
      throw GlslException.invalid("block '" + name + "' is already declared");
    }
    Struct members =
        types.members(name, (member, type) -> rules.blockMember(qualifiers, member, type));
    if (name.startsWith("gl_")) {
      redeclareBuiltInBlock(members, storage);
      tokens.expect(";");
      return;
    }
    symbols.declare(name, new Symbols.BlockName());
    if (tokens.at(";")) {
      Variable block = new Variable(name, Variable.Kind.BLOCK, members, qualifiers);
      members.fields().forEach(f -> symbols.declare(f.name(), new Symbols.Stored(block, f)));
      symbols.addGlobal(block);
    } else {
      String instance = unit.name();
      Type type = expressions.arraySuffix(members);
      if (type.isUnsized()) {
        throw GlslException.invalid("an array of blocks needs a size");
      }
      Variable block = new Variable(name, Variable.Kind.BLOCK_INSTANCE, type, qualifiers);
      symbols.declare(instance, new Symbols.Stored(block, null));
      symbols.addGlobal(block);
    }
    tokens.expect(";");
  }

  private void redeclareBuiltInBlock(Struct block, Storage storage) {
    if (!block.name().equals(storage == Storage.OUT ? "gl_PerVertex" : "gl_PerFragment")) {
      throw GlslException.invalid("there is no built-in block '" + block + "' here");
    }
    if (storage == Storage.OUT) {
      unit.perVertex.noteBlock(block);
    }
    for (Type.Field member : block.fields()) {
      Variable variable = symbols.redeclared(member.name());
      if (variable == null || variable.isUsed() || variable.storage() != storage) {
        throw GlslException.invalid("'" + member.name() + "' cannot be redeclared here");
      }
      if (variable.type().isUnsized() || !variable.type().equals(member.type())) {
        redeclare(variable, member.type(), member.qualifiers());
      }
      variable.redeclare(member.type(), member.qualifiers());
    }
  }

  private void redeclare(Variable variable, Type type, Qualifiers qualifiers) {
    String name = variable.name();
    boolean allowed;
    if (variable.type().isUnsized()) {
      allowed =
          type instanceof Type.Array array
              && array.element().equals(variable.type().withoutArray())
              && (array.length() > variable.highestIndex() || type.isUnsized());
    } else if (name.equals("gl_FragCoord")) {
      allowed =
          type.equals(variable.type())
              && unit.dialect.has(Feature.FRAGMENT_ORIGIN)
              && (fragCoordRedeclared
                  ? qualifiers.equals(variable.qualifiers())
                  : !variable.isUsed());
      fragCoordRedeclared = true;
    } else {
      allowed =
          type.equals(variable.type())
              && INTERPOLATED_COLORS.contains(name)
              && unit.dialect.has(Feature.INTERPOLATION);
    }
    if (!allowed || qualifiers.storage() != variable.storage()) {
      throw GlslException.invalid("'" + name + "' cannot be redeclared in this way");
    }
    if (type instanceof Type.Array array) {
      expressions.selections.checkLength(name, array.length());
    }
    variable.redeclare(type, qualifiers);
  }

  private void checkInitializer(
      String name, Qualifiers qualifiers, Type type, @Nullable Expr initializer) {
    Storage storage = qualifiers.storage();
    if (initializer == null) {
      if (qualifiers.constant() || (type.isUnsized() && unit.dialect.isEs())) {
        throw GlslException.invalid("'" + name + "' needs an initializer");
      }
      return;
    }
    expressions.operations.requireWholeValue(type);
    if (storage == Storage.IN || storage == Storage.OUT) {
      throw GlslException.invalid("an input or output takes no initializer");
    }
    if (storage == Storage.UNIFORM) {
      unit.dialect.require(Feature.UNIFORM_INITIALIZERS);
    }
    boolean needsConstant =
        symbols.isGlobal()
            ? qualifiers.constant() || storage == Storage.UNIFORM || unit.dialect.isEs()
            : qualifiers.constant() && !unit.dialect.has(Feature.RUN_TIME_CONSTANTS);
    if (needsConstant && !(initializer instanceof Literal)) {
      throw GlslException.invalid("the initializer of '" + name + "' must be constant");
    }
  }

  private Expr initializer(Type type) {
    if (tokens.accept("{")) {
      unit.dialect.require(Feature.BRACE_INITIALIZERS);
      return tokens.nested(() -> initializerList(type));
    }
    Expr value = expressions.assignment();
    boolean givesSize =
        type.isUnsized()
            && value.type() instanceof Type.Array array
            && array.element().equals(type.withoutArray());
    return givesSize ? value : expressions.conversions.convert(value, type, "the initializer");
  }

  private Expr initializerList(Type type) {
    List<Type> parts = new ArrayList<>();
    if (type instanceof Struct struct) {
      struct.fields().forEach(field -> parts.add(field.type()));
    } else {
      Type element = Selections.elementOf(type);
      parts.addAll(Collections.nCopies(Math.max(type.size() / element.size(), 1), element));
    }
    List<Expr> values = new ArrayList<>();
    do {
      values.add(initializer(parts.get(Math.min(values.size(), parts.size() - 1))));
    } while (tokens.accept(",") && !tokens.at("}"));
    tokens.expect("}");
    return type.isUnsized()
        ? expressions.conversions.construct(type, values)
        : expressions.conversions.aggregate(type, parts, values);
  }

  private void initialize(Variable variable, @Nullable Expr value, List<Statement> code) {
    if (value instanceof Literal constant && symbols.isGlobal()) {
      variable.setInitialValue(constant);
    } else if (value != null) {
      variable.markComputedAtStart();
      Expr target = new Expr.Name(variable.type(), variable);
      code.add(new Statement.Evaluate(new Expr.Assign(variable.type(), target, value)));
    }
  }
}
