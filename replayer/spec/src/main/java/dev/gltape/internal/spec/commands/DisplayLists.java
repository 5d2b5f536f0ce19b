package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Listed;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Display lists, which a share group holds. */
final class DisplayLists {
  private static final int FIRST_NAME = 5_001;
  private static final int MAX_RANGE = 1 << 22;

  /** Lists that call lists can take exponential time, so one call may run only so many commands. */
  private static final long MAX_COMMANDS = 1L << 27;

  private static final Listed[] EMPTY = {};

  private final NavigableMap<Integer, Listed[]> lists = new TreeMap<>();
  private int nextName = FIRST_NAME;
  private int depth;
  private long commandsRun;

  private DisplayLists() {}

  private static DisplayLists of(GlContext gl) {
    return gl.shared.slots.get(DisplayLists.class, DisplayLists::new);
  }

  @Gl
  static int glGenLists(GlContext gl, int range) {
    checkValue(range >= 0);
    DisplayLists all = of(gl);
    if (range == 0 || range > MAX_RANGE) {
      return 0;
    }
    int first = all.nextName;
    for (Integer taken = all.lists.ceilingKey(first);
        taken != null && taken - first < range;
        taken = all.lists.ceilingKey(first)) {
      first = taken + 1;
    }
    for (int i = 0; i < range; i++) {
      all.lists.put(first + i, EMPTY);
    }
    all.nextName = first + range + 1;
    return first;
  }

  @Gl
  static boolean glIsList(GlContext gl, int name) {
    return of(gl).lists.containsKey(name);
  }

  @Gl
  @NotCompiled
  static void glDeleteLists(GlContext gl, int first, int range) {
    checkValue(range >= 0);
    if (range > 0) {
      of(gl)
          .lists
          .subMap(first, true, (int) Math.min((long) first + range - 1, Integer.MAX_VALUE), true)
          .clear();
    }
  }

  @Gl
  @NotCompiled
  static void glNewList(GlContext gl, int name, int mode) {
    checkValue(name != 0);
    oneOf(mode, GL_COMPILE, GL_COMPILE_AND_EXECUTE);
    checkOperation(gl.compiling == null);
    gl.compiling = new ArrayList<>();
    gl.state.set(GL_LIST_INDEX, name);
    gl.state.set(GL_LIST_MODE, mode);
  }

  @Gl
  @NotCompiled
  static void glEndList(GlContext gl) {
    List<Listed> list = present(gl.compiling, GL_INVALID_OPERATION);
    of(gl).lists.put(gl.state.getInt(GL_LIST_INDEX), list.toArray(EMPTY));
    gl.compiling = null;
    gl.state.set(GL_LIST_INDEX, 0);
    gl.state.set(GL_LIST_MODE, 0);
  }

  @Gl
  static void glListBase(GlContext gl, int base) {
    gl.state.set(GL_LIST_BASE, base);
  }

  @Gl
  @InsideBeginEnd
  static void glCallList(GlContext gl, int name) {
    of(gl).call(gl, name);
  }

  @Gl
  @InsideBeginEnd
  static void glCallLists(GlContext gl, int count, int type, Pointer offsets) {
    indexFrom(type, GL_BYTE, GL_4_BYTES - GL_BYTE + 1);
    checkValue(count >= 0);
    ByteBuffer bytes = offsets.memory();
    int base = gl.state.getInt(GL_LIST_BASE);
    for (int i = 0; bytes != null && i < count; i++) {
      of(gl).call(gl, base + offset(bytes, type, i));
    }
  }

  private static int offset(ByteBuffer bytes, int type, int i) {
    return switch (type) {
      case GL_BYTE -> bytes.get(i);
      case GL_UNSIGNED_BYTE -> bytes.get(i) & 0xFF;
      case GL_SHORT -> bytes.getShort(2 * i);
      case GL_UNSIGNED_SHORT -> bytes.getShort(2 * i) & 0xFFFF;
      case GL_INT, GL_UNSIGNED_INT -> bytes.getInt(4 * i);
      case GL_FLOAT -> (int) bytes.getFloat(4 * i);
      default -> {
        int size = type - GL_2_BYTES + 2;
        int value = 0;
        for (int b = 0; b < size; b++) {
          value = (value << 8) | (bytes.get(size * i + b) & 0xFF);
        }
        yield value;
      }
    };
  }

  private void call(GlContext gl, int name) {
    Listed[] list = lists.get(name);
    if (list == null || depth >= gl.state.getInt(GL_MAX_LIST_NESTING)) {
      return;
    }
    commandsRun = (depth == 0 ? 0 : commandsRun) + list.length;
    if (commandsRun > MAX_COMMANDS) {
      throw new TargetException(
          Failure.Kind.LIMIT, "a display list runs more than " + MAX_COMMANDS + " commands");
    }
    depth++;
    try {
      for (Listed command : list) {
        try {
          command.run(gl);
        } catch (GlError error) {
          gl.raise(error.code());
        }
      }
    } finally {
      depth--;
    }
  }
}
