package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Dialect;
import java.util.List;

/**
 * A shader that compiled.
 *
 * @param globals with the built-in variables that the shader names
 * @param initializers what gives globals their values where that is not a constant
 * @param needsDerivatives whether any function takes a derivative, as implicit levels of detail do
 */
public record Shader(
    Dialect dialect,
    List<Variable> globals,
    List<Statement> initializers,
    List<Definition> functions,
    boolean needsDerivatives) {}
