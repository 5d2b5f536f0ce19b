package dev.gltape.internal.agent;

import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.ring.EventWriter.SurfaceFormat;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A window or pbuffer. It enters the trace when it is first made current. */
final class TapSurface extends Lifetime {
  private final LongSupplier presentSize;
  private @Nullable SurfaceFormat format;
  private long size;
  private boolean isDefined;
  private boolean wasSwapped;
  private boolean isDrawnOn;

  /**
   * Takes its first size now.
   *
   * @param format null when only GL can tell it
   * @param presentSize gives a {@link #size(int, int)}, on any thread
   */
  TapSurface(@Nullable SurfaceFormat format, LongSupplier presentSize) {
    super(Tap.get().nextSurfaceId());
    this.format = format;
    this.presentSize = presentSize;
    this.size = presentSize.getAsLong();
  }

  /** Both dimensions in one number, so that they change together and without allocation. */
  static long size(int width, int height) {
    return (long) width << Integer.SIZE | Integer.toUnsignedLong(height);
  }

  int width() {
    return (int) (size >>> Integer.SIZE);
  }

  int height() {
    return (int) size;
  }

  boolean isDefined() {
    return isDefined;
  }

  /** The bits of red, which stand for the precision of every channel. */
  int colorBits() {
    return format == null ? 0 : format.redBits();
  }

  void define(EventWriter events, Supplier<SurfaceFormat> formatInGl) {
    if (!isDefined) {
      isDefined = true;
      format = format != null ? format : formatInGl.get();
      events.surface(id(), width(), height(), format);
    }
  }

  /** Records a new size. A minimized window reports none, and keeps the one that it had. */
  void followSize(EventWriter events) {
    long present = presentSize.getAsLong();
    if (present != size && (int) present > 0 && present >>> Integer.SIZE > 0 && format != null) {
      size = present;
      events.surface(id(), width(), height(), format);
    }
  }

  /** A driver takes up a window's new size between frames, or when the viewport is set. */
  void beforeDraw(EventWriter events) {
    if (!isDrawnOn) {
      isDrawnOn = true;
      followSize(events);
    }
  }

  /** Whether anything was drawn since the last swap, or since this was last asked. */
  boolean takeDrawing() {
    boolean had = isDrawnOn;
    isDrawnOn = false;
    return had;
  }

  void swapped() {
    wasSwapped = true;
    isDrawnOn = false;
  }

  boolean wasSwapped() {
    return wasSwapped;
  }

  @Override
  void end(EventWriter events) {
    if (isDefined) {
      events.destroySurface(id());
    }
  }
}
