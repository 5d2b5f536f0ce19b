package dev.gltape.internal.e2e;

import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.report.Png;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How alike two pictures look. A pixel is lit when either picture has it in another colour than the
 * reference's commonest, and differs when a channel is off by more than 10/255. spec_sweep.py runs
 * this file from source, so it uses no other test class.
 */
record Likeness(Image reference, Image picture, int lit, int differing) {
  static final double MOST_DIFFERING = 0.05;
  private static final int VISIBLE = 10;

  /** Prints a line for each trace, and leaves its worst frame beside it as a PNG. */
  public static void main(String[] traces) throws IOException {
    for (String trace : traces) {
      String name = Path.of(trace).getFileName().toString().replace(".gltape", "");
      try {
        Likeness worst = ofWorstCheckpoint(Traces.file(Path.of(trace)));
        Files.write(Path.of(trace).resolveSibling(name + ".png"), worst.sideBySide());
        System.out.printf(
            Locale.ROOT, "%s %.2f%% of %d lit pixels%n", name, 100 * worst.fraction(), worst.lit);
      } catch (TargetException e) {
        System.out.println(name + " failed: " + e.getMessage());
      }
    }
  }

  /** Compares what the program showed with what spec draws. */
  static Likeness ofWorstCheckpoint(TraceSource trace) {
    List<Image> recorded = checkpoints(new RecordedTarget(), trace);
    List<Image> drawn = checkpoints(LocalTarget.of(Backends.choose("spec")), trace);
    if (recorded.isEmpty() || recorded.size() != drawn.size()) {
      throw TargetException.unsupported(
          recorded.size() + " checkpoints, " + drawn.size() + " drawn");
    }
    Likeness worst = of(recorded.get(0), drawn.get(0));
    for (int i = 1; i < recorded.size(); i++) {
      Likeness next = of(recorded.get(i), drawn.get(i));
      worst = next.fraction() > worst.fraction() || worst.lit == 0 ? next : worst;
    }
    return worst;
  }

  private static List<Image> checkpoints(Target target, TraceSource trace) {
    Watch.Builder watch =
        Watch.newBuilder()
            .setCheckpoints(true)
            .setDetail(Detail.newBuilder().setColor(Detail.Images.PIXELS));
    List<Image> images = new ArrayList<>();
    for (Observation seen :
        Observations.all(target, trace, Plan.newBuilder().addWatches(watch).build())) {
      if (seen.hasFailure()) {
        throw Observations.toException(seen);
      }
      seen.getSight().getSnapshot().getImagesList().stream().limit(1).forEach(images::add);
    }
    return images;
  }

  static Likeness of(Image reference, Image picture) {
    byte[] a = reference.getPixels().toByteArray();
    byte[] b = picture.getPixels().toByteArray();
    Map<Integer, Integer> counts = new HashMap<>();
    for (int at = 0; at < a.length; at += 4) {
      counts.merge(rgb(a, at), 1, Integer::sum);
    }
    int background =
        counts.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    int lit = 0;
    int differing = 0;
    for (int at = 0; at < a.length; at += 4) {
      lit += rgb(a, at) != background || rgb(b, at) != background ? 1 : 0;
      differing += differs(a, b, at) ? 1 : 0;
    }
    return new Likeness(reference, picture, lit, differing);
  }

  double fraction() {
    return differing / Math.max(1.0, lit);
  }

  private static int rgb(byte[] pixels, int at) {
    return ((pixels[at] & 0xFF) << 16) | ((pixels[at + 1] & 0xFF) << 8) | (pixels[at + 2] & 0xFF);
  }

  private static boolean differs(byte[] a, byte[] b, int at) {
    for (int c = at; c < at + 3; c++) {
      if (Math.abs((a[c] & 0xFF) - (b[c] & 0xFF)) > VISIBLE) {
        return true;
      }
    }
    return false;
  }

  /** The reference, the picture, and the differing pixels in white. */
  byte[] sideBySide() {
    int width = reference.getWidth();
    byte[] a = reference.getPixels().toByteArray();
    byte[] b = picture.getPixels().toByteArray();
    byte[] all = new byte[9 * width * reference.getHeight()];
    for (int pixel = 0; pixel < a.length / 4; pixel++) {
      int to = 3 * (pixel / width * 3 * width + pixel % width);
      for (int c = 0; c < 3; c++) {
        all[to + c] = a[4 * pixel + c];
        all[to + 3 * width + c] = b[4 * pixel + c];
        all[to + 6 * width + c] = (byte) (differs(a, b, 4 * pixel) ? 0xFF : 0);
      }
    }
    return Png.encode(3 * width, reference.getHeight(), 3, all);
  }
}
