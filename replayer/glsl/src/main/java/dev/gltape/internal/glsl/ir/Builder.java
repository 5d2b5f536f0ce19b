package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.ir.Value.Constant;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.ir.Value.Uniform;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.language.Type.Sampler;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds {@link Code}. On the way it folds constants, moves what depends only on uniforms out of
 * the invocations, reuses results, and forwards what was stored in a variable to its readers.
 */
public final class Builder {
  /** What reading a texture costs, in scalar operations. */
  private static final int TEXTURE_COST = 32;

  private record Computation(Op op, List<Value> operands) {}

  private final Budget operations = new Budget(Bounds.OPERATIONS, "operations in a shader");
  private final Map<Computation, Cells.Known> computed = new HashMap<>();
  private final List<Code.Derived> derived = new ArrayList<>();
  private final Map<Integer, Integer> constantWords = new HashMap<>();
  private final Scope entry = new Scope(0);
  private Scope scope = new Scope(0);
  private int registers;
  private int labels;
  private int words;

  public Code finish() {
    List<Node> body = new ArrayList<>(entry.nodes);
    body.addAll(scope.nodes);
    return new Code(body, derived, constantWords, registers, labels, words);
  }

  /** The cost so far in scalar operations, with each loop's body counted once. */
  public int cost() {
    return operations.spent();
  }

  public Value apply(Op op, Value... operands) {
    Kind operandKind = operands[operands.length - 1].kind();
    Kind kind = op.result(operandKind);
    int[] bits = new int[3];
    boolean constant = true;
    boolean uniform = true;
    for (int i = 0; i < operands.length; i++) {
      bits[i] = operands[i] instanceof Constant known ? known.bits() : 0;
      constant &= operands[i] instanceof Constant;
      uniform &= !(operands[i] instanceof Register);
    }
    if (constant) {
      return new Constant(kind, op.evaluate(operandKind, bits[0], bits[1], bits[2]));
    }
    Value simpler = simplify(op, operands);
    if (simpler != null) {
      return simpler;
    }
    Computation computation = new Computation(op, List.of(operands));
    Cells.Known earlier = computed.get(computation);
    if (earlier != null && earlier.scope().open) {
      return earlier.value();
    }
    Value result = uniform ? derive(computation, kind) : compute(op, kind, operands);
    computed.put(computation, new Cells.Known(result, uniform ? entry : scope));
    return result;
  }

  /** A register that the pipeline fills before each invocation. */
  public Register input(Kind kind) {
    return new Register(kind, registers++, false);
  }

  /** A register of its own that holds a value, for the pipeline to read. */
  public Register output(Value value) {
    return compute(Op.MOVE, value.kind(), value);
  }

  /** Reserves uniform words, and gives the index of the first. */
  public int reserveUniforms(int count) {
    words += count;
    Budget.check(words, Bounds.OPERATIONS, "uniform values in a shader");
    return words - count;
  }

  /** Keeps constants among the uniform words, and gives the index of the first. */
  public int constantTable(Value[] constants) {
    int base = reserveUniforms(constants.length);
    for (int i = 0; i < constants.length; i++) {
      constantWords.put(base + i, ((Constant) constants[i]).bits());
    }
    return base;
  }

  public Value loadUniform(Kind kind, int base, Value offset) {
    if (offset instanceof Constant known) {
      return new Uniform(kind, base + known.bits());
    }
    Register target = input(kind);
    emit(scope, new Node.LoadUniform(target, base, offset));
    return target;
  }

  /** Starts a variable here, or for a {@code global} one where the invocation starts. */
  public Cells declare(Value[] initial, boolean global, boolean neverWritten) {
    List<Register> cellRegisters = new ArrayList<>(initial.length);
    for (Value value : initial) {
      cellRegisters.add(new Register(value.kind(), registers++, true));
    }
    Cells cells = new Cells(cellRegisters, neverWritten);
    for (int i = 0; i < initial.length; i++) {
      write(global ? entry : scope, cells, i, initial[i]);
    }
    return cells;
  }

  public Value load(Cells cells, int base, Value offset) {
    if (!(offset instanceof Constant constant)) {
      Register target = input(cells.registers().get(base).kind());
      emit(scope, new Node.LoadCell(target, cells, base, offset));
      return target;
    }
    int index = base + constant.bits();
    Cells.Known known = cells.known.get(index);
    // A loop that was entered since may change the cell further down, and then come back here.
    if (known != null
        && known.scope().open
        && (cells.neverWritten || known.scope().loopDepth == scope.loopDepth)) {
      return known.value();
    }
    Value value = output(cells.registers().get(index));
    cells.known.put(index, new Cells.Known(value, scope));
    return value;
  }

  public void store(Cells cells, int base, Value offset, Value value) {
    if (offset instanceof Constant constant) {
      write(scope, cells, base + constant.bits(), value);
    } else {
      emit(scope, new Node.StoreCell(cells, base, offset, value));
      cells.known = new HashMap<>();
    }
  }

  public Value derivative(Value operand, boolean vertical) {
    if (!(operand instanceof Register register)) {
      return Value.of(0f);
    }
    Register target = input(Kind.FLOAT);
    emit(scope, new Node.Derivative(target, register, vertical));
    return target;
  }

  /** Gives four components of the given kind. */
  public Value[] texture(
      TextureMethod method,
      Sampler sampler,
      Value unit,
      Map<TextureOperand, Value> operands,
      Kind kind) {
    Map<TextureOperand, Register> held = new EnumMap<>(TextureOperand.class);
    operands.forEach((name, value) -> held.put(name, inRegister(value)));
    Value source = unit instanceof Uniform ? unit : inRegister(unit);
    List<Register> results = List.of(input(kind), input(kind), input(kind), input(kind));
    operations.spend(TEXTURE_COST);
    emit(scope, new Node.Texture(method, sampler, source, held, results));
    return results.toArray(Value[]::new);
  }

  public void branch(Value condition, Runnable whenTrue, Runnable whenFalse) {
    if (condition instanceof Constant known) {
      nested(scope.loopDepth, known.bits() != 0 ? whenTrue : whenFalse).forEach(scope.nodes::add);
      return;
    }
    Register test = inRegister(condition);
    List<Node> first = nested(scope.loopDepth, whenTrue);
    emit(scope, new Node.If(test, first, nested(scope.loopDepth, whenFalse)));
  }

  /** Builds a block; {@code body} is given the label with which to {@link #exit} it. */
  public void block(IntConsumer body) {
    int label = labels++;
    emit(scope, new Node.Block(label, nested(scope.loopDepth, () -> body.accept(label))));
  }

  public void loop(Runnable body) {
    emit(scope, new Node.Loop(nested(scope.loopDepth + 1, body)));
  }

  public void exit(int label) {
    emit(scope, new Node.Exit(label));
  }

  public void exitIf(Value condition, int label) {
    branch(condition, () -> exit(label), () -> {});
  }

  private List<Node> nested(int loopDepth, Runnable body) {
    Scope outer = scope;
    Scope inner = new Scope(loopDepth);
    scope = inner;
    body.run();
    inner.open = false;
    scope = outer;
    return inner.nodes;
  }

  private static @Nullable Value simplify(Op op, Value[] operands) {
    if (op == Op.SELECT && operands[0] instanceof Constant condition) {
      return operands[condition.bits() != 0 ? 1 : 2];
    }
    boolean floats = operands[0].kind() == Kind.FLOAT;
    Value neutral =
        switch (op) {
          case MULTIPLY, DIVIDE -> floats ? Value.of(1f) : Value.of(1);
          case ADD, SUBTRACT, OR -> new Constant(operands[0].kind(), 0);
          default -> null;
        };
    if (neutral == null) {
      return null;
    }
    if (operands[1].equals(neutral)) {
      return operands[0];
    }
    return op != Op.DIVIDE && op != Op.SUBTRACT && operands[0].equals(neutral) ? operands[1] : null;
  }

  private Register inRegister(Value value) {
    return value instanceof Register register ? register : output(value);
  }

  private Value derive(Computation computation, Kind kind) {
    Uniform result = new Uniform(kind, reserveUniforms(1));
    derived.add(new Code.Derived(result.word(), computation.op(), computation.operands()));
    return result;
  }

  private Register compute(Op op, Kind kind, Value... operands) {
    Register target = input(kind);
    emit(scope, new Node.Compute(target, op, List.of(operands)));
    return target;
  }

  private void write(Scope where, Cells cells, int index, Value value) {
    emit(where, new Node.Compute(cells.registers().get(index), Op.MOVE, List.of(value)));
    cells.known.put(index, new Cells.Known(value, where));
  }

  private void emit(Scope where, Node node) {
    operations.spend(1);
    where.nodes.add(node);
  }
}
