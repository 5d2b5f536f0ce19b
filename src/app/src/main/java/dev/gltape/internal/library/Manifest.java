package dev.gltape.internal.library;

import dev.gltape.internal.trace.text.TypedText;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a library expects of each trace on each device. Where sections overlap, the last wins. */
record Manifest(List<Section> sections) {
  static final String FILE_NAME = "gltape.manifest";

  private static final int MAX_BYTES = 4 << 20;

  /** In the order in which they are checked, so that only a good replay is ever stored. */
  enum Expectation {
    /** The results and checkpoints that the trace holds. */
    RECORDED,
    /** The reference rasterizer, within the freedoms of the specification. */
    SPEC,
    /** The device's own file, which an update writes. */
    STORED
  }

  enum MarkKind {
    SKIP,
    KNOWN_FAILURE,
    FLAKY
  }

  record Mark(MarkKind kind, String reason) {}

  /** No devices means all of them; no expectations means those of earlier sections. */
  record Section(
      String place,
      Glob traces,
      List<Glob> devices,
      Set<Expectation> expectations,
      @Nullable Mark mark) {
    boolean appliesTo(String trace, Device device) {
      return traces.matches(trace)
          && (devices.isEmpty() || devices.stream().anyMatch(device::isCalled));
    }
  }

  /** What holds for one trace on one device. */
  record Rules(Set<Expectation> expectations, @Nullable Mark mark) {
    boolean isMarked(MarkKind kind) {
      return mark != null && mark.kind() == kind;
    }
  }

  static Manifest read(Path file) {
    return Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        ? ManifestParser.parse(TypedText.read(file, MAX_BYTES), file.toString())
        : new Manifest(List.of());
  }

  /** How files spell a constant: {@code known-failure}. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  Rules rulesFor(String trace, Device device) {
    Set<Expectation> expectations = Set.of(Expectation.STORED);
    Mark mark = null;
    for (Section section : sections) {
      if (section.appliesTo(trace, device)) {
        expectations = section.expectations().isEmpty() ? expectations : section.expectations();
        mark = section.mark() == null ? mark : section.mark();
      }
    }
    return new Rules(expectations, mark);
  }
}
