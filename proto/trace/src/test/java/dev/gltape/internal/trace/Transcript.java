package dev.gltape.internal.trace;

import dev.gltape.internal.schema.Event;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Every bit of a trace as comparable strings, made without the text form's code. */
public final class Transcript implements TraceSink {
  private final List<String> lines = new ArrayList<>();

  public static List<String> of(TraceSource source) {
    Transcript transcript = new Transcript();
    source.readAll(transcript);
    return transcript.lines;
  }

  @Override
  public void call(Call call) {
    StringBuilder line = new StringBuilder(call.number() + " " + call.command());
    for (int slot = 0;
        slot < call.command().parameterCount() + (call.hasResult() ? 1 : 0);
        slot++) {
      ByteBuffer memory = call.memory(slot);
      line.append(' ').append(memory == null ? call.value(slot) : hex(memory));
    }
    call.clientMemory().forEach(r -> line.append(" @").append(r.address()).append(hex(r.bytes())));
    line.append(call.isUnfinished() ? " unfinished" : "");
    lines.add(line.append(call.isIncomplete() ? " incomplete" : "").toString());
  }

  @Override
  public void event(Event event) {
    lines.add(event.getKindCase() + " " + HexFormat.of().formatHex(event.toByteArray()));
  }

  private static String hex(ByteBuffer memory) {
    return "[" + HexFormat.of().formatHex(Memory.toArray(memory)) + "]";
  }
}
