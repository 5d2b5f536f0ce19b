package dev.gltape.internal.gpu;

import static org.lwjgl.egl.EGL10.EGL_ALPHA_SIZE;
import static org.lwjgl.egl.EGL10.EGL_BLUE_SIZE;
import static org.lwjgl.egl.EGL10.EGL_DEPTH_SIZE;
import static org.lwjgl.egl.EGL10.EGL_GREEN_SIZE;
import static org.lwjgl.egl.EGL10.EGL_NONE;
import static org.lwjgl.egl.EGL10.EGL_PBUFFER_BIT;
import static org.lwjgl.egl.EGL10.EGL_RED_SIZE;
import static org.lwjgl.egl.EGL10.EGL_SAMPLES;
import static org.lwjgl.egl.EGL10.EGL_STENCIL_SIZE;
import static org.lwjgl.egl.EGL10.EGL_SURFACE_TYPE;
import static org.lwjgl.egl.EGL10.eglChooseConfig;
import static org.lwjgl.egl.EGL10.eglGetConfigAttrib;
import static org.lwjgl.egl.EGL12.EGL_RENDERABLE_TYPE;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Surface;
import java.nio.IntBuffer;
import org.lwjgl.PointerBuffer;
import org.lwjgl.system.MemoryStack;

/** Picks the pbuffer format that is nearest to a recorded surface's. */
final class EglConfigs {
  private static final int MAX_CONFIGS = 1024;

  /** Lacking a buffer is worse than having fewer bits in it, which is worse than having more. */
  private static final int ABSENT = 1 << 20;

  private static final int FEWER = 1 << 10;

  private EglConfigs() {}

  static long nearest(long display, Surface surface) {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer configs = stack.callocPointer(MAX_CONFIGS);
      IntBuffer count = stack.callocInt(1);
      IntBuffer wanted =
          stack.ints(EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, 0, EGL_NONE);
      eglChooseConfig(display, wanted, configs, count);
      long best = 0;
      long leastCost = ABSENT;
      for (int i = 0; i < count.get(0); i++) {
        long cost = cost(display, configs.get(i), surface);
        if (cost < leastCost) {
          best = configs.get(i);
          leastCost = cost;
        }
      }
      if (best == 0) {
        String kind = surface.getSamples() > 1 ? "multisampled " : "";
        throw TargetException.unavailable("the driver has no " + kind + "pbuffer for this surface");
      }
      return best;
    }
  }

  private static long cost(long display, long config, Surface surface) {
    int[] wanted = {
      EGL_RED_SIZE, surface.getRedBits(),
      EGL_GREEN_SIZE, surface.getGreenBits(),
      EGL_BLUE_SIZE, surface.getBlueBits(),
      EGL_ALPHA_SIZE, surface.getAlphaBits(),
      EGL_DEPTH_SIZE, surface.getDepthBits(),
      EGL_STENCIL_SIZE, surface.getStencilBits(),
      EGL_SAMPLES, surface.getSamples() > 1 ? surface.getSamples() : 0
    };
    int[] actual = new int[1];
    long cost = 0;
    for (int i = 0; i < wanted.length; i += 2) {
      eglGetConfigAttrib(display, config, wanted[i], actual);
      long lack = Math.min(Integer.toUnsignedLong(wanted[i + 1]), Integer.SIZE) - actual[0];
      cost += lack <= 0 ? -lack : actual[0] == 0 ? ABSENT : FEWER * lack;
    }
    return cost;
  }
}
