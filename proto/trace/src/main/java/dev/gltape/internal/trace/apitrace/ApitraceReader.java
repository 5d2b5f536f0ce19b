package dev.gltape.internal.trace.apitrace;

import com.google.protobuf.ByteString;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.MappedWrite;
import dev.gltape.internal.schema.Origin;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSink;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Streams an apitrace file: GL calls as calls, and window-system calls as events. */
public final class ApitraceReader implements TraceReader {
  private final String name;
  private final InputStream stream;
  private final InvocationParser parser;
  private final Queue<Event> events = new ArrayDeque<>();
  private final Windows windows = new Windows(events::add);
  private final WindowSystems windowSystems =
      new WindowSystems(windows, warning -> events.add(Events.warning(warning)));
  private final CallTranslator translator = new CallTranslator();
  private final Call call = new Call(ApiTable.command(0));

  /** Null until the stream has ended. */
  private @Nullable Queue<Invocation> unfinished;

  private String failure = "";
  private long calls;
  private boolean callIsReady;
  private boolean ended;

  /** Reads the header. Closing the reader closes the stream. */
  public ApitraceReader(InputStream compressed, Compression compression, String name) {
    this.name = name;
    try {
      stream = compression.decompress(compressed);
      ByteReader in = new ByteReader(stream);
      long version = in.readUint();
      if (version < 0 || version > InvocationParser.NEWEST_VERSION) {
        throw new IOException("it gives version " + version + ", and gltape reads 0 to 6");
      }
      parser = new InvocationParser(in, version);
    } catch (IOException e) {
      throw new BadInputException(
          compression == Compression.BROTLI
              ? name + " is not a trace: it is neither gltape's binary form, text nor apitrace's"
              : name + " is compressed like an apitrace file, but " + describe(e),
          e);
    }
    Origin.Builder origin = Origin.newBuilder().setProducer("apitrace").setTap("apitrace");
    if (!parser.program().isEmpty()) {
      origin.addCommand(parser.program());
    }
    events.add(Event.newBuilder().setOrigin(origin).build());
  }

  @Override
  public boolean next(TraceSink sink) {
    while (events.isEmpty() && !callIsReady) {
      if (ended) {
        return false;
      }
      advance();
    }
    if (events.isEmpty()) {
      callIsReady = false;
      sink.call(call);
    } else {
      sink.event(events.remove());
    }
    return true;
  }

  private void advance() {
    try {
      Invocation invocation = unfinished == null ? parser.next() : unfinished.poll();
      if (invocation != null) {
        translate(invocation);
        return;
      }
    } catch (IOException e) {
      failure = "the file stops after " + calls + " calls: " + describe(e);
    }
    if (unfinished == null) {
      unfinished = new ArrayDeque<>(parser.unfinished());
      if (failure.isEmpty() && !unfinished.isEmpty()) {
        failure = "the program ended during a call";
      }
    } else {
      events.add(Events.failedEnd(failure));
      ended = true;
    }
  }

  private static String describe(IOException error) {
    return error instanceof EOFException ? "it is cut short" : String.valueOf(error.getMessage());
  }

  private void translate(Invocation invocation) throws IOException {
    String function = invocation.function;
    windows.switchTo(invocation.thread);
    if (WindowSystems.owns(function)) {
      if (invocation.returned) {
        windowSystems.apply(invocation);
      }
    } else if (function.startsWith("gl")) {
      translator.translate(invocation, windows.writesToBuffers(), call, calls);
      windows.prepareFor(call);
      if (call.command().id() == Op.glFrameTerminatorGREMEDY) {
        windows.swap(0);
      } else {
        calls++;
        callIsReady = true;
      }
    } else if (function.equals("memcpy") && invocation.argument(1) instanceof Value.Bytes data) {
      MappedWrite.Builder write =
          MappedWrite.newBuilder()
              .setAddress(invocation.number(0))
              .setData(ByteString.copyFrom(data.bytes().array()));
      events.add(Event.newBuilder().setMappedWrite(write).build());
    } else {
      throw new BadInputException(
          "%s records %s (it calls %.80s); gltape reads only OpenGL and OpenGL ES"
              .formatted(name, apiOf(function), function));
    }
  }

  private static String apiOf(String function) {
    if (function.contains("DirectDraw")) {
      return "DirectDraw";
    }
    if (function.contains("D2D1") || function.contains("DWrite")) {
      return "Direct2D";
    }
    boolean direct3d =
        function.contains("D3D") || function.contains("Direct3D") || function.contains("DXGI");
    return direct3d ? "Direct3D" : "another API";
  }

  @Override
  public void close() {
    try {
      stream.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
