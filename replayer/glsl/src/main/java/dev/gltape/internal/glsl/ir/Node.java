package dev.gltape.internal.glsl.ir;

import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.TextureMethod;
import dev.gltape.internal.glsl.language.TextureOperand;
import dev.gltape.internal.glsl.language.Type.Sampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A statement of the intermediate form. */
public sealed interface Node {
  /** What the node itself reads, apart from any nodes within it and from indexed cells. */
  default List<? extends Value> reads() {
    return List.of();
  }

  default List<Register> writes() {
    return List.of();
  }

  default List<List<Node>> bodies() {
    return List.of();
  }

  /** A scalar operation. */
  record Compute(Register target, Op op, List<Value> reads) implements Node {
    @Override
    public List<Register> writes() {
      return List.of(target);
    }
  }

  /** Reads the uniform word at {@code base + offset}, which is in range. */
  record LoadUniform(Register target, int base, Value offset) implements Node {
    @Override
    public List<Value> reads() {
      return List.of(offset);
    }

    @Override
    public List<Register> writes() {
      return List.of(target);
    }
  }

  /** Reads the cell at {@code base + offset}, which is in range. */
  record LoadCell(Register target, Cells cells, int base, Value offset) implements Node {
    @Override
    public List<Value> reads() {
      return List.of(offset);
    }

    @Override
    public List<Register> writes() {
      return List.of(target);
    }
  }

  /** Writes the cell at {@code base + offset}, which is in range. */
  record StoreCell(Cells cells, int base, Value offset, Value value) implements Node {
    @Override
    public List<Value> reads() {
      return List.of(offset, value);
    }
  }

  /** The difference between neighboring fragments' values. */
  record Derivative(Register target, Register operand, boolean vertical) implements Node {
    @Override
    public List<Value> reads() {
      return List.of(operand);
    }

    @Override
    public List<Register> writes() {
      return List.of(target);
    }
  }

  /** Reads four components from the texture of a unit. */
  record Texture(
      TextureMethod method,
      Sampler sampler,
      Value unit,
      Map<TextureOperand, Register> operands,
      List<Register> writes)
      implements Node {
    @Override
    public List<Value> reads() {
      List<Value> reads = new ArrayList<>(operands.values());
      reads.add(unit);
      return reads;
    }
  }

  /** Runs one body or the other. */
  record If(Register condition, List<Node> whenTrue, List<Node> whenFalse) implements Node {
    @Override
    public List<Value> reads() {
      return List.of(condition);
    }

    @Override
    public List<List<Node>> bodies() {
      return List.of(whenTrue, whenFalse);
    }
  }

  /** A body that an {@link Exit} with its label leaves. */
  record Block(int label, List<Node> body) implements Node {
    @Override
    public List<List<Node>> bodies() {
      return List.of(body);
    }
  }

  /** Repeats a body until an {@link Exit} leaves a block around it. */
  record Loop(List<Node> body) implements Node {
    @Override
    public List<List<Node>> bodies() {
      return List.of(body);
    }
  }

  /** Goes to the end of an enclosing block. */
  record Exit(int label) implements Node {}
}
