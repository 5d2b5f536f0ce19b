package dev.gltape.internal.gpu;

import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwDefaultWindowHints;
import static org.lwjgl.glfw.GLFW.glfwDestroyWindow;
import static org.lwjgl.glfw.GLFW.glfwGetError;
import static org.lwjgl.glfw.GLFW.glfwGetFramebufferSize;
import static org.lwjgl.glfw.GLFW.glfwGetProcAddress;
import static org.lwjgl.glfw.GLFW.glfwInit;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwSetWindowSize;
import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Events;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.lwjgl.PointerBuffer;
import org.lwjgl.glfw.GLFW;
import org.lwjgl.system.MemoryStack;

/**
 * Hidden windows, for systems without EGL. GLFW ties each context to one window, so a context keeps
 * the first surface that it is given, and that surface belongs to it alone.
 */
final class GlfwWindows implements WindowSystem {
  private static final Surface STAND_IN = Events.defaultSurface(0, 1, 1).build();

  private final Map<Integer, Context> contexts = new HashMap<>();
  private final Map<Integer, Surface> surfaces = new HashMap<>();
  private final Map<Integer, Long> windowOfContext = new HashMap<>();
  private final Map<Integer, Integer> ownerOfSurface = new HashMap<>();

  /** For each context, an id that all the contexts of its share group have in common. */
  private final Map<Integer, Object> groups = new HashMap<>();

  GlfwWindows() {
    try {
      NativeCode.load(GLFW::getLibrary);
      if (!glfwInit()) {
        throw TargetException.unavailable("GLFW cannot open a window (" + error() + ")");
      }
    } catch (LinkageError e) {
      throw TargetException.unavailable("the GLFW library cannot be loaded");
    }
  }

  @Override
  public long function(String name) {
    return glfwGetProcAddress(name);
  }

  @Override
  public void defineSurface(Surface surface, Runnable fill) {
    surfaces.put(surface.getId(), surface);
    Integer owner = ownerOfSurface.get(surface.getId());
    if (owner != null) {
      long window = window(owner);
      glfwSetWindowSize(window, surface.getWidth(), surface.getHeight());
      // Asking waits for the window server, and drivers take up a new size at a swap.
      glfwGetFramebufferSize(window, new int[1], new int[1]);
      glfwMakeContextCurrent(window);
      glfwSwapBuffers(window);
    }
  }

  @Override
  public void destroySurface(int id) {
    surfaces.remove(id);
    ownerOfSurface.remove(id);
  }

  @Override
  public void createContext(Context context) {
    contexts.put(context.getId(), context);
    groups.put(context.getId(), groups.getOrDefault(context.getShare(), new Object()));
  }

  @Override
  public void destroyContext(int id) {
    contexts.remove(id);
    groups.remove(id);
    ownerOfSurface.values().removeIf(owner -> owner == id);
    Long window = windowOfContext.remove(id);
    if (window != null) {
      glfwDestroyWindow(window);
    }
  }

  @Override
  public void makeCurrent(MakeCurrent binding) {
    int id = binding.getContext();
    int draw = binding.getDraw();
    if (id == 0) {
      glfwMakeContextCurrent(0);
      return;
    }
    if (!windowOfContext.containsKey(id) && !ownerOfSurface.containsKey(draw)) {
      Context context = Objects.requireNonNull(contexts.get(id));
      windowOfContext.put(id, open(context, surfaces.getOrDefault(draw, STAND_IN)));
      if (draw != 0) {
        ownerOfSurface.put(draw, id);
      }
    }
    boolean readsElsewhere = binding.getRead() != 0 && binding.getRead() != draw;
    if (readsElsewhere || (draw != 0 && ownerOfSurface.getOrDefault(draw, 0) != id)) {
      throw TargetException.unsupported(
          "without EGL, a context cannot have two surfaces, nor a surface two contexts");
    }
    glfwMakeContextCurrent(window(id));
  }

  @Override
  public boolean hasInspector() {
    return false;
  }

  @Override
  public int visit(int surface) {
    Integer owner = ownerOfSurface.get(surface);
    if (owner == null) {
      return -1;
    }
    glfwMakeContextCurrent(window(owner));
    return owner;
  }

  @Override
  public void close() {
    for (long window : windowOfContext.values()) {
      glfwDestroyWindow(window);
    }
  }

  private long window(int context) {
    return Objects.requireNonNull(windowOfContext.get(context));
  }

  private long open(Context context, Surface surface) {
    glfwDefaultWindowHints();
    hint(GLFW.GLFW_VISIBLE, false);
    hint(GLFW.GLFW_DECORATED, false);
    hint(GLFW.GLFW_SCALE_FRAMEBUFFER, false);
    hintContext(context);
    hintSurface(surface);
    long share = 0;
    for (Map.Entry<Integer, Long> other : windowOfContext.entrySet()) {
      share = groups.get(other.getKey()) == groups.get(context.getId()) ? other.getValue() : share;
    }
    long window = glfwCreateWindow(surface.getWidth(), surface.getHeight(), "gltape", 0, share);
    if (window == 0) {
      throw WindowSystem.cannotCreate(context, error());
    }
    return window;
  }

  private static void hintContext(Context context) {
    boolean isEs = context.getProfile() == Profile.ES;
    glfwWindowHint(GLFW.GLFW_CLIENT_API, isEs ? GLFW.GLFW_OPENGL_ES_API : GLFW.GLFW_OPENGL_API);
    glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MAJOR, Math.max(context.getMajor(), 1));
    glfwWindowHint(GLFW.GLFW_CONTEXT_VERSION_MINOR, context.getMinor());
    hint(GLFW.GLFW_OPENGL_DEBUG_CONTEXT, context.getDebug());
    hint(GLFW.GLFW_OPENGL_FORWARD_COMPAT, !isEs && context.getForwardCompatible());
    if (!isEs && 10 * context.getMajor() + context.getMinor() >= 32) {
      boolean isCore = context.getProfile() == Profile.CORE;
      glfwWindowHint(
          GLFW.GLFW_OPENGL_PROFILE,
          isCore ? GLFW.GLFW_OPENGL_CORE_PROFILE : GLFW.GLFW_OPENGL_COMPAT_PROFILE);
    }
  }

  private static void hintSurface(Surface surface) {
    glfwWindowHint(GLFW.GLFW_RED_BITS, surface.getRedBits());
    glfwWindowHint(GLFW.GLFW_GREEN_BITS, surface.getGreenBits());
    glfwWindowHint(GLFW.GLFW_BLUE_BITS, surface.getBlueBits());
    glfwWindowHint(GLFW.GLFW_ALPHA_BITS, surface.getAlphaBits());
    glfwWindowHint(GLFW.GLFW_DEPTH_BITS, surface.getDepthBits());
    glfwWindowHint(GLFW.GLFW_STENCIL_BITS, surface.getStencilBits());
    glfwWindowHint(GLFW.GLFW_SAMPLES, surface.getSamples());
    for (int hint = GLFW.GLFW_ACCUM_RED_BITS; hint <= GLFW.GLFW_ACCUM_ALPHA_BITS; hint++) {
      glfwWindowHint(hint, surface.getAccumBits());
    }
    hint(GLFW.GLFW_SRGB_CAPABLE, surface.getSrgb());
    hint(GLFW.GLFW_DOUBLEBUFFER, !surface.getSingleBuffered());
  }

  private static void hint(int hint, boolean value) {
    glfwWindowHint(hint, value ? GLFW.GLFW_TRUE : GLFW.GLFW_FALSE);
  }

  private static String error() {
    try (MemoryStack stack = MemoryStack.stackPush()) {
      PointerBuffer description = stack.callocPointer(1);
      glfwGetError(description);
      return description.get(0) == 0 ? "no reason given" : description.getStringUTF8(0);
    }
  }
}
