package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.agent.foreign.NativeMemory;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A call outside the API table. These nest, as event callbacks may draw, so each is an object. */
final class WindowCall extends Invocation {
  static final Set<String> FUNCTIONS = new HashSet<>();

  private static final Glfw GLFW = new Glfw();
  private static final Egl EGL = new Egl();
  private static final Sdl SDL = new Sdl();

  static {
    FUNCTIONS.addAll(Glfw.FUNCTIONS);
    FUNCTIONS.addAll(Egl.FUNCTIONS);
    FUNCTIONS.addAll(Sdl.FUNCTIONS);
  }

  final String name;
  private final Class<?> caller;

  WindowCall(String name, Class<?> caller) {
    this.name = name;
    this.caller = caller;
  }

  Lwjgl lwjgl() {
    return Lwjgl.of(caller);
  }

  /** The calling thread's recorder, or null if nothing is recorded. This starts the recording. */
  @Nullable ThreadRecorder recorder() {
    return TapThread.current().recorder(caller);
  }

  int integer(int slot) {
    return (int) values[slot];
  }

  /** Reads a list of 32-bit keys and values, up to the key that ends it. */
  Map<Integer, Integer> attributes(int slot, int endKey) {
    Map<Integer, Integer> attributes = new HashMap<>();
    boolean isGiven = arrays[slot] != null || values[slot] != 0;
    for (int i = 0; isGiven && element(slot, i) != endKey; i += 2) {
      attributes.put(element(slot, i), element(slot, i + 1));
    }
    return attributes;
  }

  private int element(int slot, long index) {
    return (int)
        NativeMemory.read(arrays[slot], values[slot] + index * Integer.BYTES, Integer.BYTES);
  }

  @Override
  void enter() {
    WindowSystem system = system();
    if (system != null) {
      system.before(this);
      return;
    }
    ThreadRecorder recorder = recorder();
    if (recorder != null) {
      recorder.warn(name + " is not in gltape's API table, so its calls are not recorded");
    }
  }

  @Override
  void leave(long result) {
    WindowSystem system = system();
    if (system != null) {
      system.after(this, result);
    }
  }

  private @Nullable WindowSystem system() {
    return name.startsWith("glfw")
        ? GLFW
        : name.startsWith("egl") ? EGL : name.startsWith("SDL_") ? SDL : null;
  }
}
