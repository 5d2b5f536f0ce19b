package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A buffer object. */
public final class Buffer extends GlObject {
  /** A range that is mapped, and the address that was given out for its start. */
  public record Mapping(long address, int offset, int length, int access) {}

  /** Little-endian. Drawing that is still queued never reads it. */
  public ByteBuffer data = Memory.allocate(0);

  /** Goes up with each change to the data, so that copies know when they are stale. */
  public int version;

  public int usage = GL_STATIC_DRAW;
  public int storageFlags;
  public boolean immutable;
  public int access = GL_READ_WRITE;
  public @Nullable Mapping mapping;

  public Buffer(int name) {
    super(name);
  }

  public int size() {
    return data.limit();
  }

  /** Whether it is mapped in a way that forbids the GL to use it. */
  public boolean isLocked() {
    return mapping != null && (mapping.access() & GL_MAP_PERSISTENT_BIT) == 0;
  }

  /** A view of the data from an offset on; empty when the offset is outside. */
  public ByteBuffer from(long offset) {
    int start = offset < 0 || offset > size() ? size() : (int) offset;
    return data.slice(start, size() - start).order(data.order());
  }
}
