package dev.gltape.internal.player;

import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** A plan's watches. Ask in the order of the trace; null means that nothing is watched there. */
final class Watches {
  private final Spans frames = new Spans();
  private final Spans draws = new Spans();
  private final Spans calls = new Spans();
  private final Spans beforeDraws = new Spans();
  private @Nullable Detail offscreen;
  private @Nullable Detail end;
  private @Nullable Detail checkpoints;

  Watches(Plan plan) {
    for (Watch watch : plan.getWatchesList()) {
      Detail detail = watch.getDetail();
      if (watch.hasFrames()) {
        frames.add(watch.getFrames(), detail);
      } else if (watch.hasDraws()) {
        draws.add(watch.getDraws(), detail);
      } else if (watch.hasBeforeDraws()) {
        beforeDraws.add(watch.getBeforeDraws(), detail);
      } else if (watch.getOffscreen()) {
        offscreen = fullest(offscreen, detail);
      } else if (watch.hasCall()) {
        long call = watch.getCall();
        calls.add(Span.newBuilder().setFirst(call).setLast(call).build(), detail);
      } else if (watch.getEnd()) {
        end = fullest(end, detail);
      } else if (watch.getCheckpoints()) {
        checkpoints = fullest(checkpoints, detail);
      }
    }
  }

  @Nullable Detail frame(long frame) {
    return frames.at(frame);
  }

  @Nullable Detail draw(long call) {
    return draws.at(call);
  }

  @Nullable Detail call(long call) {
    return calls.at(call);
  }

  /** Whether a call after the last asked about, and before this one, may be watched. */
  boolean mayWatchCallBefore(long call) {
    return calls.current != null || calls.unchangedThrough < call - 1;
  }

  @Nullable Detail beforeDraw(long call) {
    return beforeDraws.at(call);
  }

  @Nullable Detail offscreen() {
    return offscreen;
  }

  @Nullable Detail end() {
    return end;
  }

  @Nullable Detail checkpoints() {
    return checkpoints;
  }

  static long lastCall(Plan plan) {
    return plan.hasUntilCall() ? saturate(plan.getUntilCall()) : Long.MAX_VALUE;
  }

  /** A uint64 of a plan, where anything past the largest long means "for ever". */
  private static long saturate(long unsigned) {
    return unsigned < 0 ? Long.MAX_VALUE : unsigned;
  }

  private static Detail fullest(@Nullable Detail a, Detail b) {
    if (a == null) {
      return b;
    }
    return Detail.newBuilder()
        .setColorValue(Math.max(a.getColorValue(), b.getColorValue()))
        .setDepthAndStencilValue(Math.max(a.getDepthAndStencilValue(), b.getDepthAndStencilValue()))
        .setState(a.getState() || b.getState())
        .build();
  }

  private record Watched(long first, long last, Detail detail) implements Comparable<Watched> {
    @Override
    public int compareTo(Watched other) {
      return Long.compare(first, other.first);
    }
  }

  /** Gives the same answer without work until a span starts or ends. */
  private static final class Spans {
    private final PriorityQueue<Watched> ahead = new PriorityQueue<>();
    private final List<Watched> open = new ArrayList<>();
    private long unchangedThrough = -1;
    private @Nullable Detail current;

    void add(Span span, Detail detail) {
      ahead.add(new Watched(saturate(span.getFirst()), saturate(span.getLast()), detail));
    }

    @Nullable Detail at(long position) {
      if (position > unchangedThrough) {
        moveTo(position);
      }
      return current;
    }

    private void moveTo(long position) {
      while (!ahead.isEmpty() && ahead.element().first() <= position) {
        open.add(ahead.remove());
      }
      unchangedThrough = ahead.isEmpty() ? Long.MAX_VALUE : ahead.element().first() - 1;
      current = null;
      for (int i = open.size() - 1; i >= 0; i--) {
        Watched watched = open.get(i);
        if (watched.last() < position) {
          open.remove(i);
        } else {
          current = fullest(current, watched.detail());
          unchangedThrough = Math.min(unchangedThrough, watched.last());
        }
      }
    }
  }
}
