package dev.gltape.internal.player.names;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.context.Reflection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** What the trace has revealed of one program's locations and indices. */
final class Program {
  /** Stands for a resource that the back end's compiler left out. */
  static final int INACTIVE = -1;

  final int name;
  final Relinker relinker;

  /** Indices by their program interface, and locations by its negation. */
  private final Map<Integer, Resources> resources = new HashMap<>();

  private final Resources uniformLocations;

  Program(int name) {
    this.name = name;
    relinker = new Relinker(name);
    uniformLocations = new Resources(GL.GL_UNIFORM, true);
    resources.put(-GL.GL_UNIFORM, uniformLocations);
  }

  Resources resources(int programInterface, boolean locations) {
    if (locations && programInterface == GL.GL_UNIFORM) {
      return uniformLocations;
    }
    return resources.computeIfAbsent(
        locations ? -programInterface : programInterface,
        key -> new Resources(programInterface, locations));
  }

  /** Programs go on using what they learnt before a link, so names are kept and looked up anew. */
  void linked() {
    for (Resources each : resources.values()) {
      each.confirmed.clear();
    }
    moved();
  }

  /** The back end's numbers may have changed. */
  void moved() {
    for (Resources each : resources.values()) {
      each.resolved.clear();
    }
  }

  void forget(int programInterface) {
    resources.remove(programInterface);
    resources.remove(-programInterface);
  }

  /** The locations or the indices of one interface. */
  final class Resources {
    private final int programInterface;
    private final boolean locations;
    private final TreeMap<Integer, String> names = new TreeMap<>();

    /** The names that the trace has given since its last link. */
    private final TreeMap<Integer, String> confirmed = new TreeMap<>();

    private final Map<String, Integer> numbers = new HashMap<>();
    private final Map<Integer, Integer> resolved = new HashMap<>();

    /** For indices: the location that the trace gave before it gave the name. */
    final Map<Integer, Integer> pendingLocations = new HashMap<>();

    private Resources(int programInterface, boolean locations) {
      this.programInterface = programInterface;
      this.locations = locations;
    }

    Map<Integer, String> names() {
      return names;
    }

    boolean isConfirmedElsewhere(int trace, String resource) {
      return !confirmed.containsKey(trace) && confirmed.containsValue(resource);
    }

    void learn(int trace, String resource) {
      if (resource.equals(confirmed.put(trace, resource))) {
        return;
      }
      String formerName = names.put(trace, resource);
      if (formerName != null) {
        numbers.remove(formerName);
      }
      Integer formerNumber = numbers.put(resource, trace);
      if (formerNumber != null) {
        names.remove(formerNumber);
        confirmed.remove(formerNumber);
      }
      resolved.clear();
    }

    /** For a trace that leaves the answer out: the next number after those that it has used. */
    int invent(String resource) {
      return numbers.getOrDefault(resource, names.isEmpty() ? 0 : names.lastKey() + 1);
    }

    int toBackend(GlContext context, int trace) {
      Integer known = resolved.get(trace);
      if (known != null) {
        return known;
      }
      if (trace < 0 || names.isEmpty() || !context.canQuery()) {
        return trace;
      }
      try (GlContext.Aside aside = context.aside()) {
        int backend = resolve(new Reflection(aside.driver(), context.features(), name), trace);
        resolved.put(trace, backend);
        return backend;
      }
    }

    int toTrace(GlContext context, int backend) {
      for (int trace : names.keySet()) {
        if (toBackend(context, trace) == backend) {
          return trace;
        }
      }
      return backend;
    }

    private int resolve(Reflection reflection, int trace) {
      Map.Entry<Integer, String> nearest = names.floorEntry(trace);
      if (nearest == null || !reflection.isLinked()) {
        return trace;
      }
      Map.Entry<Integer, String> recent = locations ? confirmed.floorEntry(trace) : null;
      if (recent != null && !recent.equals(nearest)) {
        // An array of the new link may lie over what was learnt of the old one.
        int location =
            reflection.location(
                programInterface, element(recent.getValue(), trace - recent.getKey()));
        if (location >= 0) {
          return location;
        }
      }
      int distance = trace - nearest.getKey();
      if (!locations) {
        return distance == 0 ? reflection.index(programInterface, nearest.getValue()) : trace;
      }
      int location = reflection.location(programInterface, element(nearest.getValue(), distance));
      if (location >= 0 || distance == 0) {
        return location;
      }
      // The shader states this location, or it is the tail of an array that was trimmed here.
      for (String other : numbers.keySet()) {
        if (reflection.location(programInterface, other) == trace) {
          return INACTIVE;
        }
      }
      return trace;
    }
  }

  /** The name of the array element that lies this far past a named one. */
  private static String element(String name, int distance) {
    if (distance == 0) {
      return name;
    }
    int open = name.endsWith("]") ? name.lastIndexOf('[') : -1;
    String digits = open < 0 ? "" : name.substring(open + 1, name.length() - 1);
    if (!digits.matches("[0-9]{1,9}")) {
      return name + "[" + distance + "]";
    }
    return name.substring(0, open) + "[" + (Long.parseLong(digits) + distance) + "]";
  }
}
