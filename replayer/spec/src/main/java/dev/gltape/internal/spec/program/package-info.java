/** Shader and program objects, uniforms, and the stages that run shaders. */
@NullMarked
package dev.gltape.internal.spec.program;

import org.jspecify.annotations.NullMarked;
