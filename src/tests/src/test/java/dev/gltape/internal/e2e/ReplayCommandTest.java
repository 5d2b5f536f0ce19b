package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gltape.internal.gpu.GpuProvider;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
  /** A red frame with a green lower left pixel, and after the last swap a blue one. */
  private static final String TWO_FRAMES =
      """
      @context size=3x2
      glClearColor(1, 0, 0, 0)
      glClear(GL_COLOR_BUFFER_BIT)
      glColor3f(0, 1, 0)
      glRectf(-1, -1, -0.4, 0)
      @frame
      glLineWidth(2.5)
      glClearColor(0, 0, 1, 0)
      glClear(GL_COLOR_BUFFER_BIT)
      glBegin(GL_LINES)
      glEnd()
      glLineWidth(7)
      """;

  @TempDir Path folder;

  private Path trace(String text) throws IOException {
    return Files.writeString(folder.resolve("t.gls"), text);
  }

  private int[] picture(String name) throws IOException {
    BufferedImage image = ImageIO.read(folder.resolve(name).toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  private void assertBothFrames(String pictures) throws IOException {
    int red = 0xffff0000;
    assertThat(picture(pictures + "/frame-000000.png"))
        .containsExactly(red, red, red, 0xff00ff00, red, red);
    assertThat(picture(pictures + "/frame-000001.png")).hasSize(6).containsOnly(0xff0000ff);
  }

  @Test
  void eachOfMesasDriversWritesEveryFrame() throws IOException {
    for (String driver : GpuProvider.MESA_DRIVERS) {
      Run run =
          Gltape.run(
              "replay",
              trace(TWO_FRAMES),
              "--on",
              "gpu:" + driver,
              "--png",
              folder.resolve(driver));
      assertThat(run.expect(0).out())
          .startsWith("played 10 calls and 2 frames on gpu:" + driver + " (" + driver);
      assertBothFrames(driver);
    }
  }

  @Test
  void hiddenWindowsServeWhereThereIsNoEgl() throws IOException {
    String resized = TWO_FRAMES + "@frame\n@surface 1 size=5x4\nglClear(GL_COLOR_BUFFER_BIT)";
    ProcessBuilder replay =
        Gltape.process("replay", trace(resized), "--png", folder.resolve("glfw"));
    // With no vendor library, EGL has no display.
    replay.environment().put("__EGL_VENDOR_LIBRARY_FILENAMES", folder.resolve("none").toString());
    assertThat(Gltape.finish(replay).expect(3).err()).contains("no GL driver", "GLFW");
    Gltape.finish(Xvfb.on(replay)).expect(0);
    assertBothFrames("glfw");
    assertThat(picture("glfw/frame-000002.png")).hasSize(20).containsOnly(0xff0000ff);
  }

  @Test
  void untilStopsAfterItsCallEvenInsideAPrimitive() throws IOException {
    Path state = folder.resolve("state.json");
    Gltape.run("replay", trace(TWO_FRAMES), "--on", "spec", "--until", 7, "--state", state)
        .expect(0);
    JsonObject json = JsonParser.parseString(Files.readString(state)).getAsJsonObject();
    assertThat(List.of("GL_LINE_WIDTH", "GL_LINE_SMOOTH", "GL_DEPTH_FUNC", "GL_VIEWPORT"))
        .map(name -> json.get(name).toString())
        .containsExactly("2.5", "false", "\"GL_LESS\"", "[0,0,3,2]");
  }

  @Test
  void aProbedDriversLimitsAreThoseThatSpecThenGives() throws IOException {
    Path file = folder.resolve("softpipe.json");
    Gltape.run("probe", "--on", "gpu:softpipe", "-o", file).expect(0);
    assertThat(file).content().contains("softpipe", "GL_ARB_vertex_buffer_object");
    assertThat(widths(Gltape.run("probe", "--on", "spec:" + file).expect(0).json()))
        .isEqualTo(widths(JsonParser.parseString(Files.readString(file)).getAsJsonObject()))
        .isNotEqualTo(widths(Gltape.run("probe", "--on", "spec").expect(0).json()));
    assertThat(Gltape.run("probe", "--on", "spec", "--profile", "es").expect(0).out())
        .contains("OpenGL ES");
    Gltape.run("probe", "--on", "recorded").expect(2);
  }

  private static String widths(JsonObject device) {
    return device.getAsJsonObject("limits").get("GL_SMOOTH_LINE_WIDTH_RANGE").toString();
  }

  @Test
  void whatTheDriverLacksIsRefusedByName() throws IOException {
    assertThat(Gltape.run("replay", trace("glFlush()\nglDrawMeshTasksNV(0, 1)")).expect(3).err())
        .contains("call 1 glDrawMeshTasksNV", "GL_NV_mesh_shader");
    assertThat(Gltape.run("replay", trace("@context profile=core version=9.9")).expect(3).err())
        .contains("cannot create an OpenGL core 9.9 context");
    assertThat(Gltape.run("replay", trace("glFlush()"), "--on", "gpu:voodoo").expect(3).err())
        .contains("no GPU device 'voodoo'", "llvmpipe");
  }

  @Test
  void badUsageIsRefusedBeforeAnythingIsLost() throws IOException {
    Path trace = trace(TWO_FRAMES);
    assertThat(Gltape.run("replay", trace, "--on", "cpu").expect(2).err())
        .contains("unknown target 'cpu'");
    assertThat(Gltape.run("replay", trace, "--until", -1).expect(2).err()).contains("--until");
    assertThat(Gltape.run("replay", trace, "--png", trace).expect(2).err()).contains("in the way");
    assertThat(Gltape.run("replay", trace, "--state", trace).expect(2).err()).contains("overwrite");
    assertThat(trace).hasContent(TWO_FRAMES);
    assertThat(
            Gltape.run("replay", trace("glFlush()\nglColor3fv({1})"), "--on", "spec")
                .expect(2)
                .err())
        .contains("call 1 glColor3fv");
  }
}
