package dev.gltape.internal.glsl.tree;

import java.util.List;

/**
 * A function with its body.
 *
 * @param returnsEarly whether any return statement is not the last statement of the body
 */
public record Definition(
    Signature signature, List<Variable> parameters, List<Statement> body, boolean returnsEarly) {}
