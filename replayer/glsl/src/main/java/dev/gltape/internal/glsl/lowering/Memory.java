package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Kind;
import dev.gltape.internal.glsl.ir.Value;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What holds the scalars of a variable or of a value. One is at {@code base + offset}. */
sealed interface Memory {
  Value load(Builder code, Kind kind, int base, Value offset);

  /** A variable that is not a uniform. */
  record InCells(Cells cells) implements Memory {
    @Override
    public Value load(Builder code, Kind kind, int base, Value offset) {
      return code.load(cells, base, offset);
    }
  }

  /** A uniform variable, from its first word on. */
  record InUniforms(int word) implements Memory {
    @Override
    public Value load(Builder code, Kind kind, int base, Value offset) {
      return code.loadUniform(kind, word + base, offset);
    }
  }

  /** A value that is in no variable. It is copied to memory only if a variable index needs that. */
  final class Unnamed implements Memory {
    private final Value[] values;
    private @Nullable Memory copy;

    Unnamed(Value[] values) {
      this.values = values;
    }

    @Override
    public Value load(Builder code, Kind kind, int base, Value offset) {
      if (offset instanceof Value.Constant known) {
        return values[base + known.bits()];
      }
      if (copy == null) {
        copy =
            Arrays.stream(values).allMatch(Value.Constant.class::isInstance)
                ? new InUniforms(code.constantTable(values))
                : new InCells(code.declare(values, false, true));
      }
      return copy.load(code, kind, base, offset);
    }
  }
}
