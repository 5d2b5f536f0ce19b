/** The JVM tap: a Java agent that writes an LWJGL program's GL calls into the ring. */
@NullMarked
package dev.gltape.internal.agent;

import org.jspecify.annotations.NullMarked;
