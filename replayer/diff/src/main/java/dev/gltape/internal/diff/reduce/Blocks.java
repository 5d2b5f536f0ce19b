package dev.gltape.internal.diff.reduce;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups a trace's items into the units that can be left out without breaking its structure. */
final class Blocks {
  private static final int MAX_INLINED_ITEMS = 1_000_000;

  private Blocks() {}

  static List<Item> flatten(List<List<Item>> blocks) {
    return blocks.stream().flatMap(List::stream).toList();
  }

  /** Each display list, and each {@code glBegin} to {@code glEnd}, is one unit. */
  static List<List<Item>> statements(List<Item> items) {
    List<List<Item>> blocks = new ArrayList<>();
    for (int start = 0; start < items.size(); ) {
      int id = items.get(start).id();
      int closer = id == Op.glNewList ? Op.glEndList : id == Op.glBegin ? Op.glEnd : id;
      int end = start;
      while (end < items.size() - 1 && items.get(end).id() != closer) {
        end++;
      }
      blocks.add(items.subList(start, end + 1));
      start = end + 1;
    }
    return blocks;
  }

  /** Between {@code glBegin} and {@code glEnd}, the calls of each primitive are one unit. */
  static List<List<Item>> primitives(List<Item> items) {
    List<List<Item>> blocks = new ArrayList<>();
    int start = 0;
    int perPrimitive = 0;
    int vertices = 0;
    for (int i = 0; i < items.size(); i++) {
      Call call = items.get(i).call();
      int id = items.get(i).id();
      if (id == Op.glEnd) {
        perPrimitive = 0;
        if (start < i) {
          blocks.add(items.subList(start, i));
        }
        start = i;
      }
      vertices += call != null && call.command().attributes().has("vertex") ? 1 : 0;
      if (vertices >= perPrimitive || i == items.size() - 1) {
        blocks.add(items.subList(start, i + 1));
        start = i + 1;
        vertices = 0;
      }
      if (call != null && id == Op.glBegin) {
        perPrimitive = stride(call.intValue(0));
      }
    }
    return blocks;
  }

  /** How many vertices can go at once and leave the later primitives as they were. */
  static int stride(int mode) {
    return switch (mode) {
      case GL.GL_LINES, GL.GL_TRIANGLE_STRIP, GL.GL_QUAD_STRIP -> 2;
      case GL.GL_TRIANGLES -> 3;
      case GL.GL_QUADS -> 4;
      default -> 1;
    };
  }

  /**
   * Puts the calls of each display list in the place of each {@code glCallList}, one level deep.
   */
  static List<Item> inlineLists(List<Item> items) {
    Map<Integer, List<Item>> bodies = new HashMap<>();
    List<Item> inlined = new ArrayList<>();
    for (List<Item> block : statements(items)) {
      Call first = block.get(0).call();
      int id = block.get(0).id();
      if (first != null && id == Op.glNewList && block.size() > 1) {
        bodies.put(first.intValue(0), block.subList(1, block.size() - 1));
      }
      boolean isCall = first != null && id == Op.glCallList && inlined.size() < MAX_INLINED_ITEMS;
      inlined.addAll(
          isCall && first != null ? bodies.getOrDefault(first.intValue(0), block) : block);
    }
    return inlined;
  }
}
