package dev.gltape.internal.fuzz;

import com.github.luben.zstd.Zstd;
import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Envelope;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceSink;
import dev.gltape.internal.trace.binary.BinaryFormat;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * Jazzer's targets for the trace readers: any bytes either give calls that can be printed and then
 * an end, or give a BadInputException.
 */
public final class TraceFuzzer {
  /** Printing the gigabyte that a few characters may stand for would only slow the search. */
  private static final int MAX_PRINTED = 1 << 16;

  private TraceFuzzer() {}

  /** The input is a file, which is mostly taken for text. */
  public static final class File {
    private File() {}

    public static void fuzzerTestOneInput(byte[] input) {
      read(input);
    }
  }

  /** The input is a chunk, which gets the compression and checksum that no fuzzer would find. */
  public static final class Chunk {
    private Chunk() {}

    public static void fuzzerTestOneInput(byte[] input) {
      byte[] envelope =
          Envelope.newBuilder()
              .setSize(input.length)
              .setZstd(ByteString.copyFrom(Zstd.compress(input, 1)))
              .build()
              .toByteArray();
      CRC32C checksum = new CRC32C();
      checksum.update(envelope);
      byte[] magic = "\u0089GLTAPE\n".getBytes(StandardCharsets.ISO_8859_1);
      ByteBuffer file = Memory.allocate(magic.length + 3 * Integer.BYTES + envelope.length);
      file.put(magic).putInt(BinaryFormat.VERSION);
      file.putInt(envelope.length).putInt((int) checksum.getValue()).put(envelope);
      read(Memory.toArray(file));
    }
  }

  /** The input is an apitrace file before compression. */
  public static final class Apitrace {
    private Apitrace() {}

    public static void fuzzerTestOneInput(byte[] input) {
      read(Zstd.compress(input, 1));
    }
  }

  private static void read(byte[] file) {
    Printer printer = new Printer();
    try {
      Traces.bytes(file, "input").readAll(printer);
    } catch (BadInputException expected) {
      return;
    }
    if (!printer.ended) {
      throw new AssertionError("the last item is not an end");
    }
  }

  private static final class Printer implements TraceSink {
    boolean ended;

    @Override
    public void call(Call call) {
      ended = false;
      boolean small =
          IntStream.rangeClosed(0, call.command().resultSlot())
              .mapToObj(call::memory)
              .allMatch(memory -> memory == null || memory.limit() <= MAX_PRINTED);
      if (small && CallText.format(call).indexOf('\u001b') >= 0) {
        throw new AssertionError("call " + call.number() + " prints an escape character");
      }
    }

    @Override
    public void event(Event event) {
      ended = event.hasEnd();
    }
  }
}
