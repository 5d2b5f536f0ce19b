package dev.gltape.internal.glsl.lowering;

import dev.gltape.internal.glsl.ir.Code;
import dev.gltape.internal.glsl.ir.Value.Register;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.tree.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stage as scalar operations, with the globals that main reaches.
 *
 * @param uniforms the first uniform word of each
 * @param discarded true for an invocation that ran a discard; null if there is none to run
 * @param loopWork the scalar operations that an invocation ran in loops; null without loops. Above
 *     {@link Bounds#INVOCATION_WORK}, the invocation was cut short.
 * @param cost the scalar operations of an invocation, with each loop's body counted once
 */
public record Lowered(
    Code code,
    Map<Variable, List<Register>> inputs,
    Map<Variable, List<Register>> outputs,
    Map<Variable, Integer> uniforms,
    @Nullable Register discarded,
    @Nullable Register loopWork,
    int cost) {}
