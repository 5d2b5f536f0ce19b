package dev.gltape.internal.glsl.linker;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Budget;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.language.Type.Numeric;
import dev.gltape.internal.glsl.language.Type.Struct;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Splits uniform variables into the uniforms that the GL lists, and lays out blocks by std140. */
final class UniformLister {
  private static final int VEC4_BYTES = 16;

  final List<ActiveUniform> uniforms = new ArrayList<>();
  final List<UniformBlock> blocks = new ArrayList<>();

  private final Budget names = new Budget(Bounds.NAME_CHARACTERS, "characters in uniforms' names");
  private final int maxBlockBytes;
  private int nextByte;

  UniformLister(int maxBlockBytes) {
    this.maxBlockBytes = maxBlockBytes;
  }

  void add(Variable variable) {
    if (!variable.isBlock()) {
      visit(variable, variable.name(), variable.type(), 0, false);
      return;
    }
    Struct block = (Struct) variable.type().withoutArray();
    String prefix = variable.kind() == Variable.Kind.BLOCK ? "" : variable.name() + ".";
    int first = uniforms.size();
    nextByte = 0;
    for (Type.Field member : block.fields()) {
      boolean rowMajor = member.qualifiers().layoutValue("row_major") == 1;
      int asked = member.qualifiers().layoutValue("offset");
      int firstPart = uniforms.size();
      nextByte = Math.max(nextByte, asked);
      visit(variable, prefix + member.name(), member.type(), member.offset(), rowMajor);
      if (asked >= 0
          && Objects.requireNonNull(uniforms.get(firstPart).layout()).offset() != asked) {
        throw GlslException.invalid(
            "the offset of '" + member.name() + "' is misaligned, or within an earlier member");
      }
    }
    align(VEC4_BYTES);
    if (nextByte > maxBlockBytes) {
      throw GlslException.invalid("block '" + block + "' exceeds GL_MAX_UNIFORM_BLOCK_SIZE");
    }
    List<ActiveUniform> members = List.copyOf(uniforms.subList(first, uniforms.size()));
    for (int scalar = 0; scalar < variable.type().size(); scalar += block.size()) {
      String index = variable.type() instanceof Type.Array ? "[" + scalar / block.size() + "]" : "";
      blocks.add(new UniformBlock(variable.name() + index, variable, scalar, nextByte, members));
    }
  }

  private void visit(Variable variable, String name, Type type, int offset, boolean rowMajor) {
    names.spend(name.length());
    if (!(type.withoutArray() instanceof Struct struct)) {
      ActiveUniform.Layout layout = variable.isBlock() ? place(type, rowMajor) : null;
      uniforms.add(new ActiveUniform(name, type, variable, offset, layout));
    } else if (type instanceof Type.Array array) {
      for (int i = 0; i < array.length(); i++) {
        visit(variable, name + "[" + i + "]", struct, offset + i * struct.size(), rowMajor);
      }
    } else {
      align(VEC4_BYTES);
      for (Type.Field field : struct.fields()) {
        visit(variable, name + "." + field.name(), field.type(), offset + field.offset(), rowMajor);
      }
      align(VEC4_BYTES);
    }
  }

  private ActiveUniform.Layout place(Type type, boolean rowMajor) {
    Numeric element = (Numeric) type.withoutArray();
    boolean isArray = type instanceof Type.Array;
    boolean matrix = element.isMatrix();
    int vectors = matrix && rowMajor ? element.rows() : element.columns();
    int bytes = isArray || matrix ? vectors * VEC4_BYTES : element.rows() * Float.BYTES;
    align(bytes > 2 * Float.BYTES ? VEC4_BYTES : bytes);
    int offset = nextByte;
    nextByte += bytes * (type.size() / element.size());
    return new ActiveUniform.Layout(
        offset, isArray ? bytes : 0, matrix ? VEC4_BYTES : 0, matrix && rowMajor);
  }

  private void align(int bytes) {
    nextByte = (nextByte + bytes - 1) / bytes * bytes;
  }
}
