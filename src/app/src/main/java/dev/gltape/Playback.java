package dev.gltape;

import dev.gltape.internal.player.Images;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import dev.gltape.internal.trace.TraceSource;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A replay that played to its end. */
public final class Playback {
  private final Map<String, List<Double>> state = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final long calls;
  private String renderer = "";
  private long frames;

  Playback(Target target, TraceSource trace, @Nullable Consumer<Frame> viewer) {
    try (Replay replay = target.start(trace, plan(viewer != null))) {
      Observation seen = replay.next();
      for (; !seen.hasFinished(); seen = replay.next()) {
        take(seen, viewer);
      }
      calls = seen.getCalls();
      frames = Math.max(frames, seen.getFrame());
    }
  }

  private static Plan plan(boolean pixels) {
    return Plan.newBuilder()
        .addWatches(
            Watch.newBuilder()
                .setFrames(Span.newBuilder().setLast(Long.MAX_VALUE))
                .setDetail(
                    Detail.newBuilder()
                        .setColor(pixels ? Detail.Images.PIXELS : Detail.Images.NONE)))
        .addWatches(Watch.newBuilder().setEnd(true).setDetail(Detail.newBuilder().setState(true)))
        .build();
  }

  private void take(Observation seen, @Nullable Consumer<Frame> viewer) {
    Sight sight = seen.getSight();
    if (seen.hasFailure()) {
      throw Observations.toException(seen);
    } else if (seen.hasDevice() && renderer.isEmpty()) {
      renderer = seen.getDevice().getRenderer();
    } else if (seen.hasWarning()) {
      warnings.add(seen.getWarning());
    } else if (seen.hasBuildFailure()) {
      String call = "call " + (seen.getCalls() - 1) + " " + seen.getFunction();
      warnings.add(call + " failed: " + seen.getBuildFailure().strip());
    } else if (seen.hasSight() && sight.getMoment() == Sight.Moment.END) {
      sight
          .getSnapshot()
          .getStateList()
          .forEach(value -> state.put(value.getName(), value.getValuesList()));
    } else if (seen.hasSight()) {
      frames = seen.getFrame() + 1;
      if (viewer != null) {
        sight.getSnapshot().getImagesList().stream()
            .filter(image -> Images.isColor(image) && Images.hasPixels(image))
            .findFirst()
            .ifPresent(image -> viewer.accept(new Frame(seen.getFrame(), image)));
      }
    }
  }

  /** How many calls were played. */
  public long calls() {
    return calls;
  }

  /** How many frames ended. Drawing after the last swap is a last frame. */
  public long frames() {
    return frames;
  }

  /** The device's {@code GL_RENDERER}. */
  public String renderer() {
    return renderer;
  }

  /**
   * The GL state at the end, by names such as {@code GL_LINE_WIDTH}. Constants are their values.
   */
  public Map<String, List<Double>> state() {
    return Collections.unmodifiableMap(state);
  }

  /**
   * Why the replay may not show what the program did: a cut trace, say, or a shader that failed.
   */
  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }
}
