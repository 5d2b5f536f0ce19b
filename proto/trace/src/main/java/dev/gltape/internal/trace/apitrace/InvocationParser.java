package dev.gltape.internal.trace.apitrace;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Pairs the stream's enter and leave events into invocations, in the order that they return. */
final class InvocationParser {
  static final int NEWEST_VERSION = 6;

  private static final int FIRST_VERSION_WITH_THREAD_AT_ENTER = 4;
  private static final int FIRST_VERSION_WITH_PROPERTIES = 6;
  private static final int MAX_PENDING = 4096;
  private static final int MAX_FRAME_IDS = 1 << 20;

  private final ByteReader in;
  private final long version;
  private final ValueParser values;
  private final Map<Integer, Function> functions = new HashMap<>();
  private final Set<Integer> stackFrames = new HashSet<>();
  private final Map<Long, Invocation> pending = new LinkedHashMap<>();
  private String program = "";
  private long entered;

  /** Reads the header, whose version number has been read already. */
  InvocationParser(ByteReader in, long version) throws IOException {
    this.in = in;
    this.version = version;
    values = new ValueParser(in, version);
    if (version >= FIRST_VERSION_WITH_PROPERTIES) {
      in.readUint();
      for (String name = in.readName(); !name.isEmpty(); name = in.readName()) {
        String value = in.readName();
        program = name.equals("process.name") ? value : program;
      }
    }
  }

  /** The recorded program's name, or nothing. */
  String program() {
    return program;
  }

  /** The next invocation to return; null at the end of the stream. */
  @Nullable Invocation next() throws IOException {
    while (!in.atEnd()) {
      values.startEvent();
      int event = in.readByte();
      if (event == 0) {
        enter();
      } else if (event == 1) {
        return leave();
      } else {
        throw new IOException("an event has the unknown type " + event);
      }
    }
    return null;
  }

  /** The invocations that were entered and have not returned. */
  List<Invocation> unfinished() {
    return List.copyOf(pending.values());
  }

  private void enter() throws IOException {
    int thread = version >= FIRST_VERSION_WITH_THREAD_AT_ENTER ? (int) in.readUint() : 0;
    int id = in.readCount(ValueParser.MAX_SIGNATURE_ID);
    Function function = functions.get(id);
    if (function == null) {
      function = new Function(in.readName(), values.readNames().size());
      functions.put(id, function);
    }
    Invocation invocation = new Invocation(function.name, function.argumentCount, thread);
    readDetails(invocation);
    if (pending.size() == MAX_PENDING) {
      throw new IOException("more than " + MAX_PENDING + " calls are under way at once");
    }
    pending.put(entered++, invocation);
  }

  private Invocation leave() throws IOException {
    long number = in.readUint();
    Invocation invocation = pending.get(number);
    if (invocation == null) {
      throw new IOException("a call returns that was never made");
    }
    readDetails(invocation);
    invocation.returned = true;
    pending.remove(number);
    return invocation;
  }

  private void readDetails(Invocation invocation) throws IOException {
    for (int detail = in.readByte(); detail != 0; detail = in.readByte()) {
      switch (detail) {
        case 1 -> {
          int index = in.readCount(invocation.arguments.length - 1);
          invocation.arguments[index] = values.read();
        }
        case 2 -> invocation.result = values.read();
        case 3 -> invocation.thread = (int) in.readUint();
        case 4 -> skipBacktrace();
        // The only flag marks calls that apitrace made up, and those are played like the rest.
        case 5 -> in.readUint();
        default -> throw new IOException("a call has a detail of the unknown type " + detail);
      }
    }
  }

  private void skipBacktrace() throws IOException {
    for (int frames = in.readCount(MAX_FRAME_IDS); frames > 0; frames--) {
      if (stackFrames.add(in.readCount(MAX_FRAME_IDS))) {
        for (int detail = in.readByte(); detail != 0; detail = in.readByte()) {
          if (detail <= 3) {
            in.readName();
          } else {
            in.readUint();
          }
        }
      }
    }
  }

  private record Function(String name, int argumentCount) {}
}
