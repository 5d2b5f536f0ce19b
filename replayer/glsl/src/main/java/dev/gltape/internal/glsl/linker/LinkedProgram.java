package dev.gltape.internal.glsl.linker;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What linking makes. A stage without shaders is null.
 *
 * @param attributes the active ones, built-in or not
 * @param outputs the fragment shader's own
 * @param uniforms the active ones, with the members of blocks
 */
public record LinkedProgram(
    @Nullable LinkedStage vertex,
    @Nullable LinkedStage fragment,
    List<Binding> attributes,
    List<Binding> outputs,
    List<ActiveUniform> uniforms,
    List<UniformBlock> blocks,
    Capture capture) {}
