package dev.gltape.internal.fuzz;

import dev.gltape.internal.glsl.Glsl;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedProgram;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.glsl.linker.UniformBlock;
import dev.gltape.internal.glsl.tree.Shader;
import dev.gltape.internal.support.SafeText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Jazzer's target for the GLSL compiler: any text either runs or gives a GlslException. */
public final class ShaderFuzzer {
  private static final Environment ENVIRONMENT =
      new Environment(
          Environment.Api.COMPATIBILITY,
          name -> name.contains("_MIN_") ? -8 : name.matches(".*(COMPONENTS|SIZE)") ? 1024 : 8);

  private ShaderFuzzer() {}

  /** The input is shaders with a NUL between, vertex and fragment by turns. Any may be empty. */
  public static void fuzzerTestOneInput(byte[] input) {
    String[] sources = new String(input, StandardCharsets.ISO_8859_1).split("\0", -1);
    try {
      List<Shader> shaders = new ArrayList<>();
      for (int i = 0; i < sources.length; i++) {
        if (!sources[i].isEmpty()) {
          Stage stage = i % 2 == 0 ? Stage.VERTEX : Stage.FRAGMENT;
          shaders.add(Glsl.compile(sources[i], stage, ENVIRONMENT));
        }
      }
      LinkedProgram program = Linker.link(shaders, new Requests(), ENVIRONMENT);
      program.blocks().forEach(UniformBlock::scalarOffsets);
      Stream.of(program.vertex(), program.fragment())
          .filter(Objects::nonNull)
          .forEach(ShaderFuzzer::run);
    } catch (GlslException e) {
      if (!e.getMessage().chars().allMatch(c -> c == '\n' || SafeText.isPrintable(c))) {
        throw new AssertionError("the info log is not printable", e);
      }
    }
  }

  private static void run(LinkedStage stage) {
    float[] uniforms = stage.code().newUniforms();
    stage.code().derive(uniforms);
    stage.kernel().newLanes().run(1, 0, uniforms, (access, unit, lanes, mask) -> {});
  }
}
