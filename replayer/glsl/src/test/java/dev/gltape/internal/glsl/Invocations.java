package dev.gltape.internal.glsl;

import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.Linker;
import dev.gltape.internal.glsl.linker.Port;
import dev.gltape.internal.glsl.linker.Requests;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.glsl.tree.Shader;
import java.util.List;

/** Runs a GLSL 3.30 fragment shader on a batch, with "in" and "uniform" variables set by name. */
final class Invocations {
  static final Environment CORE = Environments.of(Environment.Api.CORE);

  private final LinkedStage stage;
  private final Lanes lanes;
  private final float[] uniforms;

  /** The shader may read "gl_FragCoord" and uniforms, and writes "result". */
  Invocations(String resultType, String source) {
    String text = "#version 330\nout " + resultType + " result;\n" + source;
    Shader shader = Glsl.compile(text, Stage.FRAGMENT, CORE);
    stage = Linker.link(List.of(shader), new Requests(), CORE).fragment();
    lanes = stage.kernel().newLanes();
    uniforms = stage.code().newUniforms();
  }

  /** Sets the bits of a uniform's scalars. */
  Invocations uniform(String name, int... bits) {
    stage
        .uniforms()
        .forEach(
            (variable, word) -> {
              for (int i = 0; variable.name().equals(name) && i < bits.length; i++) {
                uniforms[word + i] = Float.intBitsToFloat(bits[i]);
              }
            });
    return this;
  }

  /** Runs a strip of quads two pixels high, with gl_FragCoord in whole pixels and z the lane. */
  Invocations run(long wanted) {
    for (Port port : stage.inputs()) {
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        int[] coordinates = {x(lane), y(lane), lane, 1};
        lanes.values()[stage.kernel().place(port.register()) + lane] = coordinates[port.index()];
      }
    }
    stage.code().derive(uniforms);
    lanes.run(wanted, Lanes.quadsOf(wanted), uniforms, (access, unit, batch, mask) -> {});
    return this;
  }

  static int x(int lane) {
    return lane / 4 * 2 + lane % 2;
  }

  static int y(int lane) {
    return lane / 2 % 2;
  }

  int bits(int component, int lane) {
    return read(stage.outputs().get(component).register(), lane);
  }

  float value(int component, int lane) {
    return Float.intBitsToFloat(bits(component, lane));
  }

  boolean discarded(int lane) {
    return read(stage.discarded(), lane) != 0;
  }

  boolean wasCutShort(int lane) {
    return read(stage.loopWork(), lane) > Bounds.INVOCATION_WORK;
  }

  private int read(Value.Register register, int lane) {
    return lanes.intValue(stage.kernel().place(register), lane);
  }
}
