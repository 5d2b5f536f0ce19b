package dev.gltape.internal.gpu;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import java.util.Locale;

/** Where a driver's contexts, surfaces and functions come from. Ids are the trace's. */
interface WindowSystem extends AutoCloseable {
  /** The id of a context that the window system keeps for looking at surfaces. */
  int INSPECTOR = 0;

  /** 0 if the driver has no such function. Anything else does not prove that it has. */
  long function(String name);

  /**
   * Creates or resizes a surface. If this needs GL calls, it makes the inspector current and runs
   * {@code fill}, with the old pixels, if there are any, as the read surface.
   */
  void defineSurface(Surface surface, Runnable fill);

  void destroySurface(int id);

  void createContext(Context context);

  void destroyContext(int id);

  void makeCurrent(MakeCurrent binding);

  /** Without one, surfaces are cleared and read through the contexts of the program. */
  boolean hasInspector();

  /** Makes current a context that reads this surface, and gives its id; -1 if none ever has. */
  int visit(int surface);

  @Override
  void close();

  static TargetException cannotCreate(Context context, String reason) {
    return TargetException.unavailable(
        String.format(
            Locale.ROOT,
            "the driver cannot create a%s %s %d.%d context (%s)",
            context.getForwardCompatible() ? " forward-compatible" : "n OpenGL",
            switch (context.getProfile()) {
              case ES -> "ES";
              case CORE -> "core";
              default -> "compatibility";
            },
            context.getMajor(),
            context.getMinor(),
            reason));
  }
}
