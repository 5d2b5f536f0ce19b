package dev.gltape.internal.glsl.tree;

import dev.gltape.internal.glsl.language.Dialect;
import java.util.List;
import java.util.Map;

/**
 * A shader that compiled.
 *
 * @param globals with the built-in variables that the shader names
 * @param constants the global ones, which are not variables
 * @param perVertex the members of gl_PerVertex; empty unless the shader redeclares it
 * @param initializers what gives globals their values where that is not a constant
 * @param needsDerivatives whether any function takes a derivative, as implicit levels of detail do
 */
public record Shader(
    Dialect dialect,
    List<Variable> globals,
    Map<String, Literal> constants,
    List<String> perVertex,
    List<Statement> initializers,
    List<Definition> functions,
    boolean needsDerivatives) {}
