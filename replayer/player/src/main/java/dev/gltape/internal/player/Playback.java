package dev.gltape.internal.player;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Nesting;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.CallRun;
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

  void play(Call call) {
    Command command = call.command();
    if (checkpoint != null) {
      takeCheckpoint(0);
    }
    ContextPlayer player = windows.current();
    if (player == null || command.id() == Command.UNKNOWN_ID) {
      refuse(command, player);
    } else {
      Recipe recipe = Recipe.of(command);
      if (recipe.passesThrough(call)) {
        start(command);
        player.playPlain(call);
      } else {
        playWatched(recipe, call, player);
      }
    }
    sights.afterCall(player);
  }

  /** Plays a run from an index on, as far as nothing need see it, and returns where it stopped. */
  int playFloats(CallRun run, int first) {
    ContextPlayer player = windows.currentIfBound();
    if (!(stage.backend() instanceof FloatBackend backend)
        || player == null
        || checkpoint != null
        || (stage.plan().getErrors() && player.context.canQuery())
        || sights.watchesCallBefore(outbox.calls() + run.count())) {
      return first;
    }
    int index = first;
    for (; index < run.count(); index++) {
      Recipe recipe = Recipe.ofId(run.commandId(index));
      if (!recipe.isPlainFloats || !run.hasOnlyArguments(index)) {
        break;
      }
      start(recipe.command);
      backend.executeFloats(recipe.command, run.words(), run.start(index));
    }
    return index;
  }

  private void start(Command command) {
    outbox.startCall(command);
    progress.call(outbox.calls(), command.id());
  }

  private void refuse(Command command, @Nullable ContextPlayer player) {
    start(command);
    if (player != null) {
      throw TargetException.unsupported("this release of gltape does not know the command");
    }
    drewSinceSwap |= command.draws();
    outbox.warn("calls made with no current context have no effect, and were not played");
  }

  private void playWatched(Recipe recipe, Call call, ContextPlayer player) {
    boolean draws = recipe.command.draws();
    if (recipe.retargets) {
      sights.endPass(player);
    } else if ((draws || recipe.op == Op.glBegin) && isDrawing(player)) {
      sights.beforeDraw(player);
    }
    start(recipe.command);
    player.play(recipe, call);
    drewSinceSwap |= draws;
    if (draws && isDrawing(player)) {
      if (outbox.frame() > 0 || !player.context.drawsOffscreen()) {
        windows.noteDraw();
      }
      progress.drew(outbox.calls());
      sights.afterDraw(player);
    }
  }

  void play(Event event) {
    if (checkpoint != null) {
      takeCheckpoint(event.getSwap().getSurface());
    }
    stage.answers().singleBuffering.follow(event);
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
    // A program that never used its surface shows the framebuffer object that it drew to instead.
    boolean isOffscreen =
        outbox.frame() == 0
            && !windows.wasDrawnTo()
            && player != null
            && player.context.drawsOffscreen();
    int surface = isOffscreen ? 0 : windows.lastSurface();
    if (drewSinceSwap) {
      sights.frame(player, surface);
    }
    sights.end(player, surface);
    outbox.finish(drewSinceSwap);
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
