package dev.gltape.internal.remote;

import com.google.protobuf.ByteString;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceWriter;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Optional;

/** A trace as the bytes that travel: its own file, or a temporary one if it has none. */
record TraceFile(Path path, boolean temporary, long size, ByteString sha256)
    implements AutoCloseable {
  static TraceFile of(TraceSource trace) {
    Optional<Path> own = trace.file().filter(Files::isRegularFile);
    try {
      Path path = own.isPresent() ? own.get() : save(trace);
      MessageDigest digest = Wire.sha256();
      try (InputStream in = Files.newInputStream(path)) {
        Upload.update(digest, in);
      }
      return new TraceFile(
          path, own.isEmpty(), Files.size(path), ByteString.copyFrom(digest.digest()));
    } catch (IOException e) {
      throw FileErrors.cannot("send", trace.name(), e);
    }
  }

  private static Path save(TraceSource trace) throws IOException {
    Path path = Files.createTempFile("gltape-upload", ".gltape");
    try (TraceWriter writer = new BinaryTraceWriter(Files.newOutputStream(path))) {
      trace.readAll(writer);
      return path;
    } catch (RuntimeException e) {
      Files.delete(path);
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      if (temporary) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
