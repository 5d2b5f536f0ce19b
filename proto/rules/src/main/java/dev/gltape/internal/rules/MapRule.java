package dev.gltape.internal.rules;

import dev.gltape.internal.table.Command;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a command does to a buffer's mapping. The numbers are slots, or -1 when absent. A command
 * names its buffer by {@code target} or by {@code buffer}; without a {@code length} it means the
 * whole buffer, and its {@code access} is then an enumerant rather than bits.
 */
public record MapRule(Kind kind, int target, int buffer, int offset, int length, int access) {
  /** The effect on the mapping. */
  public enum Kind {
    /** The result is the mapping's address. */
    MAP,
    /** Part of the mapping, counted from its start, has been written. */
    FLUSH,
    UNMAP,
    /** The buffer gets new storage, and any mapping goes with the old. */
    REPLACE,
    /** Slot 0 counts the buffers that slot 1 names; their mappings go with them. */
    DELETE
  }

  static @Nullable MapRule of(Command command) {
    String kind = command.attributes().get("mapping");
    return kind == null
        ? null
        : new MapRule(
            Kind.valueOf(kind.toUpperCase(Locale.ROOT)),
            command.slotNamed("target"),
            command.slotNamed("buffer"),
            command.slotNamed("offset"),
            command.slotNamed("length"),
            command.slotNamed("access"));
  }
}
