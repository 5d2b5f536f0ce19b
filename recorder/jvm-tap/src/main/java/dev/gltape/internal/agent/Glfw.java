package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.ring.EventWriter.ContextRequest;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.table.TableText;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** GLFW, where a window is a surface and a context in one. */
final class Glfw implements WindowSystem {
  static final Set<String> FUNCTIONS =
      Set.copyOf(
          TableText.expand(
              "glfw{WindowHint,DefaultWindowHints,Terminate,CreateWindow,DestroyWindow,"
                  + "MakeContextCurrent,SwapBuffers,PollEvents,WaitEvents,WaitEventsTimeout,"
                  + "SetWindowSize,SetWindowMonitor,GetFramebufferSize}"));

  private static final int CLIENT_API = 0x22001;
  private static final int CONTEXT_VERSION_MAJOR = 0x22002;
  private static final int CONTEXT_VERSION_MINOR = 0x22003;
  private static final int CONTEXT_ROBUSTNESS = 0x22005;
  private static final int OPENGL_FORWARD_COMPAT = 0x22006;
  private static final int CONTEXT_DEBUG = 0x22007;
  private static final int OPENGL_PROFILE = 0x22008;
  private static final int CONTEXT_NO_ERROR = 0x2200A;
  private static final int NO_API = 0;
  private static final int OPENGL_API = 0x30001;
  private static final int OPENGL_ES_API = 0x30002;
  private static final int OPENGL_COMPAT_PROFILE = 0x32002;

  private record Window(TapContext context, TapSurface surface, AtomicLong size) {}

  /** The functions of GLFW that the tap calls itself. */
  private record Library(Lwjgl lwjgl, long getFramebufferSize, long getCurrentContext) {}

  private final Map<Integer, Integer> hints = new ConcurrentHashMap<>();
  private final Map<Long, Window> windows = new ConcurrentHashMap<>();
  private final ByteBuffer sizeAnswer = NativeMemory.allocate(2 * Integer.BYTES);
  private volatile @Nullable Library library;

  @Override
  public void before(WindowCall call) {
    if (call.name.equals("glfwCreateWindow") && hint(CLIENT_API, OPENGL_API) != NO_API) {
      // Claims the process before the native tap sees GLFW make a context.
      call.recorder();
    }
    ThreadRecorder recorder = windows.isEmpty() ? null : call.recorder();
    if (recorder == null) {
      return;
    }
    Window window = windows.get(call.values[0]);
    switch (call.name) {
      case "glfwMakeContextCurrent" -> recorder.beforeSwitch();
      case "glfwDestroyWindow" -> destroy(call.values[0], recorder);
      case "glfwTerminate" -> List.copyOf(windows.keySet()).forEach(w -> destroy(w, recorder));
      case "glfwSwapBuffers" -> {
        if (window != null) {
          recorder.beforeSwap(window.surface());
        }
      }
      default -> {}
    }
  }

  @Override
  public void after(WindowCall call, long result) {
    switch (call.name) {
      case "glfwWindowHint" -> hints.put(call.integer(0), call.integer(1));
      case "glfwDefaultWindowHints", "glfwTerminate" -> hints.clear();
      case "glfwCreateWindow" -> created(call, result);
      case "glfwDestroyWindow" -> {}
      default -> afterUse(call);
    }
  }

  private void afterUse(WindowCall call) {
    Library glfw = library;
    ThreadRecorder recorder = windows.isEmpty() ? null : call.recorder();
    if (glfw == null || recorder == null) {
      return;
    }
    if (call.name.equals("glfwMakeContextCurrent")) {
      Window window = windows.get(glfw.lwjgl().call(glfw.getCurrentContext(), 0, 0, 0, 0));
      TapSurface surface = window == null ? null : window.surface();
      recorder.madeCurrent(window == null ? null : window.context(), surface, surface);
    } else if (call.name.equals("glfwSwapBuffers")) {
      Window window = windows.get(call.values[0]);
      if (window != null) {
        recorder.afterSwap(window.surface());
      }
    } else {
      // Only the main thread may ask for sizes, and only it makes the remaining calls.
      windows.forEach((handle, window) -> window.size().set(size(glfw, handle)));
    }
  }

  private void created(WindowCall call, long handle) {
    ThreadRecorder recorder =
        handle == 0 || hint(CLIENT_API, OPENGL_API) == NO_API ? null : call.recorder();
    if (recorder == null) {
      return;
    }
    Lwjgl lwjgl = call.lwjgl();
    ToLongFunction<String> functions = lwjgl.functions("glfw.GLFW", "getLibrary");
    Library glfw =
        new Library(
            lwjgl,
            functions.applyAsLong("glfwGetFramebufferSize"),
            functions.applyAsLong("glfwGetCurrentContext"));
    library = glfw;
    Window share = windows.get(call.values[4]);
    TapContext context =
        recorder.createContext(
            request(),
            share == null ? null : share.context(),
            lwjgl,
            lwjgl.functionsFrom(functions.applyAsLong("glfwGetProcAddress")));
    AtomicLong size = new AtomicLong(size(glfw, handle));
    windows.put(handle, new Window(context, new TapSurface(null, size::get), size));
  }

  private void destroy(long handle, ThreadRecorder recorder) {
    Window window = windows.remove(handle);
    if (window != null) {
      recorder.beforeDestroy(window.context(), window.surface());
      if (recorder.isCurrent(window.context())) {
        recorder.madeCurrent(null, null, null);
      }
      recorder.destroy(window.context());
      recorder.destroy(window.surface());
    }
  }

  private ContextRequest request() {
    int major = hint(CONTEXT_VERSION_MAJOR, 1);
    int minor = hint(CONTEXT_VERSION_MINOR, 0);
    // From 3.2 on, a context is a core one unless it is asked not to be.
    boolean isCore = 10 * major + minor >= 32 && hint(OPENGL_PROFILE, 0) != OPENGL_COMPAT_PROFILE;
    boolean isEs = hint(CLIENT_API, OPENGL_API) == OPENGL_ES_API;
    return new ContextRequest(
        isEs ? Records.PROFILE_ES : isCore ? Records.PROFILE_CORE : Records.PROFILE_COMPAT,
        major,
        minor,
        !isEs && hint(OPENGL_FORWARD_COMPAT, 0) != 0,
        hint(CONTEXT_DEBUG, 0) != 0,
        hint(CONTEXT_ROBUSTNESS, 0) != 0,
        hint(CONTEXT_NO_ERROR, 0) != 0);
  }

  private int hint(int name, int initial) {
    return hints.getOrDefault(name, initial);
  }

  private synchronized long size(Library glfw, long handle) {
    long address = NativeMemory.address(sizeAnswer);
    glfw.lwjgl().call(glfw.getFramebufferSize(), handle, address, address + Integer.BYTES, 0);
    return TapSurface.size(sizeAnswer.getInt(0), sizeAnswer.getInt(Integer.BYTES));
  }
}
