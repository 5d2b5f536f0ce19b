package dev.gltape.internal.glsl.ir;

import java.util.ArrayList;
import java.util.List;

/** A body being built. What it has computed is available for as long as it is open. */
final class Scope {
  final List<Node> nodes = new ArrayList<>();
  final int loopDepth;
  boolean open = true;

  Scope(int loopDepth) {
    this.loopDepth = loopDepth;
  }
}
