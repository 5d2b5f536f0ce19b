package dev.gltape.internal.spec.shading;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.stage.FragmentStage;
import dev.gltape.internal.spec.stage.Shaders;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stages of the program that a context uses. */
public final class ProgramStages implements Shaders {
  private final GlContext gl;
  private final Supplier<Executable> current;

  /** {@code current} is asked at each draw, since linking again replaces the executable. */
  public ProgramStages(GlContext gl, Supplier<Executable> current) {
    this.gl = gl;
    this.current = current;
  }

  @Override
  public @Nullable VertexStage vertexStage() {
    Executable executable = current.get();
    GlError.checkOperation(executable.samplersAgree());
    ShaderVertexStage stage = executable.vertex();
    if (stage != null) {
      stage.prepare(gl);
    }
    return stage;
  }

  @Override
  public @Nullable FragmentStage fragmentStage() {
    Executable executable = current.get();
    GlError.checkOperation(executable.samplersAgree());
    FragmentProgram program = executable.fragment();
    return program == null ? null : program.prepare(gl);
  }
}
