package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.schema.Watch;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Calls of a few floats reach a driver in runs, and each must still be a call of its own. */
class CallRunsTest {
  private static final int ROUNDS = 1500;
  private static final Detail STATE = Detail.newBuilder().setState(true).build();

  /** Round n is calls 4n to 4n + 3, and its values come from n. Width 0 is an error. */
  private static final String TRACE =
      IntStream.range(0, ROUNDS)
          .mapToObj(
              n ->
                  "glLineWidth(%d); glTexCoord2f(%d, 1); glNormal3f(2, %d, 3); glColor4f(4, 5, 6, %d)\n"
                      .formatted(n % 1000, n, n, n))
          .collect(Collectors.joining());

  private static List<Double> value(Observation seen, String name) {
    return seen.getSight().getSnapshot().getStateList().stream()
        .filter(variable -> variable.getName().equals(name))
        .map(StateValue::getValuesList)
        .findAny()
        .orElseThrow();
  }

  private static List<Observation> sights(Plan.Builder plan) {
    return Replays.play("gpu", TRACE, plan.build()).stream().filter(Observation::hasSight).toList();
  }

  @Test
  void aReplayStopsInsideARunWithEveryArgumentDelivered() {
    Watch.Builder atEnd = Watch.newBuilder().setEnd(true).setDetail(STATE);
    Observation end = sights(Plan.newBuilder().setUntilCall(4 * 1200 + 1).addWatches(atEnd)).get(0);

    assertThat(end.getCalls()).isEqualTo(4 * 1200 + 2);
    assertThat(value(end, "GL_LINE_WIDTH")).containsExactly(200.0);
    assertThat(value(end, "GL_CURRENT_TEXTURE_COORDS")).containsExactly(1200.0, 1.0, 0.0, 1.0);
    assertThat(value(end, "GL_CURRENT_NORMAL")).containsExactly(2.0, 1199.0, 3.0);
  }

  @Test
  void aWatchSeesItsCallInsideARun() {
    Plan.Builder plan = Plan.newBuilder();
    List<Integer> rounds = List.of(3, 4, 700, ROUNDS - 1);
    rounds.forEach(n -> plan.addWatches(Watch.newBuilder().setCall(4L * n + 2).setDetail(STATE)));

    assertThat(sights(plan))
        .map(seen -> value(seen, "GL_CURRENT_NORMAL").get(1).intValue())
        .isEqualTo(rounds);
  }

  @Test
  void anErrorIsReportedAtItsCall() {
    assertThat(Replays.play("gpu", TRACE, Replays.RESULTS))
        .filteredOn(seen -> seen.getGlError() == GL.GL_INVALID_VALUE)
        .map(Observation::getCalls)
        .containsExactly(1L, 4001L);
  }
}
