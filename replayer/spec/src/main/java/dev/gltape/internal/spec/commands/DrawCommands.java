package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Listed;
import dev.gltape.internal.spec.vertex.ArraySource;
import dev.gltape.internal.spec.vertex.StoredVertices;
import dev.gltape.internal.spec.vertex.VertexSource;
import dev.gltape.internal.trace.Call;
import java.util.BitSet;
import java.util.List;

/**
 * Drawing from arrays. A display list compiles the vertices that a command reads, not the command.
 */
@NotCompiled
final class DrawCommands {
  /** The most vertices in one draw, counting each instance's. */
  private static final long MAX_VERTICES = 1L << 28;

  /** Reads single elements of the arrays. */
  private static final class ElementReader {
    private final VertexBatch batch = new VertexBatch();

    private final float[] values = new float[4 * Attribute.COUNT];

    /** Returns values laid out as the current ones are, valid until the next read. */
    float[] read(VertexSource source, int index) {
      batch.count = 1;
      batch.vertexId[0] = index;
      for (int rest = source.attributes(); rest != 0; rest &= rest - 1) {
        int slot = Integer.numberOfTrailingZeros(rest);
        source.fetch(slot, batch);
        for (int row = 4 * slot; row < 4 * slot + 4; row++) {
          values[row] = batch.attributes[row][0];
        }
      }
      return values;
    }
  }

  private DrawCommands() {}

  @Gl
  @InsideBeginEnd
  static void glArrayElement(GlContext gl, Call call, int index) {
    if (gl.state.isEnabled(GL_PRIMITIVE_RESTART)
        && index == gl.state.getInt(GL_PRIMITIVE_RESTART_INDEX)) {
      gl.compileOrRun(DrawCommands::restart);
      return;
    }
    ArraySource source = ArraySource.of(gl, call.clientMemory(), 0);
    int attributes = source.attributes();
    float[] values = gl.slots.get(ElementReader.class, ElementReader::new).read(source, index);
    if (gl.compiling == null) {
      setAttributes(gl, attributes, values);
    } else {
      float[] kept = values.clone();
      gl.compileOrRun(context -> setAttributes(context, attributes, kept));
    }
  }

  private static void setAttributes(GlContext gl, int attributes, float[] v) {
    // Downwards, since the position makes the vertex.
    for (int slot = Attribute.COUNT - 1; slot >= 0; slot--) {
      if ((attributes & (1 << slot)) != 0) {
        VertexCommands.set(
            gl, slot, v[4 * slot], v[4 * slot + 1], v[4 * slot + 2], v[4 * slot + 3]);
      }
    }
  }

  private static void restart(GlContext gl) {
    if (gl.insideBeginEnd) {
      Pipeline.of(gl).restartPrimitive();
    }
  }

  @Gl
  static void glDrawArrays(GlContext gl, Call call, int mode, int first, int count) {
    glDrawArraysInstancedBaseInstance(gl, call, mode, first, count, 1, 0);
  }

  @Gl
  static void glDrawArraysInstanced(
      GlContext gl, Call call, int mode, int first, int count, int instances) {
    glDrawArraysInstancedBaseInstance(gl, call, mode, first, count, instances, 0);
  }

  @Gl
  static void glDrawArraysInstancedBaseInstance(
      GlContext gl, Call call, int mode, int first, int count, int instances, int baseInstance) {
    draw(gl, call, mode, Indices.consecutive(first, count), instances, baseInstance);
  }

  @Gl
  static void glMultiDrawArrays(
      GlContext gl, Call call, int mode, Values firsts, Values counts, int draws) {
    checkCounts(gl, mode, counts, draws);
    for (int i = 0; i < draws; i++) {
      glDrawArrays(gl, call, mode, firsts.getInt(i), counts.getInt(i));
    }
  }

  @Gl
  static void glDrawElements(
      GlContext gl, Call call, int mode, int count, int type, Pointer indices) {
    glDrawElementsInstancedBaseVertexBaseInstance(gl, call, mode, count, type, indices, 1, 0, 0);
  }

  @Gl
  static void glDrawElementsBaseVertex(
      GlContext gl, Call call, int mode, int count, int type, Pointer indices, int baseVertex) {
    glDrawElementsInstancedBaseVertexBaseInstance(
        gl, call, mode, count, type, indices, 1, baseVertex, 0);
  }

  @Gl
  static void glDrawRangeElements(
      GlContext gl, Call call, int mode, int start, int end, int count, int type, Pointer indices) {
    glDrawRangeElementsBaseVertex(gl, call, mode, start, end, count, type, indices, 0);
  }

  @Gl
  static void glDrawRangeElementsBaseVertex(
      GlContext gl,
      Call call,
      int mode,
      int start,
      int end,
      int count,
      int type,
      Pointer indices,
      int baseVertex) {
    checkValue(Integer.compareUnsigned(start, end) <= 0);
    glDrawElementsBaseVertex(gl, call, mode, count, type, indices, baseVertex);
  }

  @Gl
  static void glDrawElementsInstanced(
      GlContext gl, Call call, int mode, int count, int type, Pointer indices, int instances) {
    glDrawElementsInstancedBaseVertexBaseInstance(
        gl, call, mode, count, type, indices, instances, 0, 0);
  }

  @Gl
  static void glDrawElementsInstancedBaseVertex(
      GlContext gl,
      Call call,
      int mode,
      int count,
      int type,
      Pointer indices,
      int instances,
      int baseVertex) {
    glDrawElementsInstancedBaseVertexBaseInstance(
        gl, call, mode, count, type, indices, instances, baseVertex, 0);
  }

  @Gl
  static void glDrawElementsInstancedBaseInstance(
      GlContext gl,
      Call call,
      int mode,
      int count,
      int type,
      Pointer indices,
      int instances,
      int baseInstance) {
    glDrawElementsInstancedBaseVertexBaseInstance(
        gl, call, mode, count, type, indices, instances, 0, baseInstance);
  }

  @Gl
  static void glDrawElementsInstancedBaseVertexBaseInstance(
      GlContext gl,
      Call call,
      int mode,
      int count,
      int type,
      Pointer indices,
      int instances,
      int baseVertex,
      int baseInstance) {
    draw(
        gl,
        call,
        mode,
        Indices.stored(gl, count, type, indices, call.clientMemory(), baseVertex),
        instances,
        baseInstance);
  }

  @Gl
  static void glMultiDrawElements(
      GlContext gl, Call call, int mode, Values counts, int type, Pointer pointers, int draws) {
    checkCounts(gl, mode, counts, draws);
    for (int i = 0; i < draws; i++) {
      glDrawElements(gl, call, mode, counts.getInt(i), type, pointers.element(i));
    }
  }

  @Gl
  static void glMultiDrawElementsBaseVertex(
      GlContext gl,
      Call call,
      int mode,
      Values counts,
      int type,
      Pointer pointers,
      int draws,
      Values baseVertices) {
    checkCounts(gl, mode, counts, draws);
    for (int i = 0; i < draws; i++) {
      glDrawElementsBaseVertex(
          gl, call, mode, counts.getInt(i), type, pointers.element(i), baseVertices.getInt(i));
    }
  }

  @Gl
  static void glPrimitiveRestartIndex(GlContext gl, int index) {
    gl.state.set(GL_PRIMITIVE_RESTART_INDEX, index);
  }

  private static void checkCounts(GlContext gl, int mode, Values counts, int draws) {
    checkValue(draws >= 0);
    Pipeline.checkMode(gl, mode);
    for (int i = 0; i < draws; i++) {
      checkValue(counts.getInt(i) >= 0);
    }
  }

  private static void draw(
      GlContext gl, Call call, int mode, Indices indices, int instances, int baseInstance) {
    checkValue(instances >= 0);
    Pipeline.checkMode(gl, mode);
    VertexArrayCommands.bound(gl);
    if (Math.max(1L, indices.count) * instances > MAX_VERTICES) {
      throw new TargetException(
          Failure.Kind.LIMIT, "a draw has at most " + MAX_VERTICES + " vertices");
    }
    ArraySource source = ArraySource.of(gl, call.clientMemory(), baseInstance);
    List<Listed> list = gl.compiling;
    if (list != null) {
      checkOperation(instances == 1);
      list.add(compile(gl, mode, source, indices));
    }
    for (int instance = 0; instance < instances && gl.executesCommands(); instance++) {
      Pipeline pipeline = Pipeline.of(gl);
      pipeline.begin(mode, source, instance);
      if (makesVertices(gl, source)) {
        indices.sendTo(pipeline);
      }

      pipeline.end();
    }
  }

  private static boolean makesVertices(GlContext gl, VertexSource source) {
    return (source.attributes() & (1 << Attribute.POSITION)) != 0
        || gl.state.isEnabled(GL_CURRENT_PROGRAM);
  }

  private static Listed compile(GlContext gl, int mode, VertexSource source, Indices indices) {
    StoredVertices vertices = new StoredVertices(source.attributes());
    BitSet restartsBefore = new BitSet();
    ElementReader reader = gl.slots.get(ElementReader.class, ElementReader::new);

    for (int i = 0; i < indices.count; i++) {
      long index = indices.get(i);
      if (index == Indices.RESTART) {
        restartsBefore.set(vertices.count());
      } else {
        vertices.add(reader.read(source, (int) index));
      }
    }
    return context -> {
      checkOperation(!context.insideBeginEnd);
      Pipeline pipeline = Pipeline.of(context);
      pipeline.begin(mode, vertices, 0);
      int count = makesVertices(context, vertices) ? vertices.count() : 0;
      for (int i = 0; i < count; i++) {
        if (restartsBefore.get(i)) {
          pipeline.restartPrimitive();
        }
        pipeline.element(i);
      }
      pipeline.end();
    };
  }
}
