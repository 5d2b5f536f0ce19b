/** The replay host, its client, and the protocol between them. */
@NullMarked
package dev.gltape.internal.remote;

import org.jspecify.annotations.NullMarked;
