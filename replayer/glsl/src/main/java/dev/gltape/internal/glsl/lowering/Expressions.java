package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.library.Formulas;
import dev.gltape.internal.glsl.library.Library;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Literal;
import dev.gltape.internal.glsl.tree.Operator;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lowers expressions, whose operands are evaluated from left to right. */
final class Expressions {
  /** What an expression needs beyond itself. A constant one needs neither. */
  interface Surroundings {
    Place variable(Variable variable);

    /** Inlines a function, and puts the values of its output parameters in {@code arguments}. */
    Value[] call(Signature signature, List<Value[]> arguments);
  }

  /** How deep an operand may be for computing it to beat branching around it. */
  private static final int CHEAP_DEPTH = 4;

  final Budget work = new Budget(Bounds.TRANSLATION_WORK, "steps to translate a shader");
  final Budget depth = new Budget(Bounds.INLINED_NESTING, "levels of nesting, with calls inlined");

  private final Builder code;
  private final Surroundings surroundings;
  private final Arithmetic arithmetic;
  private final Library library;
  private final Map<Literal, Memory> literals = new HashMap<>();

  Expressions(Builder code, Stage stage, Surroundings surroundings) {
    this.code = code;
    this.surroundings = surroundings;
    arithmetic = new Arithmetic(code);
    library = new Library(code, stage);
  }

  Value[] evaluate(Expr expr) {
    depth.enter();
    work.spend(1 + expr.type().size());
    Value[] result = isPlace(expr) ? place(expr).load(code) : compute(expr);
    depth.leave();
    return result;
  }

  private Value[] compute(Expr expr) {
    if (expr instanceof Literal literal) {
      return Arithmetic.constants(literal);
    } else if (expr instanceof Expr.Binary binary) {
      return binary(binary);
    } else if (expr instanceof Expr.Unary unary) {
      return arithmetic.unary(unary.operator(), evaluate(unary.operand()));
    } else if (expr instanceof Expr.Construct construct) {
      List<Value[]> arguments = new ArrayList<>();
      for (Expr argument : construct.arguments()) {
        arguments.add(evaluate(argument));
      }
      List<Type> types = construct.arguments().stream().map(Expr::type).toList();
      return arithmetic.construct(construct.type(), types, arguments);
    } else if (expr instanceof Expr.Call call) {
      return call(call);
    } else if (expr instanceof Expr.Assign assign) {
      Place target = place(assign.target());
      Value[] value = evaluate(assign.value());
      target.store(code, value);
      return value;
    } else if (expr instanceof Expr.Update update) {
      return update(update);
    } else if (expr instanceof Expr.Choice choice) {
      return choose(choice.type(), choice.condition(), choice.whenTrue(), choice.whenFalse());
    }
    Expr.Sequence sequence = (Expr.Sequence) expr;
    evaluate(sequence.first());
    return evaluate(sequence.second());
  }

  private static boolean isPlace(Expr expr) {
    return expr instanceof Expr.Name
        || expr instanceof Expr.Member
        || expr instanceof Expr.Index
        || expr instanceof Expr.Swizzle;
  }

  private Place place(Expr expr) {
    depth.enter();
    work.spend(1);
    Place place;
    if (expr instanceof Expr.Name name) {
      place = surroundings.variable(name.variable());
    } else if (expr instanceof Expr.Member member) {
      place = place(member.base()).member(member.field());
    } else if (expr instanceof Expr.Swizzle swizzle) {
      place = place(swizzle.base()).swizzled(swizzle.type(), swizzle.components());
    } else if (expr instanceof Expr.Index index) {
      place = place(index.base()).element(code, index.type(), evaluate(index.index())[0]);
    } else if (expr instanceof Literal literal) {
      Memory table = literals.computeIfAbsent(literal, key -> new Memory.Unnamed(evaluate(key)));
      place = Place.whole(table, expr.type());
    } else {
      place = Place.whole(new Memory.Unnamed(evaluate(expr)), expr.type());
    }
    depth.leave();
    return place;
  }

  private Value[] binary(Expr.Binary binary) {
    Expr left = binary.left();
    Expr right = binary.right();
    Operator operator = binary.operator();
    if ((operator == Operator.AND || operator == Operator.OR) && !isCheap(right, CHEAP_DEPTH)) {
      return operator == Operator.AND
          ? choose(Numeric.BOOL, left, right, new Literal(Numeric.BOOL, 0))
          : choose(Numeric.BOOL, left, new Literal(Numeric.BOOL, 1), right);
    }
    return arithmetic.binary(operator, left.type(), evaluate(left), right.type(), evaluate(right));
  }

  private Value[] update(Expr.Update update) {
    Place target = place(update.target());
    Value[] operand = evaluate(update.value());
    Value[] before = target.load(code);
    Value[] after =
        arithmetic.binary(update.operator(), update.type(), before, update.value().type(), operand);
    target.store(code, after);
    return update.postfix() ? before : after;
  }

  private Value[] choose(Type type, Expr test, Expr whenTrue, Expr whenFalse) {
    Value condition = evaluate(test)[0];
    if (condition instanceof Value.Constant known) {
      return evaluate(known.bits() != 0 ? whenTrue : whenFalse);
    }
    if (isCheap(whenTrue, CHEAP_DEPTH) && isCheap(whenFalse, CHEAP_DEPTH)) {
      Value[] first = evaluate(whenTrue);
      Value[] second = evaluate(whenFalse);
      return Formulas.each(
          first.length, i -> code.apply(Op.SELECT, condition, first[i], second[i]));
    }
    Cells cells = code.declare(Arithmetic.zero(type), false, false);
    Place result = Place.whole(new Memory.InCells(cells), type);
    code.branch(
        condition,
        () -> result.store(code, evaluate(whenTrue)),
        () -> result.store(code, evaluate(whenFalse)));
    return result.load(code);
  }

  /** Whether an expression is small and has no effects. */
  private static boolean isCheap(Expr expr, int depth) {
    if (expr instanceof Literal || expr instanceof Expr.Name) {
      return true;
    } else if (depth == 0) {
      return false;
    } else if (expr instanceof Expr.Member member) {
      return isCheap(member.base(), depth - 1);
    } else if (expr instanceof Expr.Swizzle swizzle) {
      return isCheap(swizzle.base(), depth - 1);
    } else if (expr instanceof Expr.Unary unary) {
      return isCheap(unary.operand(), depth - 1);
    }
    return expr instanceof Expr.Binary binary
        && isCheap(binary.left(), depth - 1)
        && isCheap(binary.right(), depth - 1);
  }

  private Value[] call(Expr.Call call) {
    List<Signature.Parameter> parameters = call.signature().parameters();
    List<Value[]> arguments = new ArrayList<>();
    Map<Integer, Place> outputs = new TreeMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      Signature.Parameter parameter = parameters.get(i);
      if (parameter.isWritten()) {
        Place place = place(call.arguments().get(i));
        work.spend(parameter.type().size());
        outputs.put(i, place);
        arguments.add(parameter.isRead() ? place.load(code) : Arithmetic.zero(parameter.type()));
      } else {
        arguments.add(evaluate(call.arguments().get(i)));
      }
    }
    Value[] result =
        call.builtIn()
            ? library.call(call.signature(), arguments)
            : surroundings.call(call.signature(), arguments);
    outputs.forEach(
        (i, place) -> {
          List<Type> from = List.of(parameters.get(i).type());
          place.store(code, arithmetic.construct(place.type(), from, arguments.subList(i, i + 1)));
        });
    return result;
  }
}
