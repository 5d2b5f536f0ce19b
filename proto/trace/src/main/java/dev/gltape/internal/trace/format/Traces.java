package dev.gltape.internal.trace.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.WholeFiles;
import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceWriter;
import dev.gltape.internal.trace.apitrace.ApitraceReader;
import dev.gltape.internal.trace.apitrace.Compression;
import dev.gltape.internal.trace.binary.BinaryFormat;
import dev.gltape.internal.trace.binary.BinaryTraceReader;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import dev.gltape.internal.trace.text.TextTraceReader;
import dev.gltape.internal.trace.text.TextTraceWriter;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** The way in and out for traces of every format. */
public final class Traces {
  private static final int SNIFFED_BYTES = 1 << 10;
  private static final int BUFFER_SIZE = 1 << 16;

  private Traces() {}

  /** A trace file of any format. Refuses at once a file that is not there to read. */
  public static TraceSource file(Path path) {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder, not a trace");
    }
    if (!Files.exists(path)) {
      throw new BadInputException("cannot read " + path + ": no such file or folder");
    }
    return new FileSource(Files.isRegularFile(path) ? path : spool(path), path.toString());
  }

  /** A regular file that messages call by another name. It is looked at only when opened. */
  public static TraceSource file(Path path, String name) {
    return new FileSource(path, name);
  }

  /** A pipe can be read only once, and most commands read a trace several times. */
  private static Path spool(Path pipe) {
    try (InputStream in = Files.newInputStream(pipe)) {
      Path copy = Files.createTempFile("gltape-", ".trace");
      copy.toFile().deleteOnExit();
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return copy;
    } catch (IOException e) {
      throw FileErrors.cannot("read", pipe, e);
    }
  }

  /** A trace in the text form. */
  public static TraceSource text(String gls) {
    return new BytesSource(gls.getBytes(UTF_8), "trace.gls");
  }

  /** A trace of any format. */
  public static TraceSource bytes(byte[] content, String name) {
    return new BytesSource(content, name);
  }

  /** Reads a trace of any format. Closing the reader closes the stream. */
  public static TraceReader open(InputStream stream, String name) {
    try {
      InputStream in = new BufferedInputStream(stream, BUFFER_SIZE);
      in.mark(SNIFFED_BYTES);
      byte[] start = in.readNBytes(SNIFFED_BYTES);
      in.reset();
      if (start.length == 0) {
        throw new BadInputException(name + " is empty");
      }
      if (BinaryFormat.matches(start)) {
        return new BinaryTraceReader(in, name);
      }
      Compression compression = Compression.of(start);
      return compression == null
          ? new TextTraceReader(in, name)
          : new ApitraceReader(in, compression, name);
    } catch (IOException e) {
      throw closing(stream, FileErrors.cannot("read", name, e));
    } catch (BadInputException e) {
      throw closing(stream, e);
    }
  }

  private static BadInputException closing(InputStream stream, BadInputException refusal) {
    try {
      stream.close();
    } catch (IOException e) {
      refusal.addSuppressed(e);
    }
    return refusal;
  }

  /** Starts a binary or text trace, as the name's ending says. */
  public static TraceWriter create(Path path) {
    Function<OutputStream, TraceWriter> format = formatOf(path);
    try {
      return format.apply(Files.newOutputStream(path));
    } catch (IOException e) {
      throw FileErrors.cannot("write", path, e);
    }
  }

  /**
   * Writes a trace that only its owner can read. It takes the place of an existing file only once
   * it is whole, so the content may be read from that very file.
   */
  public static void write(Path path, Consumer<TraceWriter> content) {
    Function<OutputStream, TraceWriter> format = formatOf(path);
    WholeFiles.write(
        path,
        WholeFiles.Readers.OWNER,
        out -> {
          try (TraceWriter writer = format.apply(out)) {
            content.accept(writer);
          }
        });
  }

  private static Function<OutputStream, TraceWriter> formatOf(Path path) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    if (name.endsWith(".gltape")) {
      return BinaryTraceWriter::new;
    }
    if (name.endsWith(".gls")) {
      return TextTraceWriter::new;
    }
    throw new BadInputException(
        "cannot tell the format of " + path + ": end it in .gltape (binary) or .gls (text)");
  }

  private record FileSource(Path path, String name) implements TraceSource {
    @Override
    public TraceReader open() {
      try {
        return Traces.open(Files.newInputStream(path), name);
      } catch (IOException e) {
        throw FileErrors.cannot("read", name, e);
      }
    }

    @Override
    public Optional<Path> file() {
      return Optional.of(path);
    }
  }

  private static final class BytesSource implements TraceSource {
    private final byte[] content;
    private final String name;

    BytesSource(byte[] content, String name) {
      this.content = content;
      this.name = name;
    }

    @Override
    public TraceReader open() {
      return Traces.open(new ByteArrayInputStream(content), name);
    }

    @Override
    public String name() {
      return name;
    }
  }
}
