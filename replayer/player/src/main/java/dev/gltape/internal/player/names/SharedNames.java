package dev.gltape.internal.player.names;

import java.util.HashMap;
import java.util.Map;

/** The names that the contexts of one share group have in common. */
public final class SharedNames {
  final Map<String, NameMap> objects = new HashMap<>();

  /** By the back end's name. */
  final Map<Integer, Program> programs = new HashMap<>();

  long lastInventedList;
}
