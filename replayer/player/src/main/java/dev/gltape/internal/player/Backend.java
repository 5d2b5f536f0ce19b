package dev.gltape.internal.player;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A GL implementation with its window system, driven from one thread for one replay. It behaves as
 * a driver does and knows nothing of traces: the player remaps names, and reads state, limits and
 * errors by executing ordinary queries. What it cannot do is a {@link TargetException}.
 */
public interface Backend extends AutoCloseable {
  long ARRAY_REACH = 1 << 28;

  /**
   * Creates a surface, or resizes the one with this id and keeps the pixels at its lower left. New
   * pixels have colour 0, depth 1 and stencil 0.
   */
  void defineSurface(Surface surface);

  void destroySurface(int id);

  void createContext(Context context);

  void destroyContext(int id);

  /** A context's viewport and scissor box take the size of the first surface that it is given. */
  void makeCurrent(MakeCurrent binding);

  /** Called first, with where to say that something will not look as it was recorded. */
  default void warnThrough(Consumer<String> listener) {}

  /** Says what the current context ran on when it was recorded, if the trace knows. */
  default void recordedOn(Device device) {}

  void swap(int surface);

  /**
   * Runs a call on the current context, fills its outputs and sets its result.
   *
   * <p>Each input pointer with memory holds at least what the call reads, and each output pointer
   * with memory is writable and at least as long as what it writes. A pointer without memory is
   * null, an offset into a bound buffer, or comes from {@link #placeArray}: a vertex array's
   * pointer is never memory, and each draw brings the regions that it reads. A feedback or
   * selection buffer is never memory either; the back end provides it. Keep none of the call's
   * memory after returning.
   */
  void execute(Call call);

  /**
   * The pointer that stands here for an address of client memory. From it, a draw reads at most
   * {@link #ARRAY_REACH} bytes on, and only what its {@link Call#clientMemory} holds.
   */
  default long placeArray(long address) {
    return address;
  }

  /** The inverse of {@link #placeArray}; 0 for a pointer that did not come from there. */
  default long arrayAddress(long pointer) {
    return pointer;
  }

  /** Writes into a live mapping, at an address inside a range that a map call here returned. */
  void writeMapped(long address, ByteBuffer data);

  /** The bytes of a live mapping; null if they cannot be seen. ES reads buffers in no other way. */
  default @Nullable ByteBuffer readMapped(long address, int length) {
    return null;
  }

  /**
   * The pixels of a surface's drawing buffer (the back one, if it has two), multisampling resolved.
   * Changes no GL state. Hashes are left to the player.
   */
  List<Image> readSurface(int surface, boolean depthAndStencil);

  /** As {@link #readSurface}, for each attachment of the bound draw framebuffer. */
  List<Image> readDrawFramebuffer(boolean depthAndStencil);

  @Override
  void close();
}
