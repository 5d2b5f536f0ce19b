package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Type;
import java.util.List;
import java.util.stream.Collectors;

/** How a function, built in or not, is called. */
public record Signature(String name, Type result, List<Parameter> parameters) {
  /** A parameter, whose direction is IN, OUT or INOUT. */
  public record Parameter(Type type, Qualifiers.Storage direction, boolean constant) {
    public static Parameter in(Type type) {
      return new Parameter(type, Qualifiers.Storage.IN, false);
    }

    public boolean isRead() {
      return direction != Qualifiers.Storage.OUT;
    }

    public boolean isWritten() {
      return direction != Qualifiers.Storage.IN;
    }
  }

  public static String describe(String name, List<Type> types) {
    return types.stream().map(Type::toString).collect(Collectors.joining(", ", name + "(", ")"));
  }

  public List<Type> parameterTypes() {
    return parameters.stream().map(Parameter::type).toList();
  }

  /** The name and parameter types, which tell a function from every other. */
  @Override
  public String toString() {
    return describe(name, parameterTypes());
  }
}
