/**
 * Rewrites LWJGL's classes as they load, so that each call into a driver passes the tap's hooks.
 */
@NullMarked
package dev.gltape.internal.agent.weave;

import org.jspecify.annotations.NullMarked;
