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
  static final Set<String> FUNCTIONS = union(Glfw.FUNCTIONS, Egl.FUNCTIONS);

  private static final Glfw GLFW = new Glfw();
  private static final Egl EGL = new Egl();

  final String name;
  private final Class<?> caller;

  WindowCall(String name, Class<?> caller) {
    this.name = name;
    this.caller = caller;
  }

  private static Set<String> union(Set<String> first, Set<String> second) {
    Set<String> all = new HashSet<>(first);
    all.addAll(second);
    return Set.copyOf(all);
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

  /** Reads a list of keys and values, each of {@code size} bytes, up to the key that ends it. */
  Map<Integer, Integer> attributes(int slot, int size, int endKey) {
    Map<Integer, Integer> attributes = new HashMap<>();
    Object array = arrays[slot];
    long at = values[slot];
    while ((array != null || at != 0) && (int) NativeMemory.read(array, at, size) != endKey) {
      attributes.put(
          (int) NativeMemory.read(array, at, size),
          (int) NativeMemory.read(array, at + size, size));
      at += 2L * size;
    }
    return attributes;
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
    return name.startsWith("glfw") ? GLFW : name.startsWith("egl") ? EGL : null;
  }
}
