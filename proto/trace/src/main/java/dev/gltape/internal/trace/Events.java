package dev.gltape.internal.trace;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.End;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.schema.Swap;
import java.util.List;

/** Events that many parts make. */
public final class Events {
  public static final Event END = Event.newBuilder().setEnd(End.getDefaultInstance()).build();
  public static final Event SWAP = Event.newBuilder().setSwap(Swap.getDefaultInstance()).build();

  private Events() {}

  public static Event failedEnd(String failure) {
    return Event.newBuilder().setEnd(End.newBuilder().setFailure(failure)).build();
  }

  public static Event warning(String text) {
    return Event.newBuilder().setWarning(text).build();
  }

  /** RGBA8 with 24 depth and 8 stencil bits, double-buffered. */
  public static Surface.Builder defaultSurface(int id, int width, int height) {
    return Surface.newBuilder()
        .setId(id)
        .setWidth(width)
        .setHeight(height)
        .setRedBits(8)
        .setGreenBits(8)
        .setBlueBits(8)
        .setAlphaBits(8)
        .setDepthBits(24)
        .setStencilBits(8);
  }

  /** Creates the surface and the context, and makes them current. */
  public static List<Event> window(Surface surface, Context context) {
    MakeCurrent.Builder current =
        MakeCurrent.newBuilder()
            .setContext(context.getId())
            .setDraw(surface.getId())
            .setRead(surface.getId());
    return List.of(
        Event.newBuilder().setSurface(surface).build(),
        Event.newBuilder().setContext(context).build(),
        Event.newBuilder().setMakeCurrent(current).build());
  }
}
