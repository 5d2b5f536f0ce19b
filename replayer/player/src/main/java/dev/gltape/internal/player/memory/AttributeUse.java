package dev.gltape.internal.player.memory;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.context.Reflection;
import dev.gltape.internal.rules.ArrayKind;
import dev.gltape.internal.rules.ClientArray;
import java.util.List;
import java.util.Optional;

/** Tells whether a program's vertex shader takes an attribute from an array. */
final class AttributeUse {
  private AttributeUse() {}

  /** Empty for a conventional array if the program has no attribute, as with no vertex shader. */
  static Optional<Boolean> isRead(GlContext context, int program, ClientArray array) {
    try (GlContext.Aside aside = context.aside()) {
      Reflection reflection = new Reflection(aside.driver(), context.features(), program);
      List<Reflection.Variable> attributes = reflection.attributes();
      for (Reflection.Variable attribute : attributes) {
        boolean matches =
            array.kind() == ArrayKind.GENERIC
                ? reflection.location(GL.GL_PROGRAM_INPUT, attribute.name()) == array.index()
                : attribute.name().equals(builtIn(array));
        if (matches) {
          return Optional.of(true);
        }
      }
      boolean isFixedFunction = attributes.isEmpty() && array.kind() != ArrayKind.GENERIC;
      return isFixedFunction ? Optional.empty() : Optional.of(false);
    }
  }

  private static String builtIn(ClientArray array) {
    return switch (array.kind()) {
      case VERTEX -> "gl_Vertex";
      case NORMAL -> "gl_Normal";
      case COLOR -> "gl_Color";
      case SECONDARY_COLOR -> "gl_SecondaryColor";
      case FOG_COORD -> "gl_FogCoord";
      case TEXTURE_COORD -> "gl_MultiTexCoord" + array.index();
      default -> "";
    };
  }
}
