package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.library.BuiltInVariables;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names in scope. Built-in ones are declared when they are first looked up. */
final class Symbols {
  /** What a name stands for. */
  sealed interface Symbol {}

  /** A variable or, with a {@code member}, a member of a block that has no instance name. */
  record Stored(Variable variable, Type.@Nullable Field member) implements Symbol {}

  record Named(Literal value) implements Symbol {}

  record TypeName(Type type) implements Symbol {}

  /** The functions of a name, which the {@link Unit} keeps. */
  record FunctionName() implements Symbol {}

  /** An interface block, whose name nothing else may have. */
  record BlockName() implements Symbol {}

  private static final class Scope {
    final Map<String, Symbol> symbols = new HashMap<>();
    final Map<Type, Precision> precisions = new HashMap<>(0);
  }

  private final Deque<Scope> scopes = new ArrayDeque<>();
  private final Map<String, Symbol> builtIns = new HashMap<>();
  private final List<Variable> globals = new ArrayList<>();
  private final Dialect dialect;
  private final Environment environment;

  Symbols(Dialect dialect, Environment environment) {
    this.dialect = dialect;
    this.environment = environment;
    scopes.push(new Scope());
    boolean vertex = dialect.stage() == Stage.VERTEX;
    setDefaultPrecision(Numeric.FLOAT, vertex ? Precision.HIGHP : Precision.NONE);
    setDefaultPrecision(Numeric.INT, vertex ? Precision.HIGHP : Precision.MEDIUMP);
  }

  <T> T inScope(Supplier<T> construct) {
    scopes.push(new Scope());
    try {
      return construct.get();
    } finally {
      scopes.pop();
    }
  }

  boolean isGlobal() {
    return scopes.size() == 1;
  }

  /** The precision that a declaration here has: none outside ES, or for a type that takes none. */
  Precision precision(Precision written, Type type) {
    if (!dialect.isEs() || written != Precision.NONE) {
      return dialect.isEs() ? written : Precision.NONE;
    }
    Type basic = type.withoutArray();
    if (basic instanceof Numeric numeric) {
      basic = numeric.scalar().isInteger() ? Numeric.INT : Numeric.vector(numeric.scalar(), 1);
    }
    for (Scope scope : scopes) {
      Precision given = scope.precisions.get(basic);
      if (given != null) {
        return given;
      }
    }
    return basic instanceof Type.Sampler ? Precision.LOWP : Precision.NONE;
  }

  void setDefaultPrecision(Type type, Precision precision) {
    scopes.element().precisions.put(type, precision);
  }

  List<Variable> globals() {
    return globals;
  }

  Map<String, Literal> globalConstants() {
    Map<String, Literal> constants = new TreeMap<>();
    scopes
        .getLast()
        .symbols
        .forEach(
            (name, symbol) -> {
              if (symbol instanceof Named constant) {
                constants.put(name, constant.value());
              }
            });
    return constants;
  }

  void addGlobal(Variable variable) {
    globals.add(variable);
  }

  void declare(String name, Symbol symbol) {
    if (name.startsWith("gl_")) {
      throw GlslException.invalid("'" + name + "' starts with gl_, which is reserved");
    }
    Symbol earlier = scopes.element().symbols.get(name);
    boolean beside =
        dialect.has(Feature.SEPARATE_FUNCTION_NAMES)
            && ((earlier instanceof FunctionName && isValue(symbol))
                || (isValue(earlier) && symbol instanceof FunctionName));
    boolean overload =
        symbol.equals(earlier) && (symbol instanceof FunctionName || symbol instanceof BlockName);
    if (earlier != null && !beside && !overload) {
      throw GlslException.invalid("'" + name + "' is already declared in this scope");
    }
    if (earlier == null || isValue(symbol)) {
      scopes.element().symbols.put(name, symbol);
    }
  }

  private static boolean isValue(@Nullable Symbol symbol) {
    return symbol instanceof Stored || symbol instanceof Named;
  }

  /** Whether a word is a name that nothing has. */
  boolean isFree(String word) {
    return !word.startsWith("gl_") && !Keywords.isReserved(word, dialect) && find(word) == null;
  }

  /** The variable that a declaration of this name would repeat, if any. */
  @Nullable Variable redeclared(String name) {
    Symbol symbol = isGlobal() ? find(name) : scopes.element().symbols.get(name);
    return symbol instanceof Stored stored && stored.member() == null ? stored.variable() : null;
  }

  @Nullable Symbol find(String name) {
    if (name.startsWith("gl_")) {
      return builtIns.computeIfAbsent(name, this::builtIn);
    }
    for (Scope scope : scopes) {
      Symbol symbol = scope.symbols.get(name);
      if (symbol != null) {
        return symbol;
      }
    }
    return null;
  }

  private @Nullable Symbol builtIn(String name) {
    Variable variable = BuiltInVariables.find(name, dialect, environment);
    if (variable == null) {
      Type struct = BuiltInVariables.findStruct(name, dialect);
      return struct == null ? null : new TypeName(struct);
    }
    Literal value = variable.initialValue();
    if (value != null) {
      return new Named(value);
    }
    globals.add(variable);
    return new Stored(variable, null);
  }
}
