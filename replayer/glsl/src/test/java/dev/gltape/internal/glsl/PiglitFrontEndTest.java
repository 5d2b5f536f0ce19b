package dev.gltape.internal.glsl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.glsl.tree.Shader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Holds the compiler and linker against the expectations in piglit's shader files (Debian's piglit
 * package), and has the JVM verify the classes generated for each program.
 */
@Tag("opt-in")
class PiglitFrontEndTest {
  private static final Path PIGLIT = Path.of("/usr/lib/x86_64-linux-gnu/piglit");
  private static final Pattern COVERED =
      Pattern.compile(".*/(glsl-(1\\.[1-5]0|3\\.30|es-[13]\\.00)|glslparsertest|tests/shaders)/.*");
  private static final Pattern EXPECTATION = Pattern.compile("expect_result: *(\\w+)");
  private static final Pattern PARSER_VERSION = Pattern.compile("glsl_version: *(\\d)\\.(\\d\\d)");
  private static final Pattern RUNNER_VERSION =
      Pattern.compile("GLSL (ES )?[>=]=? *(\\d)\\.(\\d\\d)");
  private static final Pattern SECTION =
      Pattern.compile(
          "^\\[(vertex|fragment) shader]$(.*?)(?=^\\[[a-z ]+]|\\z)",
          Pattern.MULTILINE | Pattern.DOTALL);
  private static final Pattern OUT_OF_SCOPE =
      Pattern.compile("require_extensions: *\\S|(?m)^\\[(geometry|tess|compute)|(?m)^GL_(?!MAX)");

  private final List<String> disagreements = new ArrayList<>();
  private int judged;

  @Test
  void compilesWhatPiglitExpectsToCompile() throws IOException {
    for (Path file : files(".vert", ".frag")) {
      String text = Files.readString(file, ISO_8859_1);
      Matcher expectation = EXPECTATION.matcher(text);
      Matcher version = PARSER_VERSION.matcher(text);
      if (expectation.find() && version.find() && !OUT_OF_SCOPE.matcher(text).find()) {
        Stage stage = file.toString().endsWith(".vert") ? Stage.VERTEX : Stage.FRAGMENT;
        int number = Integer.parseInt(version.group(1) + version.group(2));
        Environment environment = environment(number == 100 || number == 300, number, text);
        judge(
            file,
            expectation.group(1).equals("pass"),
            () -> {
              Shader shader = Glsl.compile(text, stage, environment);
              if (text.contains("check_link: true") && !shader.dialect().isEs()) {
                link(List.of(shader), environment);
              }
            });
      }
    }
    report(3500);
  }

  @Test
  void linksWhatPiglitExpectsToLink() throws IOException {
    for (Path file : files(".shader_test")) {
      String text = Files.readString(file, ISO_8859_1);
      Matcher version = RUNNER_VERSION.matcher(text);
      if (version.find() && !OUT_OF_SCOPE.matcher(text).find() && !text.contains("passthrough]")) {
        int number = Integer.parseInt(version.group(2) + version.group(3));
        boolean es = version.group(1) != null;
        String directive = "#version " + number + (es && number > 100 ? " es" : "");
        Environment environment = environment(es, number, text);
        judge(
            file,
            !text.contains("\nlink error"),
            () -> link(shaders(text, directive, environment), environment));
      }
    }
    report(4500);
  }

  private static List<Shader> shaders(String text, String directive, Environment environment) {
    List<Shader> shaders = new ArrayList<>();
    for (Matcher section = SECTION.matcher(text); section.find(); ) {
      String source = section.group(2);
      Stage stage = section.group(1).equals("vertex") ? Stage.VERTEX : Stage.FRAGMENT;
      shaders.add(
          Glsl.compile(
              source.contains("#version ") ? source : directive + source, stage, environment));
    }
    return shaders;
  }

  private static void link(List<Shader> shaders, Environment environment) {
    LinkedProgram program = Linker.link(shaders, new Requests(), environment);
    Stream.of(program.vertex(), program.fragment())
        .filter(Objects::nonNull)
        .forEach(LinkedStage::kernel);
  }

  private static Environment environment(boolean es, int version, String text) {
    boolean core = version >= 140 && !text.contains("COMPAT") && !text.contains("compatibility");
    return Environments.of(
        es ? Environment.Api.ES : core ? Environment.Api.CORE : Environment.Api.COMPATIBILITY);
  }

  private void judge(Path file, boolean valid, Runnable build) {
    judged++;
    try {
      build.run();
      if (!valid) {
        disagreements.add(PIGLIT.relativize(file) + ": accepted");
      }
    } catch (GlslException e) {
      if (valid) {
        disagreements.add(PIGLIT.relativize(file) + ": " + e.getMessage());
      }
    }
  }

  private void report(int least) {
    disagreements.forEach(System.out::println);
    System.out.printf("agreed on %d of %d files%n", judged - disagreements.size(), judged);
    assertThat(judged).isGreaterThan(least);
    assertThat(disagreements.size()).isLessThan(judged / 100);
  }

  private static List<Path> files(String... endings) throws IOException {
    try (Stream<Path> all = Files.walk(PIGLIT)) {
      return all.filter(file -> Stream.of(endings).anyMatch(file.toString()::endsWith))
          .filter(file -> COVERED.matcher(file.toString()).matches())
          .sorted()
          .toList();
    }
  }
}
