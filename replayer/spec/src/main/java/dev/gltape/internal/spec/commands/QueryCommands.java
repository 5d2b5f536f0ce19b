package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_ANY_SAMPLES_PASSED;
import static dev.gltape.internal.gl.GL.GL_ANY_SAMPLES_PASSED_CONSERVATIVE;
import static dev.gltape.internal.gl.GL.GL_CLIPPING_OUTPUT_PRIMITIVES;
import static dev.gltape.internal.gl.GL.GL_CURRENT_QUERY;
import static dev.gltape.internal.gl.GL.GL_INVALID_OPERATION;
import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;
import static dev.gltape.internal.gl.GL.GL_PRIMITIVES_GENERATED;
import static dev.gltape.internal.gl.GL.GL_QUERY_BY_REGION_NO_WAIT;
import static dev.gltape.internal.gl.GL.GL_QUERY_BY_REGION_NO_WAIT_INVERTED;
import static dev.gltape.internal.gl.GL.GL_QUERY_COUNTER_BITS;
import static dev.gltape.internal.gl.GL.GL_QUERY_RESULT;
import static dev.gltape.internal.gl.GL.GL_QUERY_RESULT_AVAILABLE;
import static dev.gltape.internal.gl.GL.GL_QUERY_RESULT_NO_WAIT;
import static dev.gltape.internal.gl.GL.GL_QUERY_TARGET;
import static dev.gltape.internal.gl.GL.GL_QUERY_WAIT;
import static dev.gltape.internal.gl.GL.GL_QUERY_WAIT_INVERTED;
import static dev.gltape.internal.gl.GL.GL_SAMPLES_PASSED;
import static dev.gltape.internal.gl.GL.GL_TIMESTAMP;
import static dev.gltape.internal.gl.GL.GL_TIME_ELAPSED;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK_OVERFLOW;
import static dev.gltape.internal.gl.GL.GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN;
import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkOperation;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Query;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.ValueType;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Query objects, and rendering on their condition. A result is available as soon as it is asked.
 */
final class QueryCommands {
  private static final List<Integer> OCCLUSION =
      List.of(GL_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED_CONSERVATIVE);

  /** Time that is the same in every replay: a microsecond passes each time that it is read. */
  private static final class Clock {
    long nanoseconds;
  }

  private QueryCommands() {}

  static long now(GlContext gl) {
    Clock clock = gl.slots.get(Clock.class, Clock::new);
    clock.nanoseconds += 1000;
    return clock.nanoseconds;
  }

  @Gl("glGenQueries{,EXT}")
  static void generate(GlContext gl, int count, Results names) {
    gl.queries.generate(count, names);
  }

  @Gl
  static void glCreateQueries(GlContext gl, int target, int count, Results names) {
    if (target != GL_TIMESTAMP) {
      checkTarget(gl, target);
    }
    gl.queries.create(count, names, name -> new Query(name, target));
  }

  @Gl("glDeleteQueries{,EXT}")
  @NotCompiled
  static void delete(GlContext gl, int count, Values names) {
    gl.queries.delete(count, names, query -> gl.activeQueries.remove(query.target, query));
    gl.invalidateDrawState();
  }

  @Gl("glIsQuery{,EXT}")
  static boolean isQuery(GlContext gl, int name) {
    return gl.queries.find(name) != null;
  }

  @Gl("glBeginQuery{,EXT}")
  static void begin(GlContext gl, int target, int name) {
    checkTarget(gl, target);
    List<Integer> rivals = OCCLUSION.contains(target) ? OCCLUSION : List.of(target);
    checkOperation(rivals.stream().noneMatch(gl.activeQueries::containsKey));
    Query query = restart(gl, name, target);
    if (target == GL_TIME_ELAPSED) {
      query.counter.set(-now(gl));
    }
    gl.activeQueries.put(target, query);
    gl.invalidateDrawState();
  }

  @Gl("glEndQuery{,EXT}")
  static void end(GlContext gl, int target) {
    checkTarget(gl, target);
    Query query = GlError.present(gl.activeQueries.remove(target), GL_INVALID_OPERATION);
    if (target == GL_TIME_ELAPSED) {
      query.counter.addAndGet(now(gl));
    }
    gl.invalidateDrawState();
  }

  @Gl
  static void glQueryCounter(GlContext gl, int name, int target) {
    checkEnum(target == GL_TIMESTAMP);
    restart(gl, name, target).counter.set(now(gl));
  }

  @Gl("glGetQueryiv{,EXT}")
  static void targetParameter(GlContext gl, int target, int pname, Results results) {
    if (target != GL_TIMESTAMP) {
      checkTarget(gl, target);
    }
    Query active = gl.activeQueries.get(target);
    if (GlError.oneOf(pname, GL_CURRENT_QUERY, GL_QUERY_COUNTER_BITS) == GL_CURRENT_QUERY) {
      results.put(active == null ? 0 : active.name);
    } else {
      results.put(isBoolean(target) ? 1 : Long.SIZE);
    }
  }

  @Gl({"glGetQueryObject{i,ui,i64,ui64}v", "glGetQueryObjectuivEXT"})
  static void objectParameter(GlContext gl, int name, int pname, Results results) {
    Query query = gl.queries.require(name);
    checkOperation(!gl.activeQueries.containsValue(query));
    switch (pname) {
      case GL_QUERY_RESULT, GL_QUERY_RESULT_NO_WAIT -> {
        long largest = results.type() == ValueType.UINT ? 0xFFFF_FFFFL : Long.MAX_VALUE;
        results.put((double) Math.min(result(gl, query), largest));
      }
      case GL_QUERY_RESULT_AVAILABLE -> results.putBoolean(true);
      case GL_QUERY_TARGET -> results.put(query.target);
      default -> throw GlError.invalidEnum();
    }
  }

  @Gl
  static void glBeginConditionalRender(GlContext gl, int name, int mode) {
    checkOperation(gl.conditionFailed == null);
    Query query = GlError.present(gl.queries.find(name), GL_INVALID_VALUE);
    boolean inverted =
        mode >= GL_QUERY_WAIT_INVERTED && mode <= GL_QUERY_BY_REGION_NO_WAIT_INVERTED;
    checkEnum(inverted || (mode >= GL_QUERY_WAIT && mode <= GL_QUERY_BY_REGION_NO_WAIT));
    checkOperation(OCCLUSION.contains(query.target) && !gl.activeQueries.containsValue(query));
    gl.conditionFailed = (result(gl, query) == 0) != inverted;
  }

  @Gl
  static void glEndConditionalRender(GlContext gl) {
    checkOperation(gl.conditionFailed != null);
    gl.conditionFailed = null;
  }

  private static Query restart(GlContext gl, int name, int target) {
    checkOperation(name != 0);
    Query query = gl.queries.findOrCreate(name, !gl.isCompat(), id -> new Query(id, target));
    checkOperation(query.target == target && !gl.activeQueries.containsValue(query));
    query.counter = new AtomicLong();
    return query;
  }

  private static long result(GlContext gl, Query query) {
    gl.finish();
    return isBoolean(query.target) ? Long.signum(query.counter.get()) : query.counter.get();
  }

  private static boolean isBoolean(int target) {
    return OCCLUSION.contains(target) && target != GL_SAMPLES_PASSED;
  }

  private static void checkTarget(GlContext gl, int target) {
    if (target >= GL_TRANSFORM_FEEDBACK_OVERFLOW && target <= GL_CLIPPING_OUTPUT_PRIMITIVES) {
      throw TargetException.unsupported(
          ConstantTable.name(target, "QueryTarget") + " is not supported");
    }
    checkEnum(
        (OCCLUSION.contains(target) && !(gl.isEs() && target == GL_SAMPLES_PASSED))
            || target == GL_TIME_ELAPSED
            || target == GL_PRIMITIVES_GENERATED
            || target == GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
  }
}
