package dev.gltape.internal.player;

import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.schema.Sight;
import dev.gltape.internal.schema.Sight.Moment;
import dev.gltape.internal.schema.Snapshot;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.TraceSource;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the program saw when it was recorded. It knows errors only as the results of glGetError, and
 * has a frame or an end to show only where the trace has a checkpoint.
 */
public final class RecordedTarget implements Target {
  public static final String NAME = "recorded";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Replay start(TraceSource trace, Plan plan) {
    return new PulledReplay(trace, out -> new Reading(plan, out), () -> false);
  }

  @Override
  public void close() {}

  private static final class Reading implements PulledReplay.Observer {
    private final Plan plan;
    private final Outbox outbox;
    private final Watches watches;
    private final Answers answers = new Answers();
    private boolean drewSinceSwap;

    /** The last checkpoint, while nothing has been drawn since. */
    private @Nullable Snapshot checkpoint;

    /** Whether no call has come since the checkpoint, so that its state holds too. */
    private boolean isStateCurrent;

    private boolean isOfThisFrame;

    Reading(Plan plan, Consumer<Observation> observer) {
      this.plan = plan;
      this.outbox = new Outbox(observer);
      this.watches = new Watches(plan);
    }

    @Override
    public void call(Call call) {
      Command command = call.command();
      outbox.startCall(command);
      isStateCurrent = false;
      if (command.draws()) {
        drewSinceSwap = true;
        checkpoint = null;
      }
      if (plan.getResults() && command.id() != Command.UNKNOWN_ID) {
        Recipe recipe = Recipe.of(command);
        if (Answers.concerns(recipe.op)) {
          answers.follow(recipe.op, call);
        }
        CallResult result = recipe.hasAnswer ? answers.result(recipe, call, call) : null;
        if (result != null) {
          outbox.send(outbox.here().setResult(result));
        }
      }
      if (outbox.calls() > Watches.lastCall(plan)) {
        finish();
      }
    }

    @Override
    public void event(Event event) {
      answers.singleBuffering.follow(event);
      switch (event.getKindCase()) {
        case DEVICE -> outbox.send(outbox.here().setDevice(event.getDevice()));
        case WARNING -> outbox.warn(event.getWarning());
        case CHECKPOINT -> {
          checkpoint = event.getCheckpoint();
          isStateCurrent = true;
          isOfThisFrame = true;
          show(Moment.CHECKPOINT, watches.checkpoints());
        }
        case SWAP -> {
          show(Moment.FRAME, isOfThisFrame ? watches.frame(outbox.frame()) : null);
          outbox.endFrame();
          drewSinceSwap = false;
          isOfThisFrame = false;
        }
        case SURFACE -> checkpoint = null;
        case END -> {
          outbox.warnIfIncomplete(event.getEnd());
          finish();
        }
        default -> {}
      }
    }

    @Override
    public void fail(Throwable cause) {
      outbox.send(outbox.here().clearFunction().setFailure(Observations.toFailure(cause)));
    }

    @Override
    public void close() {}

    private void finish() {
      show(Moment.FRAME, drewSinceSwap ? watches.frame(outbox.frame()) : null);
      show(Moment.END, watches.end());
      outbox.finish(drewSinceSwap);
    }

    private void show(Moment moment, @Nullable Detail detail) {
      Snapshot recorded = checkpoint;
      if (recorded == null || detail == null) {
        return;
      }
      Snapshot.Builder snapshot =
          Snapshot.newBuilder().addAllImages(Images.select(recorded.getImagesList(), detail));
      if (detail.getState() && isStateCurrent) {
        snapshot.addAllState(answers.singleBuffering.normalize(recorded.getStateList()));
      }
      outbox.send(
          outbox.here().setSight(Sight.newBuilder().setMoment(moment).setSnapshot(snapshot)));
    }
  }
}
