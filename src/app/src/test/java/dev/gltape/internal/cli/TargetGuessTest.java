package dev.gltape.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetGuessTest {
  @ParameterizedTest
  @CsvSource({
    "replay t.gls, gpu",
    "replay --on=gpu:zink t.gls, gpu:zink",
    "diff t.gls --a spec --b gpu:softpipe, gpu:softpipe",
    "replay t.gls --on spec,",
    "replay t.gls --on gltape://127.0.0.1:1/gpu,",
    "replay t.gls --on,",
    "replay t.gls --memory-limit=200,",
    "diff --help,",
    "record -o t.gltape replay,"
  })
  void namesTheDriverOnlyWhereAPlainWorkerWillRunIt(String line, String target) {
    assertThat(TargetGuess.of(line.split(" ", -1))).isEqualTo(target);
  }
}
