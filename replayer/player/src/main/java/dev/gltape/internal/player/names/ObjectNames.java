package dev.gltape.internal.player.names;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Translates the object names of one context's calls, as the API table's {@code kind} says. */
public final class ObjectNames {
  /** More empty lists than this are not worth making merely so that glIsList finds them. */
  private static final int MAX_RESERVED_LISTS = 1 << 16;

  private final GlContext context;
  private final SharedNames shared;
  private final Map<String, NameMap> own = new HashMap<>();

  public ObjectNames(GlContext context, SharedNames shared) {
    this.context = context;
    this.shared = shared;
  }

  /** Rewrites the names that a call passes, and empties the outputs that will receive names. */
  public void toBackend(NameSlots slots, Call live) {
    for (NameSlots.ObjectSlot slot : slots.objects) {
      int index = slot.index();
      NameMap names = mapOf(slot, live);
      ByteBuffer memory = live.memory(index);
      if (names == null || index == live.command().resultSlot()) {
        continue;
      }
      if (!Slots.isArray(live, index)) {
        live.setValue(index, names.toBackend(live.value(index)));
      } else if (memory != null) {
        ValueType type = live.command().slot(index).type();
        ByteBuffer translated = Memory.allocate(memory.limit());
        for (int i = 0; !slot.isAnswer() && i < memory.limit() / type.size(); i++) {
          Memory.setElement(translated, type, i, names.toBackend(Memory.element(memory, type, i)));
        }
        live.setMemory(index, translated);
      }
    }
  }

  /** Learns the names that a call made or deleted, and gives its answers the trace's names. */
  public void toTrace(NameSlots slots, Call recorded, Call live) {
    if (live.command().id() == Op.glGenLists) {
      moveLists(recorded, live);
    }
    for (NameSlots.ObjectSlot slot : slots.objects) {
      NameMap names = mapOf(slot, live);
      if (names == null) {
        continue;
      }
      if (slot.deletes()) {
        for (int i = 0; i < Slots.count(recorded, slot.index()); i++) {
          names.delete(Slots.get(recorded, slot.index(), i), this::isShaderOrProgram);
        }
      } else if (slot.isAnswer()) {
        for (int i = 0; i < Slots.count(live, slot.index()); i++) {
          Slots.set(live, slot.index(), i, answer(names, slot, i, recorded, live));
        }
      }
    }
  }

  /** The trace's name for one of the back end's objects. */
  public long toTrace(String kind, long name) {
    NameMap names = mapOf(kind);
    return names == null ? name : names.toTrace(name);
  }

  private boolean isShaderOrProgram(long name) {
    Driver driver = context.driver();
    return !context.canQuery()
        || driver.result(Op.glIsShader, name) != 0
        || driver.result(Op.glIsProgram, name) != 0;
  }

  private static long answer(
      NameMap names, NameSlots.ObjectSlot slot, int element, Call recorded, Call live) {
    long backend = Slots.get(live, slot.index(), element);
    boolean wasRecorded = element < Slots.count(recorded, slot.index());
    long trace = wasRecorded ? Slots.get(recorded, slot.index(), element) : 0;
    if (backend == 0) {
      // An element that the GL did not write still holds what the program had there.
      return live.command().slot(slot.index()).isOutput() ? trace : 0;
    }
    if (slot.creates() && (trace != 0 || !wasRecorded)) {
      names.pair(wasRecorded ? trace : names.invent(), backend);
    }
    return names.toTrace(backend);
  }

  /**
   * A list can call others by base and offset, where no translation reaches. So lists keep the
   * trace's names, which GL allows, and a generated range is moved to where the trace had it.
   */
  private void moveLists(Call recorded, Call live) {
    long generated = live.result();
    int range = live.intValue(0);
    if (generated == 0 || (recorded.hasResult() && recorded.result() == 0)) {
      return;
    }
    if (recorded.hasResult() && recorded.result() == generated) {
      return;
    }
    Driver driver = context.driver();
    driver.call(Op.glDeleteLists, generated, range);
    long first = recorded.hasResult() ? recorded.result() : unusedLists(range);
    live.setResult(first);
    if (range <= MAX_RESERVED_LISTS && !context.nesting().isCompiling()) {
      for (long list = first; list < first + range && (int) list != 0; list++) {
        if (driver.result(Op.glIsList, list) == 0) {
          driver.call(Op.glNewList, list, GL.GL_COMPILE);
          driver.call(Op.glEndList);
        }
      }
    }
  }

  private long unusedLists(int range) {
    long first = shared.lastInventedList + 1;
    for (int free = 0; free < Math.min(range, MAX_RESERVED_LISTS); ) {
      if (context.driver().result(Op.glIsList, first + free++) != 0) {
        first += free;
        free = 0;
      }
    }
    shared.lastInventedList = first + range - 1;
    return first;
  }

  private @Nullable NameMap mapOf(NameSlots.ObjectSlot slot, Call call) {
    return mapOf(slot.kindSlot() < 0 ? slot.kind() : kindNamed(call.intValue(slot.kindSlot())));
  }

  private @Nullable NameMap mapOf(String kind) {
    return switch (kind) {
      case "display-list", "list" -> null;
      case "program", "shader" -> find(shared.objects, "program");
      case "framebuffer", "vertex-array", "query", "transform-feedback" -> find(own, kind);
      case "program-pipeline", "fence", "monitor" -> find(own, kind);
      default -> find(shared.objects, kind);
    };
  }

  private static NameMap find(Map<String, NameMap> maps, String kind) {
    NameMap names = maps.get(kind);
    if (names == null) {
      names = new NameMap(kind);
      maps.put(kind, names);
    }
    return names;
  }

  /** The kind that an identifier or a target stands for. Texture targets are all the rest. */
  private static String kindNamed(int identifier) {
    return switch (identifier) {
      case GL.GL_BUFFER, GL.GL_BUFFER_OBJECT_EXT, GL.GL_BUFFER_OBJECT_APPLE -> "buffer";
      case GL.GL_SHADER, GL.GL_SHADER_OBJECT_EXT -> "shader";
      case GL.GL_PROGRAM, GL.GL_PROGRAM_OBJECT_EXT -> "program";
      case GL.GL_VERTEX_ARRAY, GL.GL_VERTEX_ARRAY_OBJECT_EXT -> "vertex-array";
      case GL.GL_QUERY, GL.GL_QUERY_OBJECT_EXT -> "query";
      case GL.GL_PROGRAM_PIPELINE, GL.GL_PROGRAM_PIPELINE_OBJECT_EXT -> "program-pipeline";
      case GL.GL_TRANSFORM_FEEDBACK -> "transform-feedback";
      case GL.GL_SAMPLER -> "sampler";
      case GL.GL_RENDERBUFFER -> "renderbuffer";
      case GL.GL_FRAMEBUFFER -> "framebuffer";
      case GL.GL_DISPLAY_LIST -> "display-list";
      case GL.GL_FENCE_APPLE -> "fence";
      default -> "texture";
    };
  }

  /** The trace's name for what {@code GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME} gave. */
  public long attachmentToTrace(int objectType, long name) {
    return toTrace(kindNamed(objectType), name);
  }
}
