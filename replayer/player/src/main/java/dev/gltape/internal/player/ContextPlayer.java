package dev.gltape.internal.player;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.player.memory.BackendQuery;
import dev.gltape.internal.player.memory.Pointers;
import dev.gltape.internal.player.memory.VertexArrays;
import dev.gltape.internal.player.names.ObjectNames;
import dev.gltape.internal.player.names.ProgramNames;
import dev.gltape.internal.rules.DrawRule;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.rules.MapRule;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Plays calls on one context: translates each, checks it, runs it, and reports what it gave. */
final class ContextPlayer {
  final GlContext context;
  final ObjectNames objects;

  private final Stage stage;
  private final Backend backend;
  private final boolean reportsErrors;
  private final ShareGroup group;
  private final ProgramNames programs;
  private final VertexArrays arrays;
  private final Pointers pointers;
  private final Builds builds;
  private final QueryAnswers queries;

  /** The call as the back end sees it. The trace's own is never changed. */
  private final Call live = new Call(ApiTable.command(Op.glFlush));

  /** The context must be current. */
  ContextPlayer(Stage stage, Context requested, ShareGroup group) {
    this.stage = stage;
    this.group = group;
    backend = stage.backend();
    reportsErrors = stage.plan().getErrors();
    context = new GlContext(stage.driver(), Features.query(stage.driver(), requested), group.lists);
    GlState state = new GlState(new BackendQuery(backend), context.features().rules());
    objects = new ObjectNames(context, group.names);
    programs = new ProgramNames(context, group.names);
    arrays = new VertexArrays(backend, context, state, stage.inlineArrays());
    pointers = new Pointers(state, arrays, live);
    builds = new Builds(context, stage.outbox());
    queries = new QueryAnswers(stage, context, objects, pointers);
  }

  void playPlain(Call call) {
    backend.execute(call);
    if (reportsErrors) {
      checkError();
    }
  }

  void play(Recipe recipe, Call recorded) {
    if (recipe.refusal != null) {
      throw TargetException.unsupported(recipe.refusal);
    }
    copy(recipe, recorded);
    objects.toBackend(recipe.names, live);
    if (!programs.toBackend(recipe.names, recorded, live)) {
      report(recipe, recorded, recorded);
      return;
    }
    TargetException unlessError = pointers.prepare(recipe.rules.pointers());
    boolean marked =
        recipe.hasAnswer && stage.plan().getResults() && queries.mark(recipe, recorded, live);
    boolean needsError = reportsErrors || marked || unlessError != null;
    if (needsError && !reportsErrors && context.canQuery()) {
      context.holdError();
    }
    execute(recipe, recorded);
    boolean failed = needsError && checkError();
    if (unlessError != null && !failed) {
      throw unlessError;
    }
    if (marked && failed) {
      queries.unmark(recorded, live);
    }
    if (recipe.hasAnswer) {
      pointers.trimOutputs(recipe.rules.pointers(), recorded);
    }
    follow(recipe, recorded);
    if (recipe.hasAnswer) {
      queries.keepPace(recipe.op, recorded, live);
      if (stage.plan().getResults() && !failed) {
        queries.toTrace(recipe, live);
      }
      report(recipe, recorded, live);
    }
  }

  /** Closes what the trace left open, so that the context can be asked and read. */
  void leavePrimitive() {
    if (context.nesting().isInPrimitive()) {
      context.nesting().follow(context.driver().call(Op.glEnd));
    }
  }

  private void copy(Recipe recipe, Call recorded) {
    live.reset(recipe.command, recorded.number());
    live.setIncomplete(recorded.isIncomplete());
    for (int slot = 0; slot < recipe.command.parameterCount(); slot++) {
      ByteBuffer memory = recorded.memory(slot);
      if (memory != null) {
        live.setMemory(slot, memory);
      } else {
        live.setValue(slot, slot == recipe.callbackSlot ? 0 : recorded.value(slot));
      }
    }
  }

  private void execute(Recipe recipe, Call recorded) {
    DrawRule draw = recipe.rules.draw();
    if (draw != null) {
      arrays.beforeDraw(draw, recorded, live);
      backend.execute(live);
      arrays.afterDraw();
    } else if (recipe.op == Op.glGetStringi && recorded.memory(2) != null && context.canQuery()) {
      // The program counts up to the recorded device's number of strings, and this one may have
      // fewer.
      try (GlContext.Aside aside = context.aside()) {
        aside.driver().execute(live);
      }
    } else if (recipe.op == Op.glDeleteSync && live.value(0) == 0 && recorded.value(0) != 0) {
      // An unknown sync became null, which this command ignores; waiting on it raises the same
      // error.
      context.driver().call(Op.glClientWaitSync, 0, 0, 0);
    } else if (recipe.nests) {
      arrays.beforePrimitive();
      backend.execute(live);
      context.nesting().follow(live);
    } else {
      backend.execute(live);
    }
    if (recipe.op == Op.glGetError && context.canQuery()) {
      int held = context.releaseHeldError();
      live.setResult(held != GL.GL_NO_ERROR ? held : live.result());
    }
  }

  private void follow(Recipe recipe, Call recorded) {
    if (recipe.rules.changesArrays()) {
      arrays.noteChange(live);
    }
    MapRule mapping = recipe.rules.mapping();
    if (mapping != null) {
      stage.mappings().follow(mapping, context, group, recorded, live);
    }
    if (recipe.changesPrograms) {
      programs.follow(recipe.op, live);
    }
    if (recipe.builds) {
      builds.follow(recipe.op, recorded, live);
    }
    if (Answers.concerns(recipe.op)) {
      stage.answers().follow(recipe.op, recorded);
    }
    programs.toTrace(recipe.names, recorded, live);
    objects.toTrace(recipe.names, recorded, live);
  }

  /** An error between glBegin and glEnd cannot be seen until glEnd, and is reported there. */
  private boolean checkError() {
    int error = context.canQuery() ? context.holdError() : GL.GL_NO_ERROR;
    if (error != GL.GL_NO_ERROR && reportsErrors) {
      stage.outbox().send(stage.outbox().here().setGlError(error));
    }
    return error != GL.GL_NO_ERROR || !context.canQuery();
  }

  private void report(Recipe recipe, Call recorded, Call answered) {
    @Nullable CallResult result =
        stage.plan().getResults() ? stage.answers().result(recipe, recorded, answered) : null;
    if (result != null) {
      stage.outbox().send(stage.outbox().here().setResult(result));
    }
  }
}
