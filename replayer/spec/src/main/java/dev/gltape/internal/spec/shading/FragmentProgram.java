package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.Port;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.spec.stage.FragmentBatch;
import dev.gltape.internal.spec.stage.FragmentStage;
import dev.gltape.internal.spec.stage.Sampler;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.state.GlContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A program's fragment stage, from which each draw gets a snapshot that never changes. */
final class FragmentProgram {
  private static final int NONE = -1;

  final List<Varying> varyings = new ArrayList<>();

  private final LinkedStage stage;
  private final Runner runner;
  private final Rows inputs = new Rows();
  private final Rows colors = new Rows();
  private final int[] outputFor = new int[FragmentBatch.DRAW_BUFFERS];
  private final int discarded;
  private int fragCoordX = NONE;
  private int fragCoordY = NONE;
  private int frontFacing = NONE;
  private int depth = NONE;
  private float pixelCenter = 0.5f;
  private boolean originUpperLeft;
  private @Nullable Snapshot last;

  FragmentProgram(LinkedStage stage, Executable executable) {
    this.stage = stage;
    runner = new Runner(stage, Stage.FRAGMENT, executable);
    Value.Register discardFlag = stage.discarded();
    discarded = discardFlag == null ? NONE : runner.place(discardFlag);
    Arrays.fill(outputFor, NONE);
    stage.inputs().forEach(this::addInput);
    stage.outputs().forEach(this::addOutput);
    for (int output = 0; output <= FragmentBatch.SECOND_SOURCE; output++) {
      // The alpha test reads the first color even if the shader writes none.
      for (int c = 0; c < 4 && (output == 0 || colors.has(4 * output)); c++) {
        colors.addDefault(4 * output + c, c == 3);
      }
    }
  }

  FragmentStage prepare(GlContext gl) {
    Runner.Inputs draw = runner.prepare(gl);
    int height = originUpperLeft ? gl.drawFramebuffer.bounds().top() : 0;
    if (last == null || last.draw != draw || last.height != height) {
      last = new Snapshot(draw, height);
    }
    return last;
  }

  private void addInput(Port port) {
    int place = runner.place(port.register());
    int row = Rows.ofVarying(port);
    Qualifiers qualifiers = port.qualifiers();
    if (row < 0) {
      fragCoordX = port.index() == 0 ? place : fragCoordX;
      fragCoordY = port.index() == 1 ? place : fragCoordY;
      pixelCenter = qualifiers.hasLayout("pixel_center_integer") ? 0 : 0.5f;
      originUpperLeft = qualifiers.hasLayout("origin_upper_left");
      return;
    }
    Varying.Interpolation interpolation =
        qualifiers.interpolation() == null && Varying.isColor(row)
            ? Varying.Interpolation.SHADE_MODEL
            : Varying.Interpolation.valueOf(qualifiers.interpolationOrSmooth().name());
    varyings.add(new Varying(row, interpolation, qualifiers.centroid()));
    if (row == Varying.FRONT_FACING) {
      frontFacing = place;
    } else {
      inputs.add(row, place);
    }
  }

  private void addOutput(Port port) {
    int place = runner.place(port.register());
    switch (port.name()) {
      case "gl_FragDepth", "gl_FragDepthEXT" -> depth = place;
      case Port.SECOND_COLOR -> colors.add(4 * FragmentBatch.SECOND_SOURCE + port.index(), place);
      case "gl_FragColor" -> {
        colors.add(port.index(), place);
        Arrays.fill(outputFor, 0);
      }
      default -> {
        colors.add(port.index(), place);
        outputFor[port.index() / 4] = port.index() / 4;
      }
    }
  }

  private final class Snapshot implements FragmentStage {
    private final Runner.Inputs draw;
    private final int height;
    private final boolean needsQuads;

    Snapshot(Runner.Inputs draw, int height) {
      this.draw = draw;
      this.height = height;
      needsQuads = stage.takesDerivatives() || draw.textures.needQuads();
    }

    @Override
    public List<Varying> inputs() {
      return varyings;
    }

    @Override
    public List<Sampler> samplers() {
      return draw.textures.samplers();
    }

    @Override
    public int outputFor(int drawBuffer) {
      return outputFor[drawBuffer];
    }

    @Override
    public boolean needsQuads() {
      return needsQuads;
    }

    @Override
    public boolean writesDepth() {
      return depth != NONE;
    }

    @Override
    public boolean discards() {
      return discarded != NONE;
    }

    @Override
    public boolean mayFail() {
      return runner.mayFail();
    }

    @Override
    public void shade(FragmentBatch batch) {
      Lanes lanes = runner.lanes();
      int count = batch.count;
      inputs.load(batch.varyings, lanes, count);
      loadBuiltIns(batch, lanes.values());
      runner.run(lanes, batch.live, needsQuads ? Lanes.quadsOf(batch.live) : 0, draw);
      colors.store(lanes, batch.colors, count);
      if (depth != NONE) {
        System.arraycopy(lanes.values(), depth, batch.depth, 0, count);
      }
      if (discarded != NONE) {
        batch.live = lanes.holding(batch.live, discarded, 0);
      }
    }

    private void loadBuiltIns(FragmentBatch batch, float[] values) {
      int count = batch.count;
      for (int lane = 0; fragCoordX != NONE && lane < count; lane++) {
        values[fragCoordX + lane] = batch.x[lane] + pixelCenter;
      }
      for (int lane = 0; fragCoordY != NONE && lane < count; lane++) {
        int y = originUpperLeft ? height - 1 - batch.y[lane] : batch.y[lane];
        values[fragCoordY + lane] = y + pixelCenter;
      }
      float[] facing = batch.varyings[Varying.FRONT_FACING];
      for (int lane = 0; frontFacing != NONE && lane < count; lane++) {
        values[frontFacing + lane] = Float.intBitsToFloat(facing[lane] == 0 ? 0 : 1);
      }
    }
  }
}
