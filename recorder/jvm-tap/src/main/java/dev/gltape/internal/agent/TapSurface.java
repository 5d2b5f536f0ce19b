package dev.gltape.internal.agent;

import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.EventWriter.ImageShape;
import dev.gltape.internal.ring.EventWriter.SurfaceFormat;
import dev.gltape.internal.ring.Records;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A window or pbuffer. It enters the trace when it is first made current. */
final class TapSurface extends Lifetime {
  /** Until the program draws on it, it holds whatever the memory did. */
  boolean hasPicture;

  boolean wasSwapped;

  private final LongSupplier windowSize;
  private @Nullable SurfaceFormat format;
  private long size;

  /** The supplier gives a {@link #size(int, int)}, on any thread. It is first asked now. */
  TapSurface(LongSupplier windowSize) {
    super(Tap.get().nextSurfaceId());
    this.windowSize = windowSize;
    this.size = windowSize.getAsLong();
  }

  /** Both dimensions in one number, so that they change together and without allocation. */
  static long size(int width, int height) {
    return (long) width << Integer.SIZE | Integer.toUnsignedLong(height);
  }

  boolean isDefined() {
    return format != null;
  }

  ImageShape colorImage() {
    int bits = format == null ? 0 : format.redBits();
    return new ImageShape(0, width(), height(), Records.FORMAT_RGBA8, bits);
  }

  /** The view is that of the context that has just been bound to this surface. */
  void define(ContextView view, EventWriter events) {
    if (format == null) {
      format = new FramebufferFormats(view).surface();
      events.surface(id(), width(), height(), format);
    }
  }

  /**
   * Records a new size once the driver has taken it up, which may be a frame after the window did.
   * A minimized window reports no size, and keeps the one that it had.
   *
   * @param isRead whether the current context reads from this surface, and so can measure it
   */
  void followSize(ContextView view, boolean isRead, EventWriter events) {
    long present = windowSize.getAsLong();
    if (present == size || (int) present <= 0 || present >>> Integer.SIZE == 0 || format == null) {
      return;
    }
    if (!(isRead
        && view.acceptsAnyCall()
        && new PixelReader(view).surfaceMeasures(width(), height()))) {
      size = present;
      events.surface(id(), width(), height(), format);
    }
  }

  @Override
  void end(EventWriter events) {
    if (isDefined()) {
      events.destroySurface(id());
    }
  }

  private int width() {
    return (int) (size >>> Integer.SIZE);
  }

  private int height() {
    return (int) size;
  }
}
