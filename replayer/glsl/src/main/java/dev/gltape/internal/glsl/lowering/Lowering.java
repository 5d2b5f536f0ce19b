package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.tree.Definition;
import dev.gltape.internal.glsl.tree.Expr;
import dev.gltape.internal.glsl.tree.Signature;
import dev.gltape.internal.glsl.tree.Statement;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers a stage's statements, from main on. */
public final class Lowering implements Expressions.Surroundings {
  private static final Signature MAIN = new Signature("main", Type.Nothing.VOID, List.of());
  private static final Value FIRST = Value.of(0);
  private static final int NO_LABEL = -1;

  /** A function that is being inlined: its result, and the blocks that its jumps leave. */
  private static final class Frame {
    Value[] result;
    @Nullable Place earlyResult;
    int returnLabel = NO_LABEL;
    int breakLabel = NO_LABEL;
    int continueLabel = NO_LABEL;

    Frame(Type resultType) {
      result = Arithmetic.zero(resultType);
    }
  }

  private final Builder code = new Builder();
  private final Linkage linkage;
  private final Variables variables;
  private final Expressions expressions;
  private final Set<Signature> inlining = new HashSet<>();
  private final Cells discarded = code.declare(new Value[] {Value.of(0)}, true, false);
  private final Cells loopWork = code.declare(new Value[] {Value.of(0)}, true, false);
  private Frame frame = new Frame(Type.Nothing.VOID);
  private int invocationLabel;
  private int loopDepth;
  private boolean discards;
  private boolean loops;

  private Lowering(Linkage linkage) {
    this.linkage = linkage;
    variables = new Variables(code, linkage);
    expressions = new Expressions(code, linkage.stage(), this);
  }

  public static Lowered lower(Linkage linkage) {
    return new Lowering(linkage).invocation();
  }

  private Lowered invocation() {
    Map<Variable, List<Register>> outputs = new LinkedHashMap<>();
    code.block(
        label -> {
          invocationLabel = label;
          statements(linkage.initializers());
          call(MAIN, new ArrayList<>());
          outputs.putAll(variables.export());
        });
    Register discardedOutput = discards ? code.output(read(discarded)) : null;
    Register workOutput = loops ? code.output(read(loopWork)) : null;
    return new Lowered(
        code.finish(),
        variables.inputs,
        outputs,
        variables.uniforms,
        discardedOutput,
        workOutput,
        code.cost());
  }

  @Override
  public Place variable(Variable variable) {
    return variables.find(variable);
  }

  @Override
  public Value[] call(Signature signature, List<Value[]> arguments) {
    Definition function = linkage.function(signature);
    if (!inlining.add(signature)) {
      throw GlslException.invalid(signature + " calls itself, and GLSL has no recursion");
    }
    List<Place> parameters = new ArrayList<>();
    for (Variable parameter : function.parameters()) {
      Value[] argument = arguments.get(parameters.size());
      parameters.add(variables.declare(parameter, argument, !parameter.isAssigned()));
    }
    Frame caller = frame;
    frame = new Frame(signature.result());
    Value[] result = body(function);
    frame = caller;
    inlining.remove(signature);
    for (int i = 0; i < parameters.size(); i++) {
      if (signature.parameters().get(i).isWritten()) {
        arguments.set(i, parameters.get(i).load(code));
      }
    }
    return result;
  }

  private Value[] body(Definition function) {
    if (!function.returnsEarly()) {
      statements(function.body());
      return frame.result;
    }
    Memory cells = new Memory.InCells(code.declare(frame.result, false, false));
    Place result = Place.whole(cells, function.signature().result());
    frame.earlyResult = result;
    code.block(
        label -> {
          frame.returnLabel = label;
          statements(function.body());
        });
    return result.load(code);
  }

  private void statements(List<Statement> statements) {
    expressions.depth.enter();
    for (Statement statement : statements) {
      expressions.work.spend(1);
      statement(statement);
    }
    expressions.depth.leave();
  }

  private void statement(Statement statement) {
    if (statement instanceof Statement.Evaluate evaluate) {
      expressions.evaluate(evaluate.expression());
    } else if (statement instanceof Statement.Declare declare) {
      Expr initializer = declare.initializer();
      Value[] initial = initializer == null ? null : expressions.evaluate(initializer);
      variables.declare(declare.variable(), initial, !declare.variable().isAssigned());
    } else if (statement instanceof Statement.If branch) {
      code.branch(
          expressions.evaluate(branch.condition())[0],
          () -> statements(branch.whenTrue()),
          () -> statements(branch.whenFalse()));
    } else if (statement instanceof Statement.Loop loop) {
      breakable(() -> loop(loop));
    } else if (statement instanceof Statement.Switch choice) {
      breakable(() -> switchCases(choice));
    } else if (statement instanceof Statement.Return exit) {
      returnFromFunction(exit.value());
    } else if (statement == Statement.Jump.DISCARD) {
      discard();
    } else {
      code.exit(statement == Statement.Jump.BREAK ? frame.breakLabel : frame.continueLabel);
    }
  }

  private void breakable(Runnable body) {
    int outer = frame.breakLabel;
    expressions.depth.enter();
    code.block(
        label -> {
          frame.breakLabel = label;
          body.run();
        });
    expressions.depth.leave();
    frame.breakLabel = outer;
  }

  private void loop(Statement.Loop loop) {
    if (discards && linkage.needsDerivatives() && loopDepth == 0) {
      // The discard may be all that keeps a fragment from looping for ever.
      code.exitIf(read(discarded), invocationLabel);
    }
    int outer = frame.continueLabel;
    loops = true;
    loopDepth++;
    expressions.depth.enter();
    code.loop(
        () -> {
          int costBefore = code.cost();
          code.block(
              label -> {
                frame.continueLabel = label;
                statements(loop.body());
              });
          statements(loop.next());
          countWork(code.cost() - costBefore);
        });
    expressions.depth.leave();
    loopDepth--;
    frame.continueLabel = outer;
  }

  private void countWork(int cost) {
    Value total = code.apply(Op.ADD, read(loopWork), Value.of(cost));
    code.store(loopWork, 0, FIRST, total);
    code.exitIf(code.apply(Op.LESS, Value.of(Bounds.INVOCATION_WORK), total), invocationLabel);
  }

  /** Each case runs if its label matches, or if the one before it ran and did not jump. */
  private void switchCases(Statement.Switch choice) {
    Value selector = expressions.evaluate(choice.selector())[0];
    Value anyMatches = Value.of(0);
    for (Statement.Case option : choice.cases()) {
      expressions.work.spend(1);
      if (option.label() != null) {
        Value matches = code.apply(Op.EQUAL, selector, Value.of(option.label().intValue()));
        anyMatches = code.apply(Op.OR, anyMatches, matches);
      }
    }
    Value running = Value.of(0);
    for (Statement.Case option : choice.cases()) {
      Value matches =
          option.label() == null
              ? code.apply(Op.XOR, anyMatches, Value.of(1))
              : code.apply(Op.EQUAL, selector, Value.of(option.label().intValue()));
      running = code.apply(Op.OR, running, matches);
      List<Statement> body = hoistDeclarations(option.body());
      code.branch(running, () -> statements(body), () -> {});
    }
  }

  /** Starts a case's variables outside it, since the later cases see them too. */
  private List<Statement> hoistDeclarations(List<Statement> body) {
    List<Statement> rest = new ArrayList<>();
    expressions.work.spend(body.size());
    for (Statement statement : body) {
      if (!(statement instanceof Statement.Declare declare)) {
        rest.add(statement);
        continue;
      }
      Type type = variables.declare(declare.variable(), null, false).type();
      if (declare.initializer() != null) {
        Expr target = new Expr.Name(type, declare.variable());
        rest.add(new Statement.Evaluate(new Expr.Assign(type, target, declare.initializer())));
      }
    }
    return rest;
  }

  private void returnFromFunction(@Nullable Expr value) {
    Value[] result = value == null ? frame.result : expressions.evaluate(value);
    if (frame.earlyResult == null) {
      frame.result = result;
    } else {
      frame.earlyResult.store(code, result);
      code.exit(frame.returnLabel);
    }
  }

  /** Outside loops a discarded fragment runs on, so that its neighbors keep their derivatives. */
  private void discard() {
    discards = true;
    code.store(discarded, 0, FIRST, Value.of(1));
    if (!linkage.needsDerivatives() || loopDepth > 0) {
      code.exit(invocationLabel);
    }
  }

  private Value read(Cells cell) {
    return code.load(cell, 0, FIRST);
  }
}
