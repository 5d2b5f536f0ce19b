/** Native memory and native functions, reached without any native library of the agent's own. */
@NullMarked
package dev.gltape.internal.agent.foreign;

import org.jspecify.annotations.NullMarked;
