package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.library.BuiltInFunctions;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Chooses the function that a call means. */
final class Calls {
  private final Unit unit;
  private final Conversions conversions;
  private final Operations operations;

  Calls(Unit unit, Conversions conversions, Operations operations) {
    this.unit = unit;
    this.conversions = conversions;
    this.operations = operations;
  }

  Expr call(String name, List<Expr> arguments) {
    Symbols.Symbol symbol = unit.symbols.find(name);
    if (symbol != null
        && !(symbol instanceof Symbols.FunctionName)
        && !unit.dialect.has(Feature.SEPARATE_FUNCTION_NAMES)) {
      throw GlslException.invalid("'" + name + "' is not a function here");
    }
    List<Type> types = arguments.stream().map(Expr::type).toList();
    List<Signature> own = unit.overloads.getOrDefault(name, List.of());
    // Before 1.30 a shader's function hides every built-in one of its name.
    boolean hides = !own.isEmpty() && !unit.dialect.isEs() && unit.dialect.version() < 130;
    List<Signature> candidates = new ArrayList<>(own);
    if (!hides) {
      candidates.addAll(BuiltInFunctions.candidates(name, types, unit.dialect));
    }
    Signature chosen = choose(name, candidates, types);
    List<Expr> passed = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      passed.add(pass(arguments.get(i), chosen.parameters().get(i)));
    }
    if (own.contains(chosen)) {
      return new Expr.Call(chosen, false, passed);
    }
    BuiltInFunctions.checkArguments(chosen, passed, unit.environment);
    unit.needsDerivatives |=
        unit.dialect.stage() == Stage.FRAGMENT && BuiltInFunctions.takesDerivatives(name);
    Expr call = new Expr.Call(chosen, true, passed);
    boolean mayBeConstant =
        BuiltInFunctions.isConstantFoldable(name) && unit.dialect.has(Feature.CONSTANT_CALLS);
    return mayBeConstant ? unit.fold(call, passed) : call;
  }

  private Expr pass(Expr argument, Signature.Parameter parameter) {
    if (!parameter.isWritten()) {
      return conversions.convert(argument, parameter.type(), "the argument");
    }
    operations.markWritten(argument);
    if (!unit.dialect.isEs()) {
      operations.requireWholeValue(argument.type());
    }
    return argument;
  }

  private Signature choose(String name, List<Signature> candidates, List<Type> types) {
    List<Signature> matches = new ArrayList<>();
    for (Signature candidate : candidates) {
      if (accepts(candidate, types)) {
        if (candidate.parameterTypes().equals(types)) {
          return candidate;
        }
        matches.add(candidate);
      }
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String call = Signature.describe(name, types);
    if (candidates.isEmpty()) {
      throw GlslException.invalid("there is no function " + call + " in " + unit.dialect);
    }
    List<Signature> listed = matches.isEmpty() ? candidates : matches;
    throw GlslException.invalid(
        (matches.isEmpty() ? "no function matches " : "several functions match ")
            + call
            + listed.stream()
                .limit(8)
                .map(Signature::toString)
                .collect(Collectors.joining(", ", "; there are ", "")));
  }

  private boolean accepts(Signature signature, List<Type> types) {
    if (signature.parameters().size() != types.size()) {
      return false;
    }
    for (int i = 0; i < types.size(); i++) {
      Signature.Parameter parameter = signature.parameters().get(i);
      if ((parameter.isRead() && !conversions.converts(types.get(i), parameter.type()))
          || (parameter.isWritten() && !conversions.converts(parameter.type(), types.get(i)))) {
        return false;
      }
    }
    return true;
  }
}
