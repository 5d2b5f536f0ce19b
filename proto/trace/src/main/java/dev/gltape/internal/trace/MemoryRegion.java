package dev.gltape.internal.trace;

import java.nio.ByteBuffer;

/** Bytes of the recorded program's own memory, at the address that they had there. */
public record MemoryRegion(long address, ByteBuffer bytes) {}
