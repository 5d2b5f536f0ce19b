package dev.gltape.internal.player;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * A GL implementation with its window system, driven from one thread for one replay. It behaves as
 * a driver does and knows nothing of traces: the player remaps names, and reads state, limits and
 * errors by executing ordinary queries. What it cannot do is a {@link TargetException}.
 */
public interface Backend extends AutoCloseable {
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

  void swap(int surface);

  /**
   * Runs a call on the current context, fills its outputs and sets its result.
   *
   * <p>Each input pointer with memory holds at least what the call reads, and each output pointer
   * with memory is writable and at least as long as what it writes. A pointer without memory is
   * null, an offset into a bound buffer, or an address that only {@link Call#clientMemory} can
   * resolve: a vertex array's pointer is never memory, and each draw brings the regions that it
   * reads. Keep none of the call's memory after returning.
   */
  void execute(Call call);

  /** Writes into a live mapping, at an address inside a range that a map call here returned. */
  void writeMapped(long address, ByteBuffer data);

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
