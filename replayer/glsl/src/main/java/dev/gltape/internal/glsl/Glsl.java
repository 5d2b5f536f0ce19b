package dev.gltape.internal.glsl;

import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.lowering.ConstantFolder;
import dev.gltape.internal.glsl.parser.Parser;
import dev.gltape.internal.glsl.preprocessor.Preprocessor;
import dev.gltape.internal.glsl.tree.Shader;

/** Compiles shaders. {@link Linker} then joins them into a program. */
public final class Glsl {
  private Glsl() {}

  /**
   * Preprocesses, parses and checks a shader.
   *
   * @throws GlslException with the info log as its message
   */
  public static Shader compile(String source, Stage stage, Environment environment) {
    Preprocessor.Result text = Preprocessor.run(source, stage, environment.api());
    try {
      return Parser.parse(text.tokens(), text.dialect(), environment, new ConstantFolder(stage));
    } catch (GlslException e) {
      if (!text.dialect().isComplete()) {
        throw e.perhapsNeeding(text.dialect() + ", which is supported only in part");
      }
      if (!text.missingExtensions().isEmpty()) {
        throw e.perhapsNeeding(text.missingExtensions().get(0) + ", which is not supported");
      }
      throw e;
    }
  }
}
