package dev.gltape.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;

/** Draws on a surface of 12 by 6 pixels, in window coordinates, and shows the result as text. */
final class Pictures {
  private static final String SURFACE = "@context size=12x6 ";
  private static final String PIXEL_COORDINATES =
      "\nglMatrixMode(GL_PROJECTION); glOrtho(0, 12, 0, 6, -1, 1)\n";

  private Pictures() {}

  static List<Observation> observe(String target, String settings, String calls) {
    Watch.Builder end =
        Watch.newBuilder()
            .setEnd(true)
            .setDetail(Detail.newBuilder().setColor(Detail.Images.PIXELS));
    Plan plan = Plan.newBuilder().setErrors(true).addWatches(end).build();
    return Observations.all(
        LocalTarget.of(Backends.choose(target)),
        Traces.text(SURFACE + settings + PIXEL_COORDINATES + calls),
        plan);
  }

  static Image image(String target, String settings, String calls) {
    List<Observation> seen = observe(target, settings, calls);
    assertThat(seen).noneMatch(o -> o.hasFailure() || o.hasGlError());
    return seen.get(seen.size() - 2).getSight().getSnapshot().getImages(0);
  }

  /** The red channel, top row first: a dot for none, # for all, and else the nearest eighth. */
  static String draw(String target, String settings, String calls) {
    Image image = image(target, settings, calls);
    StringBuilder text = new StringBuilder();
    for (int y = image.getHeight() - 1; y >= 0; y--) {
      for (int x = 0; x < image.getWidth(); x++) {
        int red = image.getPixels().byteAt(4 * (y * image.getWidth() + x)) & 0xFF;
        text.append(".1234567#".charAt(Math.round(red * 8 / 255f)));
      }
      text.append('\n');
    }
    return text.toString();
  }

  static String draw(String calls) {
    return draw("spec", "", calls);
  }
}
