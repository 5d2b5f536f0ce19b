package dev.gltape.internal.player;

import dev.gltape.internal.table.Command;

/** A back end with a short way in for the calls that immediate mode makes by the million. */
public interface FloatBackend extends Backend {
  /** As {@link #execute}, for a command of one to four floats, whose bits start at an index. */
  void executeFloats(Command command, int[] bits, int start);
}
