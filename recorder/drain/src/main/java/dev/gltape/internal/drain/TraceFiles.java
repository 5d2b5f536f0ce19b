package dev.gltape.internal.drain;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.gltape.internal.ring.SharedFile;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.TraceWriter;
import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import dev.gltape.internal.trace.text.TextTraceWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Names a run's traces: OUT, then NAME.2.gltape, NAME.3.gltape and so on beside it. */
final class TraceFiles {
  private final Path out;
  private final List<Path> named = new ArrayList<>();

  /** Refuses a path that cannot be written, and leaves any file there as it is. */
  TraceFiles(Path out) {
    this.out = out;
    if (Files.isDirectory(out)) {
      throw new BadInputException("cannot write " + out + ": it is a folder");
    }
    try {
      if (Files.isRegularFile(out)) {
        Files.newOutputStream(out, APPEND).close();
      } else if (!Files.exists(out, LinkOption.NOFOLLOW_LINKS)) {
        Files.delete(Files.createFile(out));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("write", out, e);
    }
  }

  Path next() {
    String name = String.valueOf(out.getFileName());
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    String numbered = name.substring(0, dot) + "." + (named.size() + 1) + name.substring(dot);
    Path file = named.isEmpty() ? out : out.resolveSibling(numbered);
    named.add(file);
    return file;
  }

  /** How many files were named before this one. */
  int rank(Path file) {
    return named.indexOf(file);
  }

  /** Text if the name ends in .gls, else binary. Only its owner can read the file. */
  static TraceWriter create(Path file, BinaryTraceWriter.Levels levels) {
    try {
      Set<OpenOption> options = Set.of(CREATE, WRITE, TRUNCATE_EXISTING);
      FileAttribute<?>[] ownerOnly = SharedFile.ownerOnly(file);
      if (Files.isRegularFile(file)) {
        for (FileAttribute<?> attribute : ownerOnly) {
          Files.setAttribute(file, attribute.name(), attribute.value());
        }
      }
      OutputStream stream =
          Channels.newOutputStream(Files.newByteChannel(file, options, ownerOnly));
      return file.toString().toLowerCase(Locale.ROOT).endsWith(".gls")
          ? new TextTraceWriter(stream)
          : new BinaryTraceWriter(stream, levels);
    } catch (IOException e) {
      throw FileErrors.cannot("write", file, e);
    }
  }

  /** Gives the name OUT to the trace at {@code index}, and that trace's name to the first. */
  void promote(List<RecordedTrace> traces, int index) {
    RecordedTrace first = traces.get(0);
    RecordedTrace chosen = traces.get(index);
    if (index == 0
        || !first.file().equals(out)
        || !Files.isRegularFile(out, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    Path aside = out.resolveSibling(chosen.file().getFileName() + ".moving");
    try {
      Files.move(chosen.file(), aside);
      Files.move(out, chosen.file());
      Files.move(aside, out);
    } catch (IOException e) {
      throw FileErrors.cannot("rename", chosen.file(), e);
    }
    traces.set(0, chosen.movedTo(out));
    traces.set(index, first.movedTo(chosen.file()));
  }
}
