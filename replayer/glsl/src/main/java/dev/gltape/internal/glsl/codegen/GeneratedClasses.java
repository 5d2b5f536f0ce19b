package dev.gltape.internal.glsl.codegen;

import dev.gltape.internal.glsl.runtime.Step;
import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Loads generated classes as hidden ones, which the JVM unloads when they are no longer used. The
 * latest are kept, so that a program that is linked or replayed again keeps its machine code.
 */
final class GeneratedClasses {
  private static final int KEPT = 1024;

  /** In order of use. A step has no state, so every program can share it. */
  private static final Map<ByteBuffer, Step> STEPS = new LinkedHashMap<>(16, 0.75f, true);

  private GeneratedClasses() {}

  static synchronized Step instantiate(byte[] classFile) {
    Step step = STEPS.computeIfAbsent(ByteBuffer.wrap(classFile), unused -> load(classFile));
    if (STEPS.size() > KEPT) {
      STEPS.remove(STEPS.keySet().iterator().next());
    }
    return step;
  }

  private static Step load(byte[] classFile) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
      return type.asSubclass(Step.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a generated class cannot be loaded", e);
    }
  }
}
