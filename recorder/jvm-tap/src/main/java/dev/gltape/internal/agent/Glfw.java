package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.ring.EventWriter.ContextRequest;
import dev.gltape.internal.table.TableText;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private record Window(TapContext context, PolledWindow polled) {}

  private final Map<Integer, Integer> hints = new ConcurrentHashMap<>();
  private final Map<Long, Window> windows = new ConcurrentHashMap<>();
  private volatile long getCurrentContext;

  @Override
  public void before(WindowCall call) {
    ThreadRecorder recorder = recorder(call);
    if (recorder == null) {
      return;
    }
    switch (call.name) {
      case "glfwMakeContextCurrent" -> recorder.beforeSwitch();
      case "glfwSwapBuffers" -> recorder.beforeSwap(surface(call.values[0]));
      case "glfwDestroyWindow" -> destroy(call.values[0], recorder);
      case "glfwTerminate" -> List.copyOf(windows.keySet()).forEach(w -> destroy(w, recorder));
      default -> {}
    }
  }

  @Override
  public void after(WindowCall call, long result) {
    if (call.name.equals("glfwWindowHint")) {
      hints.put(call.integer(0), call.integer(1));
      return;
    } else if (call.name.equals("glfwDefaultWindowHints") || call.name.equals("glfwTerminate")) {
      hints.clear();
      return;
    }
    ThreadRecorder recorder = recorder(call);
    if (recorder == null) {
      return;
    }
    switch (call.name) {
      case "glfwCreateWindow" -> created(call, result, recorder);
      case "glfwSwapBuffers" -> recorder.afterSwap(surface(call.values[0]));
      case "glfwMakeContextCurrent" -> {
        long handle = call.lwjgl().call(getCurrentContext, 0, 0, 0, 0);
        recorder.madeCurrent(context(handle), surface(handle), surface(handle));
      }
      default -> windows.values().forEach(window -> window.polled().poll());
    }
  }

  /** Asked for before GLFW makes a context, this claims the process ahead of the native tap. */
  private @Nullable ThreadRecorder recorder(WindowCall call) {
    boolean usesGl =
        call.name.equals("glfwCreateWindow")
            ? hint(CLIENT_API, OPENGL_API) != NO_API
            : !windows.isEmpty();
    return usesGl ? call.recorder() : null;
  }

  private void created(WindowCall call, long handle, ThreadRecorder recorder) {
    if (handle == 0) {
      return;
    }
    Lwjgl lwjgl = call.lwjgl();
    ToLongFunction<String> glfw = lwjgl.functions("glfw.GLFW", "getLibrary");
    getCurrentContext = glfw.applyAsLong("glfwGetCurrentContext");
    ToLongFunction<String> gl = lwjgl.functionsFrom(glfw.applyAsLong("glfwGetProcAddress"));
    windows.put(
        handle,
        new Window(
            recorder.createContext(request(), context(call.values[4]), lwjgl, gl),
            new PolledWindow(lwjgl, glfw.applyAsLong("glfwGetFramebufferSize"), handle)));
  }

  private void destroy(long handle, ThreadRecorder recorder) {
    recorder.destroyNow(context(handle), surface(handle));
    windows.remove(handle);
  }

  private @Nullable TapContext context(long handle) {
    Window window = windows.get(handle);
    return window == null ? null : window.context();
  }

  private @Nullable TapSurface surface(long handle) {
    Window window = windows.get(handle);
    return window == null ? null : window.polled().surface();
  }

  private ContextRequest request() {
    int major = hint(CONTEXT_VERSION_MAJOR, 1);
    int minor = hint(CONTEXT_VERSION_MINOR, 0);
    boolean isEs = hint(CLIENT_API, OPENGL_API) == OPENGL_ES_API;
    return new ContextRequest(
        WindowSystem.profile(isEs, major, minor, hint(OPENGL_PROFILE, 0) == OPENGL_COMPAT_PROFILE),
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
}
