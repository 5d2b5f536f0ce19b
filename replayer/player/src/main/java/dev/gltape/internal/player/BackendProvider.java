package dev.gltape.internal.player;

import dev.gltape.internal.schema.BackendChoice;
import java.util.List;
import java.util.Map;

/** Makes the back ends of one scheme, such as {@code gpu}. Found by {@code ServiceLoader}. */
public interface BackendProvider {
  String scheme();

  /**
   * Checks a device's name, which is empty for the default, and reads the file that it names, if
   * any. Runs in the user's own process, and throws {@code BadInputException}.
   */
  BackendChoice choose(String device);

  /** Whether a device's name is one that {@link #choose} accepts without reading any file. */
  default boolean isBuiltIn(String device) {
    return device.isEmpty();
  }

  /** The choice may come from anyone, so this opens no file or library that it names. */
  Backend open(BackendChoice choice);

  /** Whether the back end runs native code, which belongs in a worker process. */
  default boolean needsWorker() {
    return false;
  }

  /** Loads, on a spare thread of a new worker, whatever {@link #open} is going to need. */
  default void warmUp(String device) {}

  /** Options for the JVM of a worker that runs this back end. */
  default List<String> jvmOptions() {
    return List.of();
  }

  /** Environment variables that must be set when the process that opens this choice starts. */
  default Map<String, String> environment(BackendChoice choice) {
    return Map.of();
  }
}
