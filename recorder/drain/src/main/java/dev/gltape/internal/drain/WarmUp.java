package dev.gltape.internal.drain;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.Records;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceWriter;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/**
 * Loads the table, protobuf and zstd, and has the drain's inner loops compiled. Done later, that
 * would slow the program's first frames.
 */
final class WarmUp {
  private static final int[] COMMANDS = {Op.glVertex3f, Op.glEnd, Op.glDrawElements, Op.glGetError};
  private static final int LANE_BYTES = 4096;
  private static final int LAPS = 100;

  private WarmUp() {}

  static void run() {
    ByteBuffer lane = Memory.allocate(LANE_BYTES);
    RunFinder finder = new RunFinder(lane);
    for (int call = 0; lane.remaining() > LANE_BYTES / 16; call++) {
      int command = COMMANDS[call % COMMANDS.length];
      int words = ApiTable.command(command).argumentWords();
      int header = Records.shortHeader(Records.CALL, words, command);
      finder.admit(header);
      lane.putInt(header);
      for (int word = 0; word < words; word++) {
        lane.putInt(call);
      }
      if (command == Op.glGetError) {
        lane.putInt(RunFinder.RETURN_WITH_RESULT).putLong(0);
      } else {
        lane.putInt(Records.RETURN);
      }
    }
    try (TraceWriter writer = new BinaryTraceWriter(OutputStream.nullOutputStream())) {
      Events.window(Surface.getDefaultInstance(), Context.getDefaultInstance())
          .forEach(writer::event);
      for (int lap = 0; lap < LAPS; lap++) {
        writer.calls(finder.find(lap, 0, LANE_BYTES, 0));
      }
    }
  }
}
