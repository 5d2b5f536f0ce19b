package dev.gltape.internal.table.tools;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the Java classes {@code GL} (constants) and {@code Op} (command ids) at build time. */
public final class ConstantsGenerator {
  private static final String CLASS =
      """
      package dev.gltape.internal.gl;

      /** %s Generated from the API table. */
      public final class %s {
        private %2$s() {}

      %s}
      """;

  private ConstantsGenerator() {}

  /** Argument: the source root to write to. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0], "dev/gltape/internal/gl"));
    List<String> names = ApiTable.names();
    write(
        folder,
        "Op",
        "Command ids.",
        IntStream.range(0, names.size()).mapToObj(id -> "int " + names.get(id) + " = " + id));
    write(
        folder,
        "GL",
        "GL constants.",
        ConstantTable.constants().stream().map(ConstantsGenerator::declaration));
  }

  private static String declaration(Constant constant) {
    String form = constant.value() >>> Integer.SIZE == 0 ? "int %s = 0x%X" : "long %s = 0x%XL";
    return String.format(form, constant.name(), constant.value());
  }

  private static void write(Path folder, String name, String summary, Stream<String> fields)
      throws IOException {
    String body =
        fields.map(field -> "  public static final " + field + ";\n").collect(Collectors.joining());
    String source = CLASS.formatted(summary, name, body);
    Path file = folder.resolve(name + ".java");
    // An untouched file keeps incremental builds incremental.
    if (!Files.exists(file) || !Files.readString(file).equals(source)) {
      Files.writeString(file, source);
    }
  }
}
