package dev.gltape.internal.player;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WatchesTest {
  @Test
  void theFullestOfRandomOverlappingSpansWins() {
    Random random = new Random(3);
    for (int round = 0; round < 200; round++) {
      int[] expected = new int[60];
      Arrays.fill(expected, -1);
      Plan.Builder plan = Plan.newBuilder();
      for (int spans = random.nextInt(6); spans > 0; spans--) {
        int first = random.nextInt(50);
        int last = first + random.nextInt(10);
        int color = random.nextInt(3);
        plan.addWatches(
            Watch.newBuilder()
                .setDraws(Span.newBuilder().setFirst(first).setLast(last))
                .setDetail(Detail.newBuilder().setColorValue(color)));
        for (int call = first; call <= last; call++) {
          expected[call] = Math.max(expected[call], color);
        }
      }
      Watches watches = new Watches(plan.build());
      for (int call = 0; call < expected.length; call += 1 + random.nextInt(4)) {
        Detail detail = watches.draw(call);
        assertThat(detail == null ? -1 : detail.getColorValue()).isEqualTo(expected[call]);
      }
    }
  }
}
