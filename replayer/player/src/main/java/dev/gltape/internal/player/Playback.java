package dev.gltape.internal.player;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Nesting;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.trace.Call;
import org.jspecify.annotations.Nullable;

/** Takes one back end through a trace's calls and events, and looks where the plan says. */
final class Playback {
  private final Stage stage;
  private final Outbox outbox;
  private final Progress progress;
  private final Windows windows;
  private final Sights sights;
  private boolean drewSinceSwap;

  /** A checkpoint waits for what follows it, since a swap would say which surface it shows. */
  private @Nullable Snapshot checkpoint;

  Playback(Stage stage, Progress progress) {
    this.stage = stage;
    this.outbox = stage.outbox();
    this.progress = progress;
    windows =
        new Windows(
            stage, first -> outbox.send(outbox.here().setDevice(StateReader.device(first))));
    sights = new Sights(stage);
  }

  /** Does what comes before a call counts as started. */
  @Nullable ContextPlayer prepare(Call call) {
    if (checkpoint != null) {
      takeCheckpoint(0);
    }
    ContextPlayer player = windows.current();
    if (player != null && call.command().id() >= 0) {
      Recipe recipe = Recipe.of(call.command());
      if (recipe.retargets) {
        sights.endPass(player);
      } else if ((recipe.op == Op.glBegin || call.command().draws()) && isDrawing(player)) {
        sights.beforeDraw(player);
      }
    }
    return player;
  }

  void play(Call call, @Nullable ContextPlayer player) {
    outbox.startCall(call.command());
    progress.call(outbox.calls(), call.command().id());
    Recipe recipe = Recipe.of(call.command());
    if (player == null) {
      drewSinceSwap |= call.command().draws();
      outbox.warn("calls made with no current context have no effect, and were not played");
    } else if (recipe.isPlain) {
      player.playPlain(call);
    } else {
      player.play(recipe, call);
      if (call.command().draws()) {
        drewSinceSwap = true;
        if (isDrawing(player)) {
          windows.noteDraw();
          sights.afterDraw(player);
        }
      }
    }
    sights.afterCall(player);
  }

  void play(Event event) {
    if (checkpoint != null) {
      takeCheckpoint(event.getSwap().getSurface());
    }
    switch (event.getKindCase()) {
      case THREAD -> {
        endPass();
        windows.switchThread(event.getThread());
      }
      case SURFACE -> {
        endPass();
        windows.defineSurface(event.getSurface());
      }
      case CONTEXT -> windows.createContext(event.getContext());
      case MAKE_CURRENT -> {
        endPass();
        windows.makeCurrent(event.getMakeCurrent());
      }
      case DEVICE -> {
        if (windows.current() != null) {
          stage.backend().recordedOn(event.getDevice());
        }
      }
      case SWAP -> swap(windows.swapped(event.getSwap().getSurface()));
      case MAPPED_WRITE -> {
        if (!stage.mappings().write(event.getMappedWrite())) {
          outbox.warn("a buffer could not be mapped here, so what the program wrote to it is lost");
        }
      }
      case CHECKPOINT -> checkpoint = sights.watchesCheckpoints() ? event.getCheckpoint() : null;
      case DESTROY_CONTEXT -> windows.destroyContext(event.getDestroyContext());
      case DESTROY_SURFACE -> windows.destroySurface(event.getDestroySurface());
      case WARNING -> outbox.warn(event.getWarning());
      case ORIGIN, END, KIND_NOT_SET -> {}
    }
    progress.event(outbox.frame());
  }

  /** Takes the last snapshots, and waits for the drawing, so that a late crash is not missed. */
  void finish() {
    ContextPlayer player = windows.resumeLast();
    if (player != null) {
      player.leavePrimitive();
      sights.endPass(player);
      player.context.driver().call(Op.glFinish);
    }
    if (drewSinceSwap) {
      sights.frame(player, windows.lastSurface());
    }
    sights.end(player, windows.lastSurface());
  }

  private static boolean isDrawing(ContextPlayer player) {
    Nesting nesting = player.context.nesting();
    return nesting.isExecuting() && !nesting.isInPrimitive();
  }

  private void endPass() {
    sights.endPass(sights.isPassOpen() ? windows.current() : null);
  }

  private void takeCheckpoint(int swappedSurface) {
    Snapshot recorded = checkpoint;
    checkpoint = null;
    if (recorded != null) {
      ContextPlayer player = windows.current();
      int surface = windows.swapped(swappedSurface);
      if (player == null && surface == 0) {
        surface = windows.lastSurface();
      }
      sights.checkpoint(player, surface, recorded);
    }
  }

  private void swap(int surface) {
    endPass();
    ContextPlayer player = windows.current();
    if (sights.watchesFrame()) {
      sights.frame(player, surface);
    }
    if (surface != 0) {
      stage.backend().swap(surface);
    }
    outbox.endFrame();
    drewSinceSwap = false;
  }
}
