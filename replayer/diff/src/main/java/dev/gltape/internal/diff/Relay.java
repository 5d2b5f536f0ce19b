package dev.gltape.internal.diff;

import dev.gltape.internal.diff.judge.Blit;
import dev.gltape.internal.diff.judge.Transcript;
import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.drawing.WindowShape;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes what the reference draws on to those who are listening at the time. */
final class Relay implements DrawListener {
  private final boolean needsSurfaces;
  List<Transcript> listeners = List.of();

  /** The call that is being played, if it is a blit whose source was seen. */
  @Nullable Blit blit;

  Relay(boolean needsSurfaces) {
    this.needsSurfaces = needsSurfaces;
  }

  @Override
  public boolean needsSurfaces() {
    return needsSurfaces;
  }

  @Override
  public void beginDraw(DrawState state) {
    listeners.forEach(listener -> listener.beginDraw(state));
  }

  @Override
  public boolean beginPolygon(WindowShape outline, boolean continues) {
    boolean wantsVariants = false;
    for (Transcript listener : listeners) {
      wantsVariants |= listener.beginPolygon(outline, continues);
    }
    return wantsVariants;
  }

  @Override
  public void primitive(WindowPrimitive primitive) {
    for (Transcript listener : listeners) {
      listener.primitive(primitive);
    }
  }

  @Override
  public void beginPixels(DrawState state, double offsetX, double offsetY) {
    listeners.forEach(listener -> listener.beginPixels(state, offsetX, offsetY));
  }

  @Override
  public void block(WindowPrimitive point, int left, int bottom, int right, int top) {
    listeners.forEach(listener -> listener.block(point, left, bottom, right, top));
  }

  @Override
  public void clear(DrawState state, int mask) {
    listeners.forEach(listener -> listener.clear(state, mask));
  }

  @Override
  public void otherWrite(DrawState state) {
    for (Transcript listener : listeners) {
      if (blit == null) {
        listener.otherWrite(state);
      } else {
        listener.blit(state, blit);
      }
    }
  }
}
