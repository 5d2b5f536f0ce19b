package dev.gltape.internal.nativetap;

import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import java.util.Locale;
import java.util.stream.Collectors;

/** The C types through which the tap passes GL values. Every pointer is a {@code void *}. */
final class CTypes {
  private CTypes() {}

  static String of(Parameter parameter) {
    if (parameter.isPointer()) {
      return parameter.name().equals(Parameter.RESULT) ? "void *" : "const void *";
    }
    return switch (parameter.type()) {
      case VOID, FLOAT, DOUBLE -> parameter.type().name().toLowerCase(Locale.ROOT);
      default ->
          (parameter.type().isSignedInteger() ? "int" : "uint")
              + Byte.SIZE * parameter.type().size()
              + "_t";
    };
  }

  /** The type of a pointer to the command's function. */
  static String pointerTo(Command command) {
    String parameters =
        command.parameters().stream().map(CTypes::of).collect(Collectors.joining(", "));
    return "%s (*)(%s)".formatted(of(command.result()), parameters.isEmpty() ? "void" : parameters);
  }
}
