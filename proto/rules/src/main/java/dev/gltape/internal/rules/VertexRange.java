package dev.gltape.internal.rules;

import java.util.Arrays;

/** The vertices and instances that the draws of one call use. {@link ClientArrays} reuses it. */
public final class VertexRange {
  private long first;
  private long last;
  private long firstInstance;

  /** Each draw's base instance and last instance, as pairs. */
  private long[] instances = new long[2];

  private int instancesUsed;

  VertexRange() {}

  public boolean isEmpty() {
    return instancesUsed == 0;
  }

  /** The lowest vertex, with the base vertex added; this can make it negative. */
  public long first() {
    return first;
  }

  public long last() {
    return last;
  }

  long firstInstance() {
    return firstInstance;
  }

  /** The last element read from an array that advances once in so many instances. */
  long lastElement(long divisor) {
    long element = 0;
    for (int i = 0; i < instancesUsed; i += 2) {
      element = Math.max(element, instances[i] + instances[i + 1] / divisor);
    }
    return element;
  }

  void clear() {
    instancesUsed = 0;
  }

  void add(long from, long to, long baseInstance, long instanceCount) {
    if (to < from || instanceCount <= 0) {
      return;
    }
    first = isEmpty() ? from : Math.min(first, from);
    last = isEmpty() ? to : Math.max(last, to);
    firstInstance = isEmpty() ? baseInstance : Math.min(firstInstance, baseInstance);
    if (!isEmpty() && instances[instancesUsed - 2] == baseInstance) {
      instances[instancesUsed - 1] = Math.max(instances[instancesUsed - 1], instanceCount - 1);
      return;
    }
    if (instancesUsed == instances.length) {
      instances = Arrays.copyOf(instances, 2 * instancesUsed);
    }
    instances[instancesUsed++] = baseInstance;
    instances[instancesUsed++] = instanceCount - 1;
  }
}
