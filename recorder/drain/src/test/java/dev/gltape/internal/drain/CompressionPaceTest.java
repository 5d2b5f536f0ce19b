package dev.gltape.internal.drain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.trace.binary.BinaryTraceWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CompressionPaceTest {
  private final CompressionPace pace = new CompressionPace();
  private long millis;
  private long calls;
  private double ratio = 5;

  private int levelAfter(int seconds, long bytesEach, long callsEach, boolean isUnderPressure) {
    for (int step = 0; step < 1000 * seconds; step++) {
      calls += callsEach / 1000;
      pace.update(bytesEach / 1000, calls, isUnderPressure, ++millis * 1_000_000);
    }
    return pace.next(ratio);
  }

  @Test
  void givesUpSizeOnlyWhileAFloodOfCallsWouldHoldTheProgramUp() {
    assertThat(levelAfter(1, 320_000_000, 20_000_000, false)).isPositive();
    assertThat(levelAfter(1, 320_000_000, 20_000_000, true)).isNegative();
    assertThat(levelAfter(1, 900_000_000, 5_000, true)).as("uploads").isPositive();
    assertThat(levelAfter(9, 1_000_000, 50_000, false)).isEqualTo(BinaryTraceWriter.DEFAULT_LEVEL);
  }

  @Test
  void keepsCompressingAFloodThatRepeatsItself() {
    ratio = 200;
    assertThat(levelAfter(1, 320_000_000, 20_000_000, true)).isPositive();
  }

  @Test
  void triesAgainDuringALongFlood() {
    levelAfter(1, 320_000_000, 20_000_000, true);
    assertThat(IntStream.range(0, 100).map(chunk -> pace.next(1)).filter(level -> level > 0))
        .hasSizeBetween(1, 5);
  }
}
