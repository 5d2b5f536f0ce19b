package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A shader that redeclares gl_PerVertex has just those built-in outputs, and only as given there.
 */
final class PerVertex {
  private List<String> members = List.of();
  private @Nullable String redeclaredAlone;

  List<String> members() {
    return members;
  }

  void noteBlock(Type.Struct block) {
    members = block.fields().stream().map(Type.Field::name).toList();
  }

  /** Notes a variable that is redeclared outside any block. */
  void noteRedeclared(Variable variable) {
    redeclaredAlone = isBuiltInOutput(variable) ? variable.name() : redeclaredAlone;
  }

  /** Call at the end of the shader. */
  void check(List<Variable> globals) {
    if (members.isEmpty()) {
      return;
    }
    if (redeclaredAlone != null) {
      throw GlslException.invalid("'" + redeclaredAlone + "' is redeclared outside gl_PerVertex");
    }
    for (Variable variable : globals) {
      if (isBuiltInOutput(variable) && variable.isUsed() && !members.contains(variable.name())) {
        throw GlslException.invalid("'" + variable.name() + "' is left out of gl_PerVertex");
      }
    }
  }

  private static boolean isBuiltInOutput(Variable variable) {
    return variable.isBuiltIn() && variable.storage() == Storage.OUT;
  }
}
