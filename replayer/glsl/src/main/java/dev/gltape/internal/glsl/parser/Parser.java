package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.library.BuiltInFunctions;
import dev.gltape.internal.glsl.library.BuiltInVariables;
import dev.gltape.internal.glsl.preprocessor.Token;
import dev.gltape.internal.glsl.tree.Definition;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Statement;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The grammar of a whole shader and of its functions. */
public final class Parser {
  private final Unit unit;
  private final Tokens tokens;
  private final ExpressionParser expressions;
  private final QualifierParser qualifiers;
  private final TypeParser types;
  private final VariableParser variables;
  private final QualifierRules rules;
  private final Map<Signature, Definition> definitions = new LinkedHashMap<>();

  private final Map<Signature, Precision> resultPrecisions = new HashMap<>();
  private final Set<Signature> prototypes = new HashSet<>();

  private Parser(Unit unit) {
    this.unit = unit;
    tokens = unit.tokens;
    expressions = new ExpressionParser(unit);
    qualifiers = new QualifierParser(unit, expressions);
    types = new TypeParser(unit, expressions, qualifiers);
    variables = new VariableParser(unit, expressions, types);
    rules = new QualifierRules(unit.dialect);
  }

  /** {@code folder} gives the value of an operation whose operands are all literals. */
  public static Shader parse(
      List<Token> tokens, Dialect dialect, Environment environment, UnaryOperator<Expr> folder) {
    Unit unit = new Unit(tokens, dialect, environment, folder);
    try {
      return new Parser(unit).shader();
    } catch (GlslException e) {
      throw unit.recovery.hasErrors() ? unit.recovery.log() : unit.tokens.placed(e);
    }
  }

  private Shader shader() {
    List<Statement> initializers = new ArrayList<>();
    while (!tokens.atEnd()) {
      if (!tokens.accept(";")) {
        unit.recovery.attempt(() -> declaration(initializers));
      }
    }
    if (unit.recovery.hasErrors()) {
      throw unit.recovery.log();
    }
    List<Variable> globals = List.copyOf(unit.symbols.globals());
    unit.perVertex.check(globals);
    if (unit.dialect.stage() == Stage.FRAGMENT) {
      BuiltInVariables.checkColorOutputs(globals);
    }
    return new Shader(
        unit.dialect,
        globals,
        unit.symbols.globalConstants(),
        unit.perVertex.members(),
        initializers,
        List.copyOf(definitions.values()),
        unit.needsDerivatives);
  }

  boolean atDeclaration() {
    return types.atDeclaration();
  }

  /** Reads any declaration, and adds what must run for it to {@code code}. */
  void declaration(List<Statement> code) {
    if (types.atPrecisionStatement()) {
      types.precisionStatement();
      return;
    }
    QualifierParser.Written written = qualifiers.parse();
    boolean global = unit.symbols.isGlobal();
    boolean atOtherName = unit.atName() && unit.typeNamed(tokens.peek()) == null;
    if (global && tokens.at(";")) {
      variables.defaults(written);
    } else if (global && unit.atName() && tokens.peek(1).is("{")) {
      variables.block(written);
    } else if (global
        && atOtherName
        && written.qualifiers().equals(Qualifiers.NONE.asInvariant())) {
      variables.invariantNames();
    } else {
      Type type = types.specifier(written.precision());
      if (unit.atName() && tokens.peek(1).is("(")) {
        function(written, type);
      } else {
        variables.declarators(written, type, code);
      }
    }
  }

  /** Reads the declaration that is a loop's condition, and gives its value. */
  Expr condition(List<Statement> code) {
    QualifierParser.Written written = qualifiers.parse();
    Type type = types.specifier(written.precision());
    Variable variable = tokens.peek(1).is("=") ? variables.declarator(written, type, code) : null;
    if (variable == null) {
      throw GlslException.invalid("a condition declares a new variable, with an initializer");
    }
    return new Expr.Name(variable.type(), variable);
  }

  private void function(QualifierParser.Written written, Type result) {
    boolean global = unit.symbols.isGlobal();
    if (!global) {
      unit.dialect.require(Feature.LOCAL_PROTOTYPES);
    }
    if (!written.qualifiers().equals(Qualifiers.NONE)
        || result.isUnsized()
        || result.containsSampler()) {
      throw GlslException.invalid("a function's result takes no qualifier, sampler or open size");
    }
    if (result.containsArray()) {
      unit.dialect.require(Feature.ARRAY_VALUES);
    }
    String name = unit.name();
    unit.symbols.declare(name, new Symbols.FunctionName());
    unit.symbols.inScope(
        () -> {
          List<Variable> parameters = parameters();
          Signature signature =
              new Signature(name, result, parameters.stream().map(Parser::parameter).toList());
          declare(signature);
          Precision precision = unit.symbols.precision(written.precision(), result);
          if (resultPrecisions.computeIfAbsent(signature, unused -> precision) != precision) {
            throw GlslException.invalid(signature + " was declared with another precision");
          }
          if (global && tokens.at("{")) {
            define(signature, parameters);
          } else {
            if (!prototypes.add(signature)
                && unit.dialect.isEs()
                && unit.dialect.version() == 100) {
              throw GlslException.invalid(signature + " has a prototype already");
            }
            tokens.expect(";");
          }
          return signature;
        });
  }

  private List<Variable> parameters() {
    tokens.expect("(");
    List<Variable> parameters = new ArrayList<>();
    if (!tokens.at(")") && !tokens.accept("void")) {
      do {
        QualifierParser.Written written = qualifiers.parse();
        Type type = types.specifier(written.precision());
        String name = "";
        if (tokens.peek().isWord()) {
          name = unit.name();
          type = expressions.arraySuffix(type);
        }
        rules.checkParameter(written, type);
        parameters.add(new Variable(name, Variable.Kind.LOCAL, type, written.qualifiers()));
        Budget.check(parameters.size(), Bounds.MEMBERS, "parameters");
      } while (tokens.accept(","));
    }
    tokens.expect(")");
    return parameters;
  }

  private static Signature.Parameter parameter(Variable variable) {
    Storage direction = variable.storage() == Storage.NONE ? Storage.IN : variable.storage();
    return new Signature.Parameter(variable.type(), direction, variable.qualifiers().constant());
  }

  private void declare(Signature signature) {
    String name = signature.name();
    List<Type> parameterTypes = signature.parameterTypes();
    if (name.equals("main") && !(signature.result().isVoid() && parameterTypes.isEmpty())) {
      throw GlslException.invalid("main takes no parameters and returns void");
    }
    if (unit.dialect.isEs()) {
      for (Signature builtIn : BuiltInFunctions.candidates(name, parameterTypes, unit.dialect)) {
        if (unit.dialect.version() >= 300 || builtIn.parameterTypes().equals(parameterTypes)) {
          throw GlslException.invalid("the built-in function '" + name + "' cannot be redeclared");
        }
      }
    }
    List<Signature> overloads = unit.overloads.computeIfAbsent(name, unused -> new ArrayList<>());
    if (overloads.contains(signature)) {
      return;
    }
    if (overloads.stream().anyMatch(other -> other.parameterTypes().equals(parameterTypes))) {
      throw GlslException.invalid(signature + " was declared with another result or qualifiers");
    }
    overloads.add(signature);
    Budget.check(overloads.size(), Bounds.MEMBERS, "functions of one name");
  }

  private void define(Signature signature, List<Variable> parameters) {
    if (definitions.containsKey(signature)) {
      throw GlslException.invalid(signature + " has a body already");
    }
    for (Variable parameter : parameters) {
      if (parameter.name().isEmpty()) {
        throw GlslException.invalid("each parameter of " + signature + " needs a name here");
      }
      unit.symbols.declare(parameter.name(), new Symbols.Stored(parameter, null));
    }
    StatementParser statements = new StatementParser(unit, this, expressions, signature.result());
    // ES 1.00 alone gives the body a scope apart from that of the parameters.
    boolean ownScope = unit.dialect.isEs() && unit.dialect.version() == 100;
    List<Statement> body =
        ownScope ? unit.symbols.inScope(statements::braced) : statements.braced();
    if (statements.returns() == 0 && !signature.result().isVoid() && !unit.recovery.hasErrors()) {
      throw GlslException.invalid(signature + " has no return statement");
    }
    boolean endsInReturn = !body.isEmpty() && body.get(body.size() - 1) instanceof Statement.Return;
    boolean returnsEarly = statements.returns() > (endsInReturn ? 1 : 0);
    definitions.put(signature, new Definition(signature, parameters, body, returnsEarly));
  }
}
