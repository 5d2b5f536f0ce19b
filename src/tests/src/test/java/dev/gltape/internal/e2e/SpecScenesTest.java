package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.spec.SpecBackend;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Draws seeded variations of a scene for each part of the fixed-function pipeline. */
class SpecScenesTest {
  private static final int VARIATIONS = Integer.getInteger("gltape.randomTraces", 8);
  private static final Pattern RANDOM_PART = Pattern.compile("<([^>]*)>|[%~]|NOISE");
  private static final String VERTEX =
      "glColor4f(%, %, %, %); glNormal3f(~, ~, ~); glTexCoord3f(~, ~, ~); glVertex3f(~, ~, ~)\n";
  private static final String SHAPES = "glBegin(GL_TRIANGLES)\n" + VERTEX.repeat(6) + "glEnd()";
  private static final String SQUARE =
      """
      glBegin(GL_QUADS); glTexCoord2f(0, 0); glVertex2f(-0.875, -0.875); glTexCoord2f(1, 0); glVertex2f(0.875, -0.875)
      glTexCoord2f(1, 1); glVertex2f(0.875, 0.875); glTexCoord2f(0, 1); glVertex2f(-0.875, 0.875); glEnd()""";
  private static final String FRAME =
      """
      glPushAttrib(GL_ALL_ATTRIB_BITS); glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS)
      glClearColor(0.2, 0.4, 0.6, 0.8); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT)
      SCENE
      glPopClientAttrib(); glPopAttrib(); glMatrixMode(GL_TEXTURE); glLoadIdentity()
      glMatrixMode(GL_PROJECTION); glLoadIdentity(); glMatrixMode(GL_MODELVIEW); glLoadIdentity()
      @frame
      """;

  static Stream<Arguments> scenes() throws IOException {
    try (InputStream in = SpecScenesTest.class.getResourceAsStream("spec-scenes.txt")) {
      return Stream.of(new String(in.readAllBytes(), UTF_8).split("\n== "))
          .skip(1)
          .map(scene -> scene.split("\n", 2))
          .map(scene -> Arguments.of(scene[0], scene[1]));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("scenes")
  void looksAsOnLlvmpipeWithAnyNumberOfThreads(String name, String scene) {
    String trace =
        "@context size=96x96\n"
            + vary(FRAME.replace("SCENE", scene).repeat(VARIATIONS), name.hashCode());
    List<Image> mesa = frames(Replays.target("gpu:llvmpipe"), trace);
    List<Image> spec = frames(withThreads(1), trace);

    List<String> unlike = new ArrayList<>();
    int lit = 0;
    for (int frame = 0; frame < VARIATIONS; frame++) {
      Likeness likeness = Likeness.of(mesa.get(frame), spec.get(frame));
      lit += likeness.lit();
      if (likeness.fraction() > Likeness.MOST_DIFFERING) {
        unlike.add("frame " + frame + ": " + likeness.differing() + " of " + likeness.lit());
      }
    }
    assertThat(unlike).as(name).isEmpty();
    assertThat(lit).as("lit pixels").isGreaterThan(100 * VARIATIONS);
    assertThat(frames(withThreads(5), trace)).isEqualTo(spec);
  }

  private static Target withThreads(int threads) {
    return new LocalTarget("spec", () -> new SpecBackend(Imitation.NONE, threads));
  }

  private static String vary(String template, int seed) {
    Random random = new Random(seed);
    return RANDOM_PART
        .matcher(template.replace("SHAPES", SHAPES).replace("SQUARE", SQUARE))
        .replaceAll(
            part ->
                switch (part.group()) {
                  case "%" -> String.valueOf(random.nextInt(1000) / 1000f);
                  case "~" -> String.valueOf(random.nextInt(2000) / 1000f - 1);
                  case "NOISE" -> noise(random);
                  default -> {
                    String[] choices = part.group(1).split("\\|", -1);
                    yield choices[random.nextInt(choices.length)];
                  }
                });
  }

  private static String noise(Random random) {
    byte[] bytes = new byte[640];
    random.nextBytes(bytes);
    return "hex\"" + HexFormat.of().formatHex(bytes) + "\"";
  }

  private static List<Image> frames(Target target, String trace) {
    Watch.Builder watch =
        Watch.newBuilder()
            .setFrames(Span.newBuilder().setLast(VARIATIONS))
            .setDetail(Detail.newBuilder().setColor(Detail.Images.PIXELS));
    List<Image> frames = new ArrayList<>();
    for (Observation seen :
        Observations.all(
            target,
            Traces.text(trace),
            Plan.newBuilder().setErrors(true).addWatches(watch).build())) {
      assertThat(seen.hasFailure() || seen.hasGlError())
          .as(
              () ->
                  target.name()
                      + " "
                      + seen.getFunction()
                      + ": "
                      + seen.getGlError()
                      + seen.getFailure().getMessage())
          .isFalse();
      frames.addAll(seen.getSight().getSnapshot().getImagesList());
    }
    return frames;
  }
}
