package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.ring.Checkpoints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command lines of diff, shrink and trim, and their verdicts on real programs. */
class DiffCommandTest {
  private static final String WIDE =
      """
      @context size=32x32
      glClear(GL_COLOR_BUFFER_BIT); glColor3f(1, 0, 0); glRectf(0, 0, 1, 1)
      @frame
      glLineWidth(5); glColor3f(0, 1, 0)
      glBegin(GL_LINE_STRIP); glVertex2f(-0.7, -0.2); glVertex2f(0.1, 0.1); glVertex2f(0.2, 0.8); glEnd()
      @frame
      """;

  @TempDir Path folder;

  private Path write(String name, String gls) throws IOException {
    return Files.writeString(folder.resolve(name), gls);
  }

  private static String place(JsonObject call) {
    return call.get("frame") + " " + call.get("call") + " " + call.get("function").getAsString();
  }

  @Test
  void printsTheContractsJson() throws IOException {
    Path trace = write("wide.gls", WIDE);
    JsonObject limited =
        Gltape.run("diff", trace, "--b", "spec:minimal", "--json").expect(1).json();
    assertThat(limited.get("verdict").getAsString()).isEqualTo("device-limit");
    assertThat(place(limited.getAsJsonObject("first"))).isEqualTo("1 9 glEnd");
    assertThat(place(limited.getAsJsonObject("cause"))).isEqualTo("1 3 glLineWidth");
    assertThat(limited.get("reason").getAsString()).contains("range 1-1");
    assertThat(limited.getAsJsonObject("a").get("target").getAsString()).isEqualTo("spec");

    JsonObject same =
        Gltape.run("diff", trace, "--b", "spec", "--json", "--strict").expect(0).json();
    assertThat(same.get("verdict").getAsString()).isEqualTo("identical");
    assertThat(same.keySet()).doesNotContain("first", "cause", "reason");
  }

  @Test
  void showsTheCallsInWhichTwoTracesDiffer() throws IOException {
    Path other = write("b.gls", WIDE.replace("glLineWidth(5)", "glLineWidth(2)"));
    assertThat(Gltape.run("diff", write("a.gls", WIDE), other, "--b", "spec").expect(1).out())
        .contains("- A 3 glLineWidth(5)\n  + B 3 glLineWidth(2)")
        .contains("GL_LINE_WIDTH: 5 on A (call 3 glLineWidth(5)), 2 on B (call 3 glLineWidth(2))");
  }

  @Test
  void shrinksWideLinesToATextTraceWithTheSameFinding() throws IOException {
    Path small = folder.resolve("small.gls");
    Run run =
        Gltape.run("shrink", write("wide.gls", WIDE), "--b", "spec:minimal", "-o", small).expect(0);
    assertThat(run.err()).contains("shrinking: ");
    assertThat(Gltape.run("info", small, "--json").json().get("calls").getAsInt())
        .isLessThanOrEqualTo(8);
    assertThat(Gltape.run("diff", small, "--b", "spec:minimal").expect(1).out())
        .contains("glLineWidth(5) exceeds");
  }

  @Test
  void refusesBadUseAndLeavesNoOutput() throws IOException {
    Path trace = write("wide.gls", WIDE);
    Path out = folder.resolve("out.gls");
    assertThat(Gltape.run("diff", trace, "--b", "vulkan").expect(2).err()).contains("vulkan");
    assertThat(
            Gltape.run("diff", write("bad.gls", "glFlush()\nglLineWidht(2)"), "--b", "spec")
                .expect(2)
                .err())
        .contains("bad.gls:2");
    assertThat(Gltape.run("shrink", trace, "--b", "spec", "-o", out).expect(2).err())
        .contains("no finding");
    assertThat(Gltape.run("trim", trace, "--frames", "2-3", "-o", out).expect(2).err())
        .contains("no frame 2");
    assertThat(Gltape.run("diff", write("none.gls", "@context"), "--b", "spec").expect(2).err())
        .contains("no calls");
    assertThat(out).doesNotExist();
  }

  @Test
  void glxgearsIsToleratedAndTrims() {
    Path trace = folder.resolve("gears.gltape");
    RecordingPlan plan = new RecordingPlan(trace, Tap.AUTO, 4, Checkpoints.ALL);
    Recorded.of(plan, SteadyClock.on(Xvfb.on(Gltape.program("glxgears")))).expect(0);
    assertThat(Gltape.run("diff", trace, "--a", "spec", "--b", "gpu:llvmpipe").expect(0).out())
        .startsWith("tolerated");
    assertThat(Gltape.run("diff", trace, "--b", "spec", "--strict").expect(1).out())
        .startsWith("tolerated")
        .contains("checkpoints");

    Path trimmed = folder.resolve("last.gltape");
    Gltape.run("trim", trace, "--frames", 3, "-o", trimmed).expect(0);
    assertThat(Gltape.run("diff", trimmed, "--strict").expect(0).out())
        .startsWith("identical: compared 1 of 1 frame");
  }

  @Test
  void theLibGdxProgramIsTolerated() {
    assertThat(
            Gltape.run("diff", JavaScene.LIBGDX.trace(), "--a", "spec", "--b", "gpu:llvmpipe")
                .expect(0)
                .out())
        .startsWith("tolerated");
  }
}
