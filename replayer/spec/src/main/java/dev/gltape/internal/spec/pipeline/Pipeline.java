package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.drawing.DrawListener;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.render.Renderer;
import dev.gltape.internal.spec.render.TileTask;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Query;
import dev.gltape.internal.spec.vertex.VertexSource;
import dev.gltape.internal.table.ConstantTable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A context's way in to drawing: collects vertices into batches, and sends them down the stages.
 */
public final class Pipeline {
  private static final int RESTART = -1;
  private static final int MAX_PENDING = 8 * VertexBatch.LANES;
  private static final int CACHE_SIZE = 256;

  private final GlContext gl;
  private final Renderer renderer;
  private final @Nullable Announcer announcer;
  private final ShadedVertices vertices;
  private final VertexBatch batch;
  private @Nullable DrawConfiguration configuration;

  /** The lanes in the order in which they are assembled. A repeated index repeats its lane. */
  private final int[] pending = new int[MAX_PENDING];

  private int pendingCount;

  /** Where an index may already be in the batch, by its low bits. */
  private final int[] laneOfIndex = new int[CACHE_SIZE];

  private @Nullable VertexSource source;
  private int attributes;

  private Pipeline(GlContext gl, Renderer renderer, @Nullable DrawListener listener) {
    this.gl = gl;
    this.renderer = renderer;
    vertices = new ShadedVertices(gl);
    announcer = listener == null ? null : new Announcer(gl, vertices, listener);
    batch = vertices.batch;
  }

  public static void install(GlContext gl, Renderer renderer, @Nullable DrawListener listener) {
    gl.slots.get(Pipeline.class, () -> new Pipeline(gl, renderer, listener));
  }

  public static Pipeline of(GlContext gl) {
    return gl.slots.require(Pipeline.class);
  }

  /** Raises the error of a bad primitive mode. */
  public static void checkMode(GlContext gl, int mode) {
    if (mode >= GL_LINES_ADJACENCY && mode <= GL_PATCHES) {
      throw TargetException.unsupported(
          ConstantTable.name(mode, "PrimitiveType") + " is not supported");
    }
    GlError.checkEnum(mode >= GL_POINTS && mode <= (gl.isCompat() ? GL_POLYGON : GL_TRIANGLE_FAN));
  }

  private DrawConfiguration prepare() {
    if (configuration == null) {
      configuration = new DrawConfiguration(gl, vertices, renderer, announcer);
    }
    configuration.update();
    renderer.beginDraw(configuration.fragments);
    configuration.setup.begin();
    return configuration;
  }

  /**
   * Starts a draw, or one instance of it, or raises the error that forbids it.
   *
   * @param vertexSource for {@link #element}; null to use {@link #currentVertex}
   */
  public void begin(int mode, @Nullable VertexSource vertexSource, int instance) {
    checkMode(gl, mode);
    GlError.checkOperation(gl.feedback.allows(mode));
    DrawConfiguration draw = prepare();
    source = vertexSource;
    attributes = draw.attributes;
    batch.instanceId = instance;
    boolean discarding = gl.discardsDrawing();
    draw.setup.discarding = discarding;
    draw.assembler.begin(mode, gl, draw.raster.hasOutlines());
    if (announcer != null && !discarding) {
      announcer.beginDraw(draw);
    }
  }

  /** Carries on with a primitive after the renderer has worked on another framebuffer. */
  public void resume() {
    renderer.beginDraw(Objects.requireNonNull(configuration).fragments);
  }

  /** Adds a vertex with the current value of every attribute. */
  public void currentVertex() {
    int lane = batch.count++;
    float[] current = gl.current;
    float[][] rows = batch.attributes;
    for (int rest = attributes; rest != 0; rest &= rest - 1) {
      int row = 4 * Integer.numberOfTrailingZeros(rest);
      rows[row][lane] = current[row];
      rows[row + 1][lane] = current[row + 1];
      rows[row + 2][lane] = current[row + 2];
      rows[row + 3][lane] = current[row + 3];
    }
    batch.vertexId[lane] = 0;
    append(lane);
  }

  /** Adds a vertex from the source. */
  public void element(int index) {
    int lane = laneOfIndex[index & (CACHE_SIZE - 1)];
    if (lane >= batch.count || batch.vertexId[lane] != index) {
      lane = batch.count++;
      batch.vertexId[lane] = index;
      laneOfIndex[index & (CACHE_SIZE - 1)] = lane;
    }
    append(lane);
  }

  public void restartPrimitive() {
    append(RESTART);
  }

  private void append(int lane) {
    pending[pendingCount++] = lane;
    if (batch.count == VertexBatch.LANES || pendingCount == MAX_PENDING) {
      flushVertices();
    }
  }

  /** Processes the vertices so far. Call it before a material changes within a primitive. */
  public void flushVertices() {
    if (pendingCount > 0) {
      process().assembler.keepVertices();
    }
  }

  /** Call after a material has changed within a primitive. */
  public void materialChanged() {
    Objects.requireNonNull(configuration).reloadLighting();
  }

  public void end() {
    DrawConfiguration draw = process();
    draw.assembler.restart();
    source = null;
    if (!gl.activeQueries.isEmpty()) {
      count(GL_PRIMITIVES_GENERATED, draw.setup.primitiveCount());
      count(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, draw.assembler.primitivesWritten());
    }

    if (draw.fragments.stage.mayFail()) {
      renderer.finish();
    }
  }

  private void count(int target, int primitives) {
    Query query = gl.activeQueries.get(target);
    if (query != null) {
      query.counter.addAndGet(primitives);
    }
  }

  private DrawConfiguration process() {
    DrawConfiguration draw = Objects.requireNonNull(configuration);
    if (batch.count > 0) {
      if (source != null) {
        fetch(source);
      }
      vertices.shade(draw.vertexStage);
    }
    for (int i = 0; i < pendingCount; i++) {
      if (pending[i] == RESTART) {
        draw.assembler.restart();
      } else {
        draw.assembler.add(pending[i]);
      }
    }
    pendingCount = 0;
    batch.count = 0;
    return draw;
  }

  private void fetch(VertexSource from) {
    int available = from.attributes();
    for (int rest = attributes; rest != 0; rest &= rest - 1) {
      int slot = Integer.numberOfTrailingZeros(rest);
      if ((available & (1 << slot)) != 0) {
        from.fetch(slot, batch);
        continue;
      }
      for (int row = 4 * slot; row < 4 * slot + 4; row++) {
        Arrays.fill(batch.attributes[row], 0, batch.count, gl.current[row]);
      }
    }
  }

  /**
   * Starts a bitmap or pixel rectangle, whose corner lies so far into its first pixel. Returns null
   * when it is to have no fragments.
   */
  public @Nullable RasterFragments beginPixels(double offsetX, double offsetY) {
    DrawConfiguration draw = prepare();
    if (!gl.state.isEnabled(GL_CURRENT_RASTER_POSITION_VALID)) {
      announceWrite();
      return null;
    }
    if (gl.discardsDrawing()) {
      gl.tally.feedBack(1, 1);
      return null;
    }
    draw.setup.discarding = false;
    if (announcer != null) {
      announcer.beginPixels(draw, offsetX, offsetY);
    }
    return new RasterFragments(gl, vertices, draw.setup, draw.raster.scissor);
  }

  /** Queues work on a part of a framebuffer, in order with what is drawn. */
  public void enqueue(Framebuffer framebuffer, Box box, TileTask task) {
    renderer.add(framebuffer, box, task);
  }

  /** Tells any listener of a {@code glClear}. */
  public void announceClear(int mask) {
    if (announcer != null) {
      announcer.clear(mask);
    }
  }

  /** Tells any listener that the framebuffer may be written in a way that it does not hear. */
  public void announceWrite() {
    if (announcer != null) {
      announcer.otherWrite();
    }
  }
}
