package dev.gltape.internal.library;

import static dev.gltape.internal.library.Manifest.Expectation.RECORDED;
import static dev.gltape.internal.library.Manifest.Expectation.SPEC;
import static dev.gltape.internal.library.Manifest.Expectation.STORED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.library.Manifest.Mark;
import dev.gltape.internal.library.Manifest.MarkKind;
import dev.gltape.internal.library.Manifest.Rules;
import dev.gltape.internal.support.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestTest {
  private static final Device ZINK = new Device("zink-x", "zink-x", "gpu:zink", "");
  private static final Device SOFTPIPE = new Device("softpipe", "softpipe", "gpu", "");
  private static final String CLEAN =
      """
      # a comment
      [lines]
      expect = spec, recorded

      [lines/wide.gls]
      on = llvmpipe, zink*
      known-failure = bug #12: naïve ends
      """;

  @TempDir Path folder;

  private Manifest read(String text, String charset) throws IOException {
    return Manifest.read(Files.write(folder.resolve("m"), text.getBytes(charset)));
  }

  private static void assertMeansTheCleanOne(Manifest manifest) {
    Mark mark = new Mark(MarkKind.KNOWN_FAILURE, "bug #12: naïve ends");
    assertThat(manifest.rulesFor("other.gls", ZINK)).isEqualTo(new Rules(Set.of(STORED), null));
    assertThat(manifest.rulesFor("lines/wide.gls", SOFTPIPE))
        .isEqualTo(new Rules(Set.of(RECORDED, SPEC), null));
    assertThat(manifest.rulesFor("lines/wide.gls", ZINK))
        .isEqualTo(new Rules(Set.of(RECORDED, SPEC), mark));
    assertThat(manifest.rulesFor("lines/wide.gls", ZINK).expectations())
        .containsExactly(RECORDED, SPEC);
  }

  @Test
  void anyEncodingAndLineEndingReadsTheSame() throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      for (String start : List.of("", "\ufeff")) {
        for (String ending : List.of("\n", "\r\n", "\r", ";\r\n\r\n", " \t\n")) {
          assertMeansTheCleanOne(read(start + CLEAN.replace("\n", ending), charset));
        }
      }
    }
  }

  @Test
  void habitsFromOtherFormatsReadTheSame() throws IOException {
    String typed =
        """
        ; a comment
        \t[ ".\\lines\\" ];  # the folder
        \tExpect:\t["recorded"; "SPEC"]  # both
        [lines\\wide.gls]
        known_failure\u00a0=\u00a0“bug #12: naïve ends”;
        ON=GPU:zink llvmpipe,
        """;
    assertMeansTheCleanOne(read(typed, "UTF-8"));
  }

  @Test
  void theLastSectionThatSaysSomethingWins() throws IOException {
    Manifest manifest =
        read("expect = spec\nflaky = a\n[b*]\nskip = b\n[*c]\nexpect = stored", "UTF-8");
    assertThat(manifest.rulesFor("a", ZINK))
        .isEqualTo(new Rules(Set.of(SPEC), new Mark(MarkKind.FLAKY, "a")));
    assertThat(manifest.rulesFor("bc", ZINK))
        .isEqualTo(new Rules(Set.of(STORED), new Mark(MarkKind.SKIP, "b")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[a]~expct = spec | m:2: unknown setting 'expct'; did you mean expect?",
        "[a]~~expect = spce | m:3: unknown expectation 'spce'; did you mean spec?",
        "[a]~colour = red | m:2: unknown setting 'colour'; use expect, on, skip",
        "[a]~skip | m:2: skip needs a reason",
        "[a]~flaky = true | m:2: flaky needs a reason",
        "[a]~expect = | m:2: a value is missing",
        "[a]~expect spec | m:2: a value is missing; write it as in: expect = spec",
        "[a]~skip = x~flaky = y | m:3: this section is already marked skip",
        "[a]~on = x~on = y | m:3: on is set twice",
        "[a~skip = x | m:1: a heading is a pattern in brackets",
        "[]~skip = x | m:1: a pattern must have",
        "~[a]~[b]~skip = x | m:2: the section says nothing",
        "[a]~skip = naïve | m:2: some bytes are not text; save the file as UTF-8"
      })
  void aMistakeHasItsFileLineAndAdvice(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n'), "windows-1252"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
