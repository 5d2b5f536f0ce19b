package dev.gltape.internal.diff.reduce;

import static dev.gltape.internal.diff.Fixtures.CLEAR;
import static dev.gltape.internal.diff.Fixtures.WINDOW;
import static dev.gltape.internal.diff.Fixtures.draw;
import static dev.gltape.internal.diff.Fixtures.target;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.gltape.internal.diff.FaultyDriver;
import dev.gltape.internal.diff.Plans;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrimmerTest {
  private static final String TEXTURE =
      """
      glBindTexture(GL_TEXTURE_2D, %d); glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE, %s)
      """;
  private static final String SHOW_TEXTURE =
      "glEnable(GL_TEXTURE_2D); glBindTexture(GL_TEXTURE_2D, 1); glTexCoord2f(0.5, 0.5); glRectf(0, 0, 9, 9); glDisable(GL_TEXTURE_2D)\n";

  private static String frames(int count, IntFunction<String> frame) {
    return WINDOW
        + IntStream.range(0, count)
            .mapToObj(i -> frame.apply(i) + "@frame\n")
            .collect(Collectors.joining());
  }

  private static String line(int frame) {
    return draw("LINES", 12, frame + 0.5, 60, 30);
  }

  private static TraceSource trim(String gls, int first, int last, Target target) {
    return Trimmer.trim(Traces.text(gls), Plans.span(first, last), target, (smallest, calls) -> {})
        .trace();
  }

  /** Trims on spec, and checks the result on a driver, which the trimmer never saw. */
  private static List<String> trimAndCheck(String gls, int first, int last) {
    MemoryTrace trimmed = MemoryTrace.copyOf(trim(gls, first, last, target("spec")));
    assertThat(pixels(trimmed)).isEqualTo(pixels(Traces.text(gls)).subList(first, last + 1));
    return trimmed.calls().stream().map(CallText::format).toList();
  }

  private static List<ByteString> pixels(TraceSource trace) {
    Plan plan =
        Plan.newBuilder().addWatches(Plans.watch(Plans.PIXELS).setFrames(Plans.EVERYTHING)).build();
    return Observations.all(target("gpu"), trace, plan).stream()
        .filter(Observation::hasSight)
        .map(seen -> seen.getSight().getSnapshot().getImages(0).getPixels())
        .toList();
  }

  @Test
  void keepsOnlyTheSetUpAndTheWantedFrames() {
    String gls =
        frames(
            60,
            i ->
                (i == 7 ? "glLineWidth(3)\n" : "")
                    + CLEAR
                    + "glColor3f(1, 0.%d, 0)\n".formatted(i)
                    + line(i));
    assertThat(trimAndCheck(gls, 50, 51)).contains("glLineWidth(3)").hasSizeLessThanOrEqualTo(17);
  }

  @Test
  void keepsTheFrameThatRenderedATexture() {
    String render =
        TEXTURE.formatted(1, "NULL")
            + """
            glGenFramebuffers(1, {1}); glBindFramebuffer(GL_FRAMEBUFFER, 1)
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0)
            glColor3f(0, 1, 0); glRectf(0, 0, 64, 64); glColor3f(1, 1, 1); glBindFramebuffer(GL_FRAMEBUFFER, 0)
            """;
    String gls =
        frames(51, i -> (i == 1 ? render : "") + CLEAR + line(i) + (i == 50 ? SHOW_TEXTURE : ""));
    assertThat(trimAndCheck(gls, 50, 50)).contains("glRectf(0, 0, 64, 64)").hasSizeLessThan(30);
  }

  @Test
  void keepsAFrameThatWasCopiedToATexture() {
    String copy =
        TEXTURE.formatted(1, "NULL")
            + "glColor3f(0, 1, 0); glRectf(20, 20, 40, 40); glColor3f(1, 1, 1); glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 64, 64)\n";
    String gls = frames(20, i -> CLEAR + line(i) + (i == 3 ? copy : i == 19 ? SHOW_TEXTURE : ""));
    assertThat(trimAndCheck(gls, 19, 19)).contains("glRectf(20, 20, 40, 40)").hasSizeLessThan(25);
  }

  @Test
  void keepsWhatAccumulatesOverFrames() {
    assertThat(trimAndCheck(frames(20, i -> CLEAR + "glTranslatef(1, 0, 0)\n" + line(0)), 10, 10))
        .filteredOn(text -> text.startsWith("glTranslatef"))
        .hasSize(11);
    assertThat(trimAndCheck(frames(20, i -> (i % 8 == 0 ? CLEAR : "") + line(2 * i)), 18, 18))
        .filteredOn("glEnd()"::equals)
        .hasSize(3);
  }

  @Test
  void dropsDataThatTheFramesDoNotUse() {
    String uploads =
        TEXTURE.formatted(1, "ubyte{255, 0, 0, 255} * 4096")
            + TEXTURE.formatted(2, "ubyte{0, 255, 0, 255} * 4096");
    String gls = frames(5, i -> (i == 0 ? uploads : "") + CLEAR + SHOW_TEXTURE);
    assertThat(trimAndCheck(gls, 4, 4))
        .filteredOn(text -> text.startsWith("glTexImage2D"))
        .hasSize(1);
  }

  @Test
  void refusesWhatItCannotCheck() {
    String gls = frames(3, i -> CLEAR + line(i));
    assertThatThrownBy(() -> trim(gls, 3, 9, target("spec")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no frame 3");
    AtomicInteger draws = new AtomicInteger();
    Target erratic =
        FaultyDriver.target(
            "spec",
            (gl, mode, v) -> gl.drawWith("glLineWidth(" + draws.incrementAndGet() + ")", mode, v));
    assertThatThrownBy(() -> trim(gls, 2, 2, erratic))
        .isInstanceOf(TargetException.class)
        .hasMessageContaining("nothing was written");
  }
}
