package dev.gltape.internal.player;

import com.google.protobuf.ByteString;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.CallResult.Dependence;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.TableText;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says what the answers to one trace's calls are, alike for recorded and replayed ones. */
final class Answers {
  private static final String TIMING = "timing";
  private static final String DEVICE = "device";

  /** The rows of answers.txt, by a constant's name or by a prefix that ends in a star. */
  private static final Map<String, String> ROWS = readRows();

  final SingleBuffering singleBuffering = new SingleBuffering();

  private final Map<Integer, String> byPname = new HashMap<>();
  private final Set<Integer> timerQueries = new HashSet<>();

  /** Whether {@link #follow} needs to see calls of this canonical command. */
  static boolean concerns(int op) {
    return switch (op) {
      case Op.glBeginQuery, Op.glBeginQueryEXT, Op.glBeginQueryIndexed, Op.glQueryCounter -> true;
      case Op.glDeleteQueries, Op.glDeleteQueriesEXT -> true;
      default -> false;
    };
  }

  /** The slot that says what a query asks for, or -1. */
  static int pnameSlot(Command command) {
    Command canonical = command.canonical();
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      if (command.slot(slot).isOutput()) {
        return canonical.slotNamed(canonical.attributes().values().getOrDefault("asks", "pname"));
      }
    }
    return -1;
  }

  /** Notes which queries measure time. The call has the trace's names. */
  void follow(int op, Call call) {
    if (op == Op.glDeleteQueries || op == Op.glDeleteQueriesEXT) {
      ByteBuffer names = call.memory(1);
      for (int i = 0; names != null && i < names.limit() / Integer.BYTES; i++) {
        timerQueries.remove(names.getInt(Integer.BYTES * i));
      }
      return;
    }
    int query = call.intValue(call.command().slotNamed("id"));
    if (op == Op.glQueryCounter || call.intValue(0) == GL.GL_TIME_ELAPSED) {
      timerQueries.add(query);
    } else {
      timerQueries.remove(query);
    }
  }

  /** The kind of object that a query of this constant names, if it names one. */
  @Nullable String kind(int pname) {
    String fact = fact(pname);
    return fact.isEmpty() || fact.equals(TIMING) || fact.equals(DEVICE) ? null : fact;
  }

  Dependence dependence(Recipe recipe, Call recorded) {
    String fact = recipe.command.attributes().get("depends");
    if (fact == null && recipe.pnameSlot >= 0) {
      int pname = recorded.intValue(recipe.pnameSlot);
      boolean timed = pname == GL.GL_QUERY_RESULT && timerQueries.contains(recorded.intValue(0));
      fact = timed ? TIMING : singleBuffering.affects(pname) ? DEVICE : fact(pname);
    }
    if (TIMING.equals(fact)) {
      return Dependence.TIMING;
    }
    return DEVICE.equals(fact) ? Dependence.DEVICE : Dependence.NONE;
  }

  /** What {@code answered} holds as the answer to {@code recorded}; null if it holds none. */
  @Nullable CallResult result(Recipe recipe, Call recorded, Call answered) {
    Command command = recipe.command;
    CallResult.Builder result = CallResult.newBuilder();
    for (int slot = 0; slot <= command.resultSlot(); slot++) {
      ByteBuffer memory = answered.memory(slot);
      boolean isResult = slot == command.resultSlot() && answered.hasResult();
      if (memory != null && (isResult || recipe.isOutput(slot))) {
        ByteString data = ByteString.copyFrom(memory.slice(0, memory.limit()));
        result.addOutputs(CallResult.Output.newBuilder().setSlot(slot).setData(data));
      } else if (isResult) {
        result.setValue(answered.result());
      }
    }
    if (!result.hasValue() && result.getOutputsCount() == 0) {
      return null;
    }
    return result
        .setDependence(dependence(recipe, recorded))
        .setPname(recipe.pnameSlot < 0 ? 0 : recorded.intValue(recipe.pnameSlot))
        .build();
  }

  private String fact(int pname) {
    String fact = byPname.get(pname);
    if (fact == null) {
      fact = lookUp(pname);
      // Constants are below this; anything else would let a trace fill the map.
      if (pname >>> 17 == 0) {
        byPname.put(pname, fact);
      }
    }
    return fact;
  }

  private static String lookUp(int pname) {
    StateVariable variable = StateTable.find(pname);
    if (variable != null) {
      String kind = variable.kind();
      boolean identifies = variable.attributes().has("identity");
      if (variable.isLimit() || variable.describesFramebuffer() || identifies) {
        return DEVICE;
      } else if (kind != null) {
        return kind;
      }
    }
    for (Constant constant : ConstantTable.withValue(Integer.toUnsignedLong(pname))) {
      String name = constant.name().substring("GL_".length());
      String fact = ROWS.get(name);
      for (int end = name.indexOf('_'); fact == null && end > 0; end = name.indexOf('_', end + 1)) {
        fact = variable != null ? null : ROWS.get(name.substring(0, end + 1).concat("*"));
      }
      if (fact != null) {
        return fact;
      }
    }
    return "";
  }

  private static Map<String, String> readRows() {
    Map<String, String> rows = new HashMap<>();
    for (String row : TableText.rows("/dev/gltape/internal/player/answers.txt")) {
      List<String> words = TableText.split(row, ' ');
      for (String pattern : words.subList(0, words.size() - 2)) {
        for (String name : TableText.expand(pattern)) {
          rows.put(name, words.get(words.size() - 1));
        }
      }
    }
    return rows;
  }
}
