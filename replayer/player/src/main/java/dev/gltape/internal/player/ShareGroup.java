package dev.gltape.internal.player;

import dev.gltape.internal.player.names.SharedNames;
import java.util.HashMap;
import java.util.Map;

/** What the contexts that share objects have in common. */
final class ShareGroup {
  final SharedNames names = new SharedNames();

  /** As {@code Nesting} keeps them. */
  final Map<Integer, Boolean> lists = new HashMap<>();

  int contexts;
}
