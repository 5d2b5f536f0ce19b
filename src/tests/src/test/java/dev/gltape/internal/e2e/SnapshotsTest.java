package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gltape.internal.player.Images;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What watches show of surfaces and framebuffer objects, and that looking changes nothing. */
class SnapshotsTest {
  private static final Span ALL = Span.newBuilder().setLast(-1).build();
  private static final Detail FULL =
      Detail.newBuilder()
          .setColor(Detail.Images.PIXELS)
          .setDepthAndStencil(Detail.Images.PIXELS)
          .setState(true)
          .build();
  private static final Watch.Builder FRAMES = Watch.newBuilder().setFrames(ALL);
  private static final Watch.Builder DRAWS = Watch.newBuilder().setDraws(ALL);
  private static final String RED = "glClearColor(1, 0, 0, 1); glClear(GL_COLOR_BUFFER_BIT)\n";
  private static final String BLUE = "glClearColor(0, 0, 1, 1); glClear(GL_COLOR_BUFFER_BIT)\n";
  private static final String OFFSCREEN =
      """
      glGenFramebuffers(1, {30})
      glBindFramebuffer(GL_FRAMEBUFFER, 30)
      glGenRenderbuffers(2, {31, 32})
      glBindRenderbuffer(GL_RENDERBUFFER, 31)
      glRenderbufferStorageMultisample(GL_RENDERBUFFER, %1$d, GL_RGBA8, 2, 1)
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 31)
      glBindRenderbuffer(GL_RENDERBUFFER, 32)
      glRenderbufferStorageMultisample(GL_RENDERBUFFER, %1$d, GL_DEPTH24_STENCIL8, 2, 1)
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 32)
      """;

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void aSurfaceStartsClearedAndKeepsItsCornerWhenResized(String target) {
    List<Snapshot> frames =
        snapshots(
            target, "@context size=1x1\n@frame\n" + RED + "@surface 1 size=2x1\n@frame", FRAMES);
    assertThat(frames.get(0).getImagesList())
        .extracting(SnapshotsTest::hex)
        .containsExactly("00000000", "0000803f", "00");
    assertThat(hex(frames.get(1).getImages(0))).isEqualTo("ff0000ff00000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void eachSwapShowsItsOwnWindowAndTidyingUpLosesNoLastFrame(String target) {
    String trace =
        "@context size=1x1\n"
            + RED
            + "@context size=2x1\n"
            + BLUE
            + "@frame 1\n@frame 2\n"
            + RED
            + "@current 0\n@destroy context 2\n@destroy surface 2\n@destroy context 1";
    assertThat(snapshots(target, trace, FRAMES))
        .extracting(frame -> hex(frame.getImages(0)))
        .containsExactly("ff0000ff", "0000ffff0000ffff", "ff0000ffff0000ff");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void aProgramThatUsesNoSurfaceShowsItsFramebufferObject(String target) {
    for (String start :
        List.of("@gltape 1; @context 1 profile=core; @current 1\n", "@context profile=core\n")) {
      Image color =
          snapshots(target, start + OFFSCREEN.formatted(0) + BLUE, FRAMES).get(0).getImages(0);
      assertThat(hex(color)).isEqualTo("0000ffff0000ffff");
      assertThat(color.getFramebuffer()).isEqualTo(30);
      assertThat(color.getHash()).isEqualTo(Images.hash(color.getPixels()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile=compat version=3.0", "profile=core", "profile=es version=3.0"})
  void readingAFramebufferObjectDisturbsNothing(String context) {
    for (int samples : List.of(0, 4)) {
      String trace =
          "@context size=4x4 "
              + context
              + "\n"
              + OFFSCREEN.formatted(samples)
              + """
              glBindFramebuffer(GL_READ_FRAMEBUFFER, 0)
              glGenBuffers(1, {5})
              glBindBuffer(GL_PIXEL_PACK_BUFFER, 5)
              glPixelStorei(GL_PACK_ROW_LENGTH, 99)
              glClearColor(0, 1, 0, 1); glClearDepthf(0.25); glClearStencil(7)
              glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
              glEnable(GL_SCISSOR_TEST); glScissor(0, 0, 0, 0)
              glLineWidth(-1)
              glClear(GL_COLOR_BUFFER_BIT)
              glGetError() = GL_INVALID_VALUE
              glGetError() = GL_NO_ERROR
              """;
      Watch.Builder end = Watch.newBuilder().setEnd(true);
      List<Snapshot> watched = snapshots("gpu", trace, DRAWS, end);
      List<Image> images = watched.get(1).getImagesList();
      assertThat(images).extracting(Image::getName).containsExactly("color", "depth", "stencil");
      assertThat(hex(images.get(0))).isEqualTo("00ff00ff00ff00ff");
      assertThat(firstFloat(images.get(1))).isCloseTo(0.25f, within(1e-6f));
      assertThat(hex(images.get(2))).isEqualTo("0707");
      assertThat(watched.get(2)).isEqualTo(snapshots("gpu", trace, end).get(0));
      Replays.assertAsRecorded("gpu", trace, plan(DRAWS).setResults(true).build());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"profile=compat version=3.0", "profile=es version=3.2"})
  void texturesAreReadInTheirOwnFormats(String context) {
    String trace =
        "@context "
            + context
            + """

            glGenTextures(2, {1, 2})
            glBindTexture(GL_TEXTURE_2D_ARRAY, 1)
            glTexStorage3D(GL_TEXTURE_2D_ARRAY, 2, GL_RGBA32F, 2, 2, 2)
            glBindTexture(GL_TEXTURE_2D, 2)
            glTexStorage2D(GL_TEXTURE_2D, 1, GL_R8UI, 1, 1)
            glGenFramebuffers(1, {1})
            glBindFramebuffer(GL_FRAMEBUFFER, 1)
            glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, 1, 1, 1)
            glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_TEXTURE_2D, 2, 0)
            glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1})
            glClearBufferfv(GL_COLOR, 0, {-2.5, 0, 0, 0})
            glClearBufferuiv(GL_COLOR, 1, {200, 0, 0, 0})
            """;
    List<Image> images = snapshots("gpu", trace, DRAWS).get(1).getImagesList();
    assertThat(images).extracting(Image::getName).containsExactly("color", "color1");
    assertThat(firstFloat(images.get(0))).isEqualTo(-2.5f);
    assertThat(hex(images.get(1))).isEqualTo("c8000000000000000000000001000000");
  }

  @Test
  void multisampledAndSrgbSurfacesAreWhatTheTraceAskedFor() {
    String halfCovered =
        "@context size=2x1 samples=4 version=3.0; glRectf(-1, -1, -0.5, 1)\n"
            + OFFSCREEN.formatted(0)
            + "glBindFramebuffer(GL_READ_FRAMEBUFFER, 0)\n"
            + "glBlitFramebuffer(0, 0, 2, 1, 0, 0, 2, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST)";
    assertThat(hex(snapshots("gpu", halfCovered, DRAWS).get(1).getImages(0)))
        .matches("(7f|80){4}0{8}");
    // 0.2 is 124 in sRGB, and alpha stays linear.
    String srgb =
        "@context size=1x1 srgb=true\nglEnable(GL_FRAMEBUFFER_SRGB)\nglColor4f(0.2, 0, 0, 0.2)\nglRectf(-1, -1, 1, 1)";
    assertThat(hex(snapshots("gpu", srgb, FRAMES).get(0).getImages(0))).matches("7[bc]000033");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "spec"})
  void watchesFireAtDrawsThatRunAndAtTheEndsOfPasses(String target) {
    String trace =
        "@context version=3.0\n"
            + OFFSCREEN.formatted(0) // Calls 0 to 8.
            + """
            glNewList(1, GL_COMPILE); glClear(GL_COLOR_BUFFER_BIT); glEndList()
            glBegin(GL_POINTS); glVertex2f(0, 0); glEnd()
            glCallList(1)
            glBindFramebuffer(GL_FRAMEBUFFER, 0)
            glClear(GL_COLOR_BUFFER_BIT)
            """;
    Plan.Builder plan =
        plan(
            DRAWS,
            Watch.newBuilder().setBeforeDraws(ALL),
            Watch.newBuilder().setOffscreen(true),
            Watch.newBuilder().setCall(13));
    assertThat(Replays.play(target, trace, plan.build()))
        .filteredOn(Observation::hasSight)
        .extracting(o -> o.getSight().getMoment().name() + " " + o.getCalls())
        .containsExactly(
            "BEFORE_DRAW 12",
            "DRAW 15",
            "CALL 15",
            "DRAW 16",
            "PASS 16",
            "BEFORE_DRAW 17",
            "DRAW 18");
  }

  @Test
  void theRecordedTargetShowsOnlyFramesThatHaveCheckpoints() {
    String trace =
        RED
            + "@image color size=1x1 format=rgba8 pixels=hex\"01020304\"\n@checkpoint {}\n@frame\n@frame\n"
            + BLUE;
    assertThat(snapshots("recorded", trace, FRAMES))
        .extracting(frame -> hex(frame.getImages(0)))
        .containsExactly("01020304");
  }

  private static Plan.Builder plan(Watch.Builder... watches) {
    Plan.Builder plan = Plan.newBuilder();
    for (Watch.Builder watch : watches) {
      plan.addWatches(watch.build().toBuilder().setDetail(FULL));
    }
    return plan;
  }

  private static List<Snapshot> snapshots(String target, String trace, Watch.Builder... watches) {
    return Replays.play(target, trace, plan(watches).build()).stream()
        .filter(Observation::hasSight)
        .map(o -> o.getSight().getSnapshot())
        .toList();
  }

  private static String hex(Image image) {
    return HexFormat.of().formatHex(image.getPixels().toByteArray());
  }

  private static float firstFloat(Image image) {
    return image.getPixels().asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getFloat();
  }
}
