package dev.gltape.internal.player;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads the state table's variables and limits from the current context. */
final class StateReader {
  private StateReader() {}

  static Device device(ContextPlayer player) {
    Features features = player.context.features();
    List<StateVariable> limits =
        StateTable.limits(features.api(), features.major(), features.minor());
    return features.device().toBuilder().addAllLimits(read(player, limits)).build();
  }

  /** With the trace's object names; empty between glBegin and glEnd. */
  static List<StateValue> state(ContextPlayer player) {
    Features features = player.context.features();
    return player.context.canQuery()
        ? read(player, StateTable.state(features.api(), features.major(), features.minor()))
        : List.of();
  }

  private static List<StateValue> read(ContextPlayer player, List<StateVariable> variables) {
    List<StateValue> values = new ArrayList<>();
    try (GlContext.Aside aside = player.context.aside()) {
      Driver driver = aside.driver();
      for (StateVariable variable : variables) {
        boolean floats = variable.type().isFloatingPoint();
        int op = floats ? Op.glGetFloatv : Op.glGetIntegerv;
        ByteBuffer answer = driver.query(op, 4 * variable.count(), variable.pname());
        // Fixed-function state does not exist on the higher texture units.
        if (driver.takeError() != GL.GL_NO_ERROR) {
          continue;
        }
        String kind = variable.kind();
        StateValue.Builder value = StateValue.newBuilder().setName(variable.name());
        for (int at = 0; at < answer.limit(); at += 4) {
          if (kind != null) {
            long name = Integer.toUnsignedLong(answer.getInt(at));
            value.addValues((int) player.objects.toTrace(kind, name));
          } else {
            value.addValues(floats ? (double) answer.getFloat(at) : (double) answer.getInt(at));
          }
        }
        values.add(value.build());
      }
    }
    return values;
  }
}
