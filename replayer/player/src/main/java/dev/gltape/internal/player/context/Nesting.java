package dev.gltape.internal.player.context;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows whether a context is between {@code glBegin} and {@code glEnd}, where it cannot be asked
 * anything, and whether it is compiling a display list.
 */
public final class Nesting {
  /** For each list of the share group that holds a glBegin or glEnd, whether glBegin is last. */
  private final Map<Integer, Boolean> listsLeavingPrimitiveOpen;

  private final boolean exists;
  private boolean inPrimitive;
  private int list;
  private int listMode;
  private int listBase;
  private @Nullable Boolean listLeavesOpen;

  Nesting(Map<Integer, Boolean> listsLeavingPrimitiveOpen, boolean exists) {
    this.listsLeavingPrimitiveOpen = listsLeavingPrimitiveOpen;
    this.exists = exists;
  }

  /** Whether {@link #follow} needs to see calls of this command. */
  public static boolean concerns(int op) {
    return switch (op) {
      case Op.glBegin, Op.glEnd, Op.glNewList, Op.glEndList, Op.glDeleteLists -> true;
      case Op.glCallList, Op.glCallLists, Op.glListBase -> true;
      default -> false;
    };
  }

  public boolean isInPrimitive() {
    return inPrimitive;
  }

  public boolean isCompiling() {
    return list != 0;
  }

  /** Whether commands that lists can hold take effect now. */
  public boolean isExecuting() {
    return list == 0 || listMode == GL.GL_COMPILE_AND_EXECUTE;
  }

  /** Takes note of a call that has just run. */
  public void follow(Call call) {
    if (!exists) {
      return;
    }
    switch (call.command().id()) {
      case Op.glBegin -> leave(call.value(0) <= GL.GL_PATCHES ? Boolean.TRUE : null);
      case Op.glEnd -> leave(false);
      case Op.glCallList -> leave(listsLeavingPrimitiveOpen.get(call.intValue(0)));
      case Op.glCallLists -> callLists(call);
      case Op.glListBase -> listBase = isExecuting() ? call.intValue(0) : listBase;
      case Op.glNewList -> newList(call.intValue(0), call.intValue(1));
      case Op.glEndList -> endList();
      default -> deleteLists(call.value(0), call.intValue(1));
    }
  }

  private void leave(@Nullable Boolean open) {
    if (open != null) {
      listLeavesOpen = open;
      inPrimitive = isExecuting() ? open : inPrimitive;
    }
  }

  private void newList(int name, int mode) {
    boolean validMode = mode == GL.GL_COMPILE || mode == GL.GL_COMPILE_AND_EXECUTE;
    if (list == 0 && !inPrimitive && validMode) {
      list = name;
      listMode = mode;
      listLeavesOpen = null;
    }
  }

  private void endList() {
    if (list != 0 && !inPrimitive) {
      if (listLeavesOpen == null) {
        listsLeavingPrimitiveOpen.remove(list);
      } else {
        listsLeavingPrimitiveOpen.put(list, listLeavesOpen);
      }
      list = 0;
    }
  }

  private void deleteLists(long first, int range) {
    if (range < listsLeavingPrimitiveOpen.size()) {
      for (int i = 0; i < range; i++) {
        listsLeavingPrimitiveOpen.remove((int) first + i);
      }
    } else {
      listsLeavingPrimitiveOpen
          .keySet()
          .removeIf(name -> Integer.compareUnsigned(name - (int) first, range) < 0);
    }
  }

  private void callLists(Call call) {
    ByteBuffer offsets = call.memory(2);
    int type = call.intValue(1);
    if (offsets != null && type >= GL.GL_BYTE && type <= GL.GL_4_BYTES) {
      for (int i = 0; i < call.intValue(0); i++) {
        leave(listsLeavingPrimitiveOpen.get(listBase + offset(offsets, type, i)));
      }
    }
  }

  private static int offset(ByteBuffer offsets, int type, int index) {
    return switch (type) {
      case GL.GL_BYTE -> offsets.get(index);
      case GL.GL_UNSIGNED_BYTE -> Byte.toUnsignedInt(offsets.get(index));
      case GL.GL_SHORT -> offsets.getShort(2 * index);
      case GL.GL_UNSIGNED_SHORT -> Short.toUnsignedInt(offsets.getShort(2 * index));
      case GL.GL_INT, GL.GL_UNSIGNED_INT -> offsets.getInt(4 * index);
      case GL.GL_FLOAT -> (int) offsets.getFloat(4 * index);
      default -> {
        int size = type - GL.GL_2_BYTES + 2;
        int offset = 0;
        for (int i = 0; i < size; i++) {
          offset = offset << Byte.SIZE | Byte.toUnsignedInt(offsets.get(size * index + i));
        }
        yield offset;
      }
    };
  }
}
