package dev.gltape.internal.player;

import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Sight.Moment;
import dev.gltape.internal.schema.Snapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the snapshots that a plan's watches ask for. */
final class Sights {
  private static final int NO_SURFACE = 0;

  private final Stage stage;
  private final Outbox outbox;
  private final Watches watches;

  /** Whether the next draw is the first in its span or on its framebuffer. */
  private boolean isFreshTarget = true;

  /** Whether anything was drawn since the draw framebuffer last changed. */
  private boolean isPassOpen;

  /** A watch on a call between glBegin and glEnd, which has to wait for the glEnd. */
  private @Nullable Detail postponed;

  Sights(Stage stage) {
    this.stage = stage;
    this.outbox = stage.outbox();
    this.watches = new Watches(stage.plan());
  }

  boolean isPassOpen() {
    return isPassOpen && watches.offscreen() != null;
  }

  void beforeDraw(ContextPlayer player) {
    Detail detail = watches.beforeDraw(outbox.calls());
    if (detail != null && isFreshTarget) {
      take(Moment.BEFORE_DRAW, detail, player, NO_SURFACE);
    }
    isFreshTarget = detail == null;
  }

  void afterDraw(ContextPlayer player) {
    isPassOpen = true;
    Detail detail = watches.draw(outbox.calls() - 1);
    if (detail != null) {
      take(Moment.DRAW, detail, player, NO_SURFACE);
    }
  }

  /** Whether {@link #afterCall} may have work for some call from the next to before this one. */
  boolean watchesCallBefore(long call) {
    return postponed != null || watches.mayWatchCallBefore(call);
  }

  void afterCall(@Nullable ContextPlayer player) {
    Detail watched = watches.call(outbox.calls() - 1);
    Detail detail = watched != null ? watched : postponed;
    if (detail != null) {
      postponed = player == null || player.context.canQuery() ? null : detail;
      if (postponed == null) {
        take(Moment.CALL, detail, player, NO_SURFACE);
      }
    }
  }

  /** The images that draws go to are about to change. */
  void endPass(@Nullable ContextPlayer player) {
    Detail detail = watches.offscreen();
    if (detail != null && isPassOpen && player != null && player.context.drawsOffscreen()) {
      take(Moment.PASS, detail, player, NO_SURFACE);
    }
    isPassOpen = false;
    isFreshTarget = true;
  }

  boolean watchesFrame() {
    return watches.frame(outbox.frame()) != null;
  }

  void frame(@Nullable ContextPlayer player, int surface) {
    take(Moment.FRAME, watches.frame(outbox.frame()), player, surface);
  }

  boolean watchesCheckpoints() {
    return watches.checkpoints() != null;
  }

  void checkpoint(@Nullable ContextPlayer player, int surface, Snapshot recorded) {
    boolean isOffscreen =
        recorded.getImagesCount() > 0 && recorded.getImages(0).getFramebuffer() != 0;
    take(Moment.CHECKPOINT, watches.checkpoints(), player, isOffscreen ? NO_SURFACE : surface);
  }

  void end(@Nullable ContextPlayer player, int surface) {
    take(Moment.END, watches.end(), player, surface);
  }

  /** Without a surface, the pictures are those of the bound draw framebuffer. */
  private void take(
      Moment moment, @Nullable Detail detail, @Nullable ContextPlayer player, int surface) {
    if (detail == null) {
      return;
    }
    Snapshot.Builder snapshot = Snapshot.newBuilder();
    boolean depthAndStencil = detail.getDepthAndStencil() != Detail.Images.NONE;
    if (depthAndStencil || detail.getColor() != Detail.Images.NONE) {
      snapshot.addAllImages(Images.select(read(player, surface, depthAndStencil), detail));
    }
    if (detail.getState() && player != null) {
      snapshot.addAllState(stage.answers().singleBuffering.normalize(StateReader.state(player)));
    }
    outbox.send(outbox.here().setSight(Sight.newBuilder().setMoment(moment).setSnapshot(snapshot)));
  }

  private List<Image> read(@Nullable ContextPlayer player, int surface, boolean depthAndStencil) {
    if (player != null && player.context.canQuery()) {
      // Reading may use GL, and a back end need not keep the program's error while it does.
      player.context.holdError();
    }
    if (surface != NO_SURFACE) {
      return stage.backend().readSurface(surface, depthAndStencil);
    }
    List<Image> images = new ArrayList<>();
    if (player != null && player.context.canQuery()) {
      for (Image image : stage.backend().readDrawFramebuffer(depthAndStencil)) {
        long name = Integer.toUnsignedLong(image.getFramebuffer());
        int traceName = (int) player.objects.toTrace("framebuffer", name);
        images.add(image.toBuilder().setFramebuffer(traceName).build());
      }
    }
    return images;
  }
}
