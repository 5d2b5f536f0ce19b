package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The project's own library, on the reference rasterizer and on Mesa's three drivers. */
class OwnTracesTest {
  @Test
  void everyTraceMeetsItsExpectations() {
    ProcessBuilder test =
        Gltape.process(
            "test",
            Gltape.ROOT.resolve("traces"),
            "--on=spec",
            "--on=gpu:llvmpipe",
            "--on=gpu:softpipe",
            "--on=gpu:zink",
            "--jobs=1");
    // The traces are too small to repay a driver's threads.
    test.environment().put("LP_NUM_THREADS", "0");
    Run run = Gltape.finish(test);
    assertThat(run.expect(0).out()).contains("on 4 devices");
    assertThat(run.err()).doesNotContain("no trace matches");
  }
}
