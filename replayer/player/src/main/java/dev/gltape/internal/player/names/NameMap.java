package dev.gltape.internal.player.names;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;

/** The names of one kind of object, in the trace and on the back end. 0 is 0 on both. */
final class NameMap {
  /** A deleted object keeps its name in queries for as long as something is attached to it. */
  private static final int DELETED_KEPT = 4096;

  /** Far enough from a taken name to be free at the first try, as a rule. */
  private static final long DETOUR = 0x10001;

  private final Map<Long, Long> toBackend = new HashMap<>();
  private final Map<Long, Long> toTrace = new HashMap<>();
  private final Set<Long> deleted = new LinkedHashSet<>();
  private final boolean namesAreAddresses;
  private final boolean bindingRevives;
  private long lastInvented;

  NameMap(String kind) {
    // A name that is an address must never come from the trace.
    namesAreAddresses = kind.equals("sync");
    bindingRevives = !kind.equals("program");
  }

  /** A name that was never generated stays as it is, unless another object has it here. */
  long toBackend(long trace) {
    Long known = toBackend.get(trace);
    if (known != null) {
      if (bindingRevives && !deleted.isEmpty()) {
        deleted.remove(trace);
      }
      return known;
    }
    if (trace == 0 || namesAreAddresses) {
      return 0;
    }
    long free = trace;
    while (free == 0 || toTrace.containsKey(free)) {
      free = Integer.toUnsignedLong((int) (free + DETOUR));
    }
    pair(trace, free);
    return free;
  }

  long toTrace(long backend) {
    return toTrace.getOrDefault(backend, backend);
  }

  void pair(long trace, long backend) {
    forget(trace);
    Long formerOwner = toTrace.put(backend, trace);
    if (formerOwner != null) {
      toBackend.remove(formerOwner);
      deleted.remove(formerOwner);
    }
    toBackend.put(trace, backend);
  }

  /** For a trace that leaves out what was generated: the next unused name, counting from 1. */
  long invent() {
    do {
      lastInvented++;
    } while (toBackend.containsKey(lastInvented));
    return lastInvented;
  }

  /** A shader or program exists for as long as it is in use, and so is asked about. */
  void delete(long trace, LongPredicate stillExists) {
    if (namesAreAddresses) {
      forget(trace);
    } else if (deleted.add(trace) && deleted.size() > DELETED_KEPT) {
      long oldest = deleted.iterator().next();
      deleted.remove(oldest);
      if (!bindingRevives && stillExists.test(toBackend.getOrDefault(oldest, 0L))) {
        deleted.add(oldest);
      } else {
        forget(oldest);
      }
    }
  }

  private void forget(long trace) {
    Long backend = toBackend.remove(trace);
    if (backend != null) {
      toTrace.remove(backend);
    }
    deleted.remove(trace);
  }
}
