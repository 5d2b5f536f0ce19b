package dev.gltape.internal.player.names;

import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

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
  private long lastInvented;

  /** A name that is an address, as a sync object's is, must never come from the trace. */
  NameMap(boolean namesAreAddresses) {
    this.namesAreAddresses = namesAreAddresses;
  }

  /** A name that was never generated stays as it is, unless another object has it here. */
  long toBackend(long trace) {
    Long known = toBackend.get(trace);
    if (known != null) {
      if (!deleted.isEmpty()) {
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

  void delete(long trace) {
    if (namesAreAddresses) {
      forget(trace);
    } else if (deleted.add(trace) && deleted.size() > DELETED_KEPT) {
      Iterator<Long> oldest = deleted.iterator();
      forget(oldest.next());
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
