package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.codegen.Kernel;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.spec.state.GlContext;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Runs one stage of a program, and ends a draw whose shader runs for too long. */
final class Runner {
  /** What a stage reads in one draw. Neither part changes. */
  static final class Inputs {
    final float[] uniforms;
    final ShaderTextures textures;

    Inputs(float[] uniforms, ShaderTextures textures) {
      this.uniforms = uniforms;
      this.textures = textures;
    }
  }

  /** The scalar operations that one stage may run in one draw: some minutes of a processor. */
  private static final long DRAW_WORK = 1L << 38;

  /** Below this cost, a shader without loops cannot spend that on any surface. */
  private static final int HARMLESS_COST = 1 << 12;

  private final LinkedStage stage;
  private final Stage kind;
  private final Executable executable;
  private final Kernel kernel;
  private final ThreadLocal<Lanes> lanes;
  private final StageUniforms uniforms;
  private final AtomicLong drawWork = new AtomicLong();
  private @Nullable Inputs inputs;

  Runner(LinkedStage stage, Stage kind, Executable executable) {
    this.stage = stage;
    this.kind = kind;
    this.executable = executable;
    try {
      kernel = stage.kernel();
    } catch (GlslException e) {
      throw Refusals.of(e, "the " + kind + " shader");
    }
    lanes = ThreadLocal.withInitial(kernel::newLanes);
    uniforms = new StageUniforms(stage, executable);
  }

  int place(Value.Register register) {
    return kernel.place(register);
  }

  /** This thread's lanes. */
  Lanes lanes() {
    return lanes.get();
  }

  boolean mayFail() {
    return stage.loopWork() != null || stage.cost() > HARMLESS_COST;
  }

  /** Starts a draw. Gives the last draw's instance if nothing has changed. */
  Inputs prepare(GlContext gl) {
    drawWork.set(0);
    float[] words = uniforms.snapshot(gl);
    ShaderTextures bound =
        ShaderTextures.bound(gl, stage, executable, inputs == null ? null : inputs.textures);
    if (inputs == null || inputs.uniforms != words || inputs.textures != bound) {
      inputs = new Inputs(words, bound);
    }
    return inputs;
  }

  void run(Lanes batch, long wanted, long helpers, Inputs draw) {
    batch.run(wanted, helpers, draw.uniforms, draw.textures);
    if (mayFail()) {
      account(batch, wanted);
    }
  }

  private void account(Lanes batch, long wanted) {
    long work = (long) stage.cost() * Long.bitCount(wanted);
    Value.Register loopWork = stage.loopWork();
    for (long rest = wanted; loopWork != null && rest != 0; rest &= rest - 1) {
      int inLoops = batch.intValue(place(loopWork), Long.numberOfTrailingZeros(rest));
      if (inLoops > Bounds.INVOCATION_WORK) {
        throw new TargetException(
            Failure.Kind.HANG,
            "a loop in the %s shader had not ended after %d operations"
                .formatted(kind, Bounds.INVOCATION_WORK));
      }
      work += inLoops;
    }
    if (drawWork.addAndGet(work) > DRAW_WORK) {
      throw new TargetException(
          Failure.Kind.LIMIT,
          "the %s shader ran more than %d operations in one draw".formatted(kind, DRAW_WORK));
    }
  }
}
