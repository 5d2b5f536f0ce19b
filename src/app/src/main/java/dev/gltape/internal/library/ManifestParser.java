package dev.gltape.internal.library;

import dev.gltape.internal.library.Manifest.Expectation;
import dev.gltape.internal.library.Manifest.Mark;
import dev.gltape.internal.library.Manifest.MarkKind;
import dev.gltape.internal.library.Manifest.Section;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.text.Suggestions;
import dev.gltape.internal.trace.text.TypedText;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads {@code [PATTERN]} sections of {@code key = value} lines. */
final class ManifestParser {
  private static final int MAX_LINE = 2000;
  private static final List<String> KEYS =
      List.of("expect", "on", "skip", "known-failure", "flaky");
  private static final Pattern HEADING = Pattern.compile("\\[(.*?)][\\s;]*(#.*)?");
  private static final Pattern SETTING = Pattern.compile("([^=:]*)[=:](.*)");

  private final String file;
  private final List<Section> sections = new ArrayList<>();
  private final Set<String> keysSeen = new HashSet<>();

  // The section being read. Settings above the first heading are for every trace.
  private int headingLine;
  private Glob traces = new Glob("**");
  private List<Glob> devices = List.of();
  private Set<Expectation> expectations = Set.of();
  private @Nullable Mark mark;

  private ManifestParser(String file) {
    this.file = file;
  }

  static Manifest parse(String text, String file) {
    ManifestParser parser = new ManifestParser(file);
    List<String> lines = text.lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      parser.readLine(lines.get(number - 1), number);
    }
    parser.endSection();
    return new Manifest(List.copyOf(parser.sections));
  }

  private void readLine(String raw, int number) {
    if (raw.length() > MAX_LINE) {
      throw mistake(number, "the line is longer than " + MAX_LINE + " characters");
    }
    String line = raw.replaceAll("\\h", " ").replaceFirst("[\\s;]+$", "").strip();
    if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
      return;
    }
    if (line.startsWith("[")) {
      endSection();
      headingLine = number;
    }
    try {
      if (line.indexOf(TypedText.UNDECODABLE) >= 0) {
        throw new BadInputException("some bytes are not text; save the file as UTF-8");
      }
      if (line.startsWith("[")) {
        readHeading(line);
      } else {
        readSetting(line);
      }
    } catch (BadInputException e) {
      throw mistake(number, String.valueOf(e.getMessage()));
    }
  }

  private void readHeading(String line) {
    Matcher heading = HEADING.matcher(line);
    if (!heading.matches()) {
      throw new BadInputException("a heading is a pattern in brackets, such as [lines/*.gls]");
    }
    traces = new Glob(unquote(heading.group(1)));
  }

  private void readSetting(String line) {
    Matcher setting = SETTING.matcher(line);
    boolean hasValue = setting.matches();
    String key = unquote(hasValue ? setting.group(1) : line.split(" ", 2)[0]);
    key = key.toLowerCase(Locale.ROOT).replaceAll("[_ ]", "-");
    if (!KEYS.contains(key)) {
      throw unknown("setting", key, KEYS);
    }
    String value = hasValue ? unquote(setting.group(2)) : "";
    if (!keysSeen.add(key)) {
      throw new BadInputException(key + " is set twice; join the two, or start a new [section]");
    }
    switch (key) {
      case "on" -> devices = words(value, "on = llvmpipe, zink*").map(Glob::new).toList();
      case "expect" ->
          expectations =
              EnumSet.copyOf(
                  words(value, "expect = spec")
                      .map(word -> constant(Expectation.values(), word, "expectation"))
                      .toList());
      default -> readMark(key, value);
    }
  }

  /** A reason runs to the end of its line, since it may well cite a bug as {@code #123}. */
  private void readMark(String key, String reason) {
    if (reason.isEmpty() || reason.matches("(?i)true|false|yes|no")) {
      throw new BadInputException(key + " needs a reason, as in: " + key + " = driver bug 123");
    }
    if (mark != null) {
      throw new BadInputException(
          "this section is already marked "
              + Manifest.word(mark.kind())
              + "; start a new [section]");
    }
    mark = new Mark(constant(MarkKind.values(), key, "mark"), reason);
  }

  private void endSection() {
    if (mark != null || !expectations.isEmpty()) {
      sections.add(new Section(file + ":" + headingLine, traces, devices, expectations, mark));
    } else if (headingLine > 0 || !devices.isEmpty()) {
      throw mistake(
          Math.max(1, headingLine),
          "the section says nothing; add expect, skip, known-failure or flaky");
    }
    keysSeen.clear();
    devices = List.of();
    expectations = Set.of();
    mark = null;
  }

  private static Stream<String> words(String value, String example) {
    List<String> words =
        Stream.of(value.split("#", 2)[0].toLowerCase(Locale.ROOT).split("[\\s,;\"'“”‘’\\[\\]]+"))
            .filter(word -> !word.isEmpty())
            .toList();
    if (words.isEmpty()) {
      throw new BadInputException("a value is missing; write it as in: " + example);
    }
    return words.stream();
  }

  private static <T extends Enum<T>> T constant(T[] constants, String word, String what) {
    return Stream.of(constants)
        .filter(constant -> Manifest.word(constant).equals(word))
        .findAny()
        .orElseThrow(() -> unknown(what, word, Stream.of(constants).map(Manifest::word).toList()));
  }

  private static BadInputException unknown(String what, String word, List<String> known) {
    String guess = Suggestions.didYouMean(word, known);
    String advice = guess.isEmpty() ? "; use " + String.join(", ", known) : guess;
    return new BadInputException("unknown " + what + " '" + word + "'" + advice);
  }

  private static String unquote(String text) {
    return text.strip().replaceFirst("^[\"'“‘]([^\"“”]*)[\"'”’]$", "$1").strip();
  }

  private BadInputException mistake(int line, String message) {
    return new BadInputException(file + ":" + line + ": " + message);
  }
}
