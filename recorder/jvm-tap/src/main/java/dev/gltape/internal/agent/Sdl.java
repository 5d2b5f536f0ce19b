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

/** SDL 3, where a window is a surface on which any context may draw. */
final class Sdl implements WindowSystem {
  static final Set<String> FUNCTIONS =
      Set.copyOf(
          TableText.expand(
              "SDL_{GL_SetAttribute,GL_ResetAttributes,GL_CreateContext,GL_DestroyContext,"
                  + "GL_MakeCurrent,GL_SwapWindow,DestroyWindow,Quit,PollEvent,PumpEvents,"
                  + "WaitEvent,WaitEventTimeout,SyncWindow,GetWindowSizeInPixels}"));

  private static final int CONTEXT_MAJOR_VERSION = 17;
  private static final int CONTEXT_MINOR_VERSION = 18;
  private static final int CONTEXT_FLAGS = 19;
  private static final int CONTEXT_PROFILE_MASK = 20;
  private static final int SHARE_WITH_CURRENT_CONTEXT = 21;
  private static final int CONTEXT_NO_ERROR = 25;
  private static final int PROFILE_COMPATIBILITY = 2;
  private static final int PROFILE_ES = 4;
  private static final int DEBUG_FLAG = 1;
  private static final int FORWARD_COMPATIBLE_FLAG = 2;
  private static final int ROBUST_ACCESS_FLAG = 4;

  private final Map<Integer, Integer> attributes = new ConcurrentHashMap<>();
  private final Map<Long, TapContext> contexts = new ConcurrentHashMap<>();
  private final Map<Long, PolledWindow> windows = new ConcurrentHashMap<>();

  @Override
  public void before(WindowCall call) {
    ThreadRecorder recorder = recorder(call);
    if (recorder == null) {
      return;
    }
    long handle = call.values[0];
    switch (call.name) {
      case "SDL_GL_MakeCurrent", "SDL_GL_CreateContext" -> recorder.beforeSwitch();
      case "SDL_GL_DestroyContext" -> recorder.destroyNow(contexts.remove(handle), null);
      case "SDL_DestroyWindow" -> destroyWindow(handle, recorder);
      case "SDL_GL_SwapWindow" -> recorder.beforeSwap(surface(handle));
      case "SDL_Quit" -> {
        List.copyOf(windows.keySet()).forEach(window -> destroyWindow(window, recorder));
        contexts.values().forEach(context -> recorder.destroyNow(context, null));
        contexts.clear();
      }
      default -> {}
    }
  }

  @Override
  public void after(WindowCall call, long result) {
    if (call.name.equals("SDL_GL_SetAttribute")) {
      attributes.put(call.integer(0), call.integer(1));
    } else if (call.name.equals("SDL_GL_ResetAttributes") || call.name.equals("SDL_Quit")) {
      attributes.clear();
    }
    ThreadRecorder recorder = recorder(call);
    if (recorder == null) {
      return;
    }
    switch (call.name) {
      case "SDL_GL_CreateContext" -> created(call, result, recorder);
      case "SDL_GL_SwapWindow" -> recorder.afterSwap(surface(call.values[0]));
      case "SDL_GL_MakeCurrent" -> {
        if (result != 0) {
          madeCurrent(call, call.values[1], recorder);
        }
      }
      default -> {
        if (!call.name.startsWith("SDL_GL_")) {
          windows.values().forEach(PolledWindow::poll);
        }
      }
    }
  }

  private @Nullable ThreadRecorder recorder(WindowCall call) {
    boolean usesGl =
        call.name.equals("SDL_GL_CreateContext") || !contexts.isEmpty() || !windows.isEmpty();
    return usesGl ? call.recorder() : null;
  }

  private void created(WindowCall call, long handle, ThreadRecorder recorder) {
    if (handle != 0) {
      Lwjgl lwjgl = call.lwjgl();
      TapContext share = attribute(SHARE_WITH_CURRENT_CONTEXT, 0) != 0 ? recorder.context() : null;
      long getProcAddress = functions(call).applyAsLong("SDL_GL_GetProcAddress");
      contexts.put(
          handle,
          recorder.createContext(request(), share, lwjgl, lwjgl.functionsFrom(getProcAddress)));
      madeCurrent(call, handle, recorder);
    }
  }

  private void madeCurrent(WindowCall call, long handle, ThreadRecorder recorder) {
    TapContext context = contexts.get(handle);
    long window = context == null ? 0 : call.values[0];
    if (window != 0 && !windows.containsKey(window)) {
      long getSize = functions(call).applyAsLong("SDL_GetWindowSizeInPixels");
      windows.put(window, new PolledWindow(call.lwjgl(), getSize, window));
    }
    recorder.madeCurrent(context, surface(window), surface(window));
  }

  private void destroyWindow(long handle, ThreadRecorder recorder) {
    recorder.destroyNow(null, surface(handle));
    windows.remove(handle);
  }

  private @Nullable TapSurface surface(long handle) {
    PolledWindow window = windows.get(handle);
    return window == null ? null : window.surface();
  }

  private static ToLongFunction<String> functions(WindowCall call) {
    return call.lwjgl().functions("sdl.SDL", "getLibrary");
  }

  private ContextRequest request() {
    int major = attribute(CONTEXT_MAJOR_VERSION, 2);
    int minor = attribute(CONTEXT_MINOR_VERSION, 1);
    int mask = attribute(CONTEXT_PROFILE_MASK, 0);
    int flags = attribute(CONTEXT_FLAGS, 0);
    return new ContextRequest(
        WindowSystem.profile(mask == PROFILE_ES, major, minor, mask == PROFILE_COMPATIBILITY),
        major,
        minor,
        (flags & FORWARD_COMPATIBLE_FLAG) != 0,
        (flags & DEBUG_FLAG) != 0,
        (flags & ROBUST_ACCESS_FLAG) != 0,
        attribute(CONTEXT_NO_ERROR, 0) != 0);
  }

  private int attribute(int name, int initial) {
    return attributes.getOrDefault(name, initial);
  }
}
