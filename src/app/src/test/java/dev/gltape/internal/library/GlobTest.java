package dev.gltape.internal.library;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "a.gls, a.gls, true",
    "a.gls, deep/er/a.gls, true",
    "a.gls, ba.gls, false",
    "a.gls, axgls, false",
    "/a.gls, deep/a.gls, false",
    "./a.gls, a.gls, true",
    "lines, lines/wide/a.gls, true",
    "lines/, lines/a.gls, true",
    "lines, lines2/a.gls, false",
    "lines/*.gls, lines/a.gls, true",
    "lines/*.gls, lines/wide/a.gls, false",
    "lines\\*.gls, lines/a.gls, true",
    "lines/**/a.gls, lines/a.gls, true",
    "lines/**/a.gls, lines/x/y/a.gls, true",
    "**, x/y.gls, true",
    "*, x/y.gls, true",
    "a?b, a/b, false",
    "[x]*, [x] one.gls, true",
    "cafe\u0301.gls, caf\u00e9.gls, true"
  })
  void matchesAsDocumented(String pattern, String name, boolean expected) {
    assertThat(new Glob(pattern).matches(name)).isEqualTo(expected);
  }

  @Test
  void agreesWithARegularExpressionOnRandomPatterns() {
    Random random = new Random(1);
    String[] symbols = {"a", "b", "/a", "?", "*b", "a**b"};
    String[] meanings = {"a", "b", "/a", "[^/]", "[^/]*b", "a.*b"};
    int matched = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder pattern = new StringBuilder("/a");
      StringBuilder regex = new StringBuilder("a");
      StringBuilder name = new StringBuilder("a");
      random
          .ints(random.nextInt(4), 0, symbols.length)
          .forEach(
              i -> {
                pattern.append(symbols[i]);
                regex.append(meanings[i]);
              });
      random.ints(random.nextInt(6), 0, 3).forEach(i -> name.append(symbols[i]));
      boolean expected = name.toString().matches(regex + "(/.*)?");
      assertThat(new Glob(pattern.toString()).matches(name.toString()))
          .as("%s on %s", pattern, name)
          .isEqualTo(expected);
      matched += expected ? 1 : 0;
    }
    assertThat(matched).isBetween(1000, 19_000);
  }

  @Test
  void aPatternThatWouldBacktrackForEverEnds() {
    assertThat(new Glob("*a".repeat(200) + "b").matches("a".repeat(400))).isFalse();
  }
}
