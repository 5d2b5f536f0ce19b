package dev.gltape.internal.trace.apitrace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Builds apitrace files from the documented grammar, for systems that cannot be recorded here. */
final class ApitraceFile {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final List<String> functions = new ArrayList<>();
  private final int version;
  private int calls;

  ApitraceFile(int version) {
    this.version = version;
    uint(version);
    if (version >= 6) {
      uint(version);
      bytes(new byte[0]);
    }
  }

  /** Arguments are integers, floats, strings, byte arrays (blobs) or lists of these. */
  ApitraceFile call(Object result, String function, Object... arguments) {
    enter(function, arguments);
    out.write(1);
    uint(calls - 1);
    if (result != null) {
      out.write(2);
      value(result);
    }
    out.write(0);
    return this;
  }

  ApitraceFile enter(String function, Object... arguments) {
    calls++;
    out.write(0);
    if (version >= 4) {
      uint(0);
    }
    uint(functions.contains(function) ? functions.indexOf(function) : functions.size());
    if (!functions.contains(function)) {
      functions.add(function);
      bytes(function.getBytes(UTF_8));
      uint(arguments.length);
      for (int i = 0; i < arguments.length; i++) {
        bytes(new byte[] {'a'});
      }
    }
    for (int i = 0; i < arguments.length; i++) {
      out.write(1);
      uint(i);
      value(arguments[i]);
    }
    out.write(0);
    return this;
  }

  byte[] stream() {
    return out.toByteArray();
  }

  TraceSource source() {
    return gzipped(stream());
  }

  static TraceSource gzipped(byte[] stream) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(file)) {
      gzip.write(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Traces.bytes(file.toByteArray(), "t.trace");
  }

  private void value(Object value) {
    if (value instanceof Integer whole) {
      out.write(whole < 0 ? 3 : 4);
      uint(Math.abs(whole));
    } else if (value instanceof Float real) {
      out.write(5);
      for (int shift = 0; shift < 32; shift += 8) {
        out.write(Float.floatToIntBits(real) >> shift);
      }
    } else if (value instanceof List<?> list) {
      out.write(0x0b);
      uint(list.size());
      list.forEach(this::value);
    } else {
      out.write(value instanceof String ? 7 : 8);
      bytes(value instanceof String text ? text.getBytes(UTF_8) : (byte[]) value);
    }
  }

  private void bytes(byte[] bytes) {
    uint(bytes.length);
    out.writeBytes(bytes);
  }

  private void uint(int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }
}
