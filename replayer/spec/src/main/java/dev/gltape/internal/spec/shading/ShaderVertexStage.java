package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.linker.LinkedStage;
import dev.gltape.internal.glsl.linker.Port;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Masks;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program's vertex stage. */
final class ShaderVertexStage implements VertexStage {
  private static final int NONE = -1;

  private final Runner runner;
  private final Rows inputs = new Rows();
  private final Rows outputs = new Rows();
  private final List<Integer> instanceIds = new ArrayList<>();
  private final ClipSource clipSource;
  private final boolean writesPointSize;
  private final int capturedRows;
  private int attributes;
  private int vertexId = NONE;
  private Runner.@Nullable Inputs draw;

  /** {@code read} is what the fragment shader reads; null with fixed function there. */
  ShaderVertexStage(LinkedStage stage, Executable executable, @Nullable List<Varying> read) {
    runner = new Runner(stage, Stage.VERTEX, executable);
    stage.inputs().forEach(this::addInput);
    stage
        .outputs()
        .forEach(port -> outputs.add(Rows.ofVarying(port), runner.place(port.register())));
    writesPointSize = outputs.has(Varying.POINT_SIZE);
    if (outputs.has(Varying.CLIP_DISTANCE)) {
      clipSource = ClipSource.CLIP_DISTANCES;
      for (int plane = 0; plane < Varying.CLIP_DISTANCE_COUNT; plane++) {
        addDefault(Varying.CLIP_DISTANCE + plane);
      }
    } else {
      clipSource = ClipSource.CLIP_VERTEX;
      if (!outputs.has(Varying.CLIP_VERTEX)) {
        clipByPosition(stage);
      }
    }
    IntStream.range(Varying.POSITION, Varying.POSITION + 4).forEach(this::addDefault);
    IntStream rows =
        read == null
            ? IntStream.range(Varying.COLOR, Varying.USER)
            : read.stream().mapToInt(Varying::row).filter(row -> row < Varying.WINDOW_Z);
    rows.forEach(this::addDefault);
    capturedRows = IntStream.of(executable.linked.capture().scalarsByBuffer()).sum();
    IntStream.range(Varying.CAPTURED, Varying.CAPTURED + capturedRows).forEach(this::addDefault);
  }

  void prepare(GlContext gl) {
    draw = runner.prepare(gl);
  }

  @Override
  public int attributes() {
    return attributes;
  }

  @Override
  public ClipSource clipSource() {
    return clipSource;
  }

  @Override
  public boolean writesPointSize() {
    return writesPointSize;
  }

  @Override
  public int capturedRows() {
    return capturedRows;
  }

  @Override
  public void shade(VertexBatch batch) {
    Lanes lanes = runner.lanes();
    float[] values = lanes.values();
    int count = batch.count;
    inputs.load(batch.attributes, lanes, count);
    for (int lane = 0; vertexId != NONE && lane < count; lane++) {
      values[vertexId + lane] = Float.intBitsToFloat(batch.vertexId[lane]);
    }
    for (int i = 0; i < instanceIds.size(); i++) {
      int place = instanceIds.get(i);
      Arrays.fill(values, place, place + count, Float.intBitsToFloat(batch.instanceId));
    }
    runner.run(lanes, Masks.first(count), 0, Objects.requireNonNull(draw));
    outputs.store(lanes, batch.varyings, count);
  }

  /** By GLSL 1.30, the planes then apply to gl_Position just as they are stored. */
  private void clipByPosition(LinkedStage stage) {
    for (Port port : stage.outputs()) {
      if (port.name().equals("gl_Position")) {
        outputs.add(Varying.CLIP_VERTEX + port.index(), runner.place(port.register()));
      }
    }
    IntStream.range(Varying.CLIP_VERTEX, Varying.CLIP_VERTEX + 4).forEach(this::addDefault);
  }

  private void addInput(Port port) {
    int place = runner.place(port.register());
    if (port.name().equals("gl_VertexID")) {
      vertexId = place;
    } else if (port.name().startsWith("gl_InstanceID")) {
      instanceIds.add(place);
    } else {
      int row = 4 * slot(port.name()) + port.index();
      inputs.add(row, place);
      attributes |= 1 << (row / 4);
    }
  }

  private static int slot(String name) {
    return switch (name) {
      case Port.ATTRIBUTES, "gl_Vertex" -> Attribute.POSITION;
      case "gl_Normal" -> Attribute.NORMAL;
      case "gl_Color" -> Attribute.COLOR;
      case "gl_SecondaryColor" -> Attribute.SECONDARY_COLOR;
      case "gl_FogCoord" -> Attribute.FOG_COORD;
      default ->
          Attribute.TEX_COORD + Integer.parseInt(name.substring("gl_MultiTexCoord".length()));
    };
  }

  /** A color or texture coordinate that is not written is (0, 0, 0, 1), and anything else is 0. */
  private void addDefault(int row) {
    boolean color = row >= Varying.COLOR && row < Varying.FOG_COORD;
    boolean texCoord = row >= Varying.TEX_COORD && row < Varying.USER;
    int component = (row - (color ? Varying.COLOR : Varying.TEX_COORD)) % 4;
    outputs.addDefault(row, (color || texCoord) && component == 3);
    if (Varying.isColor(row)) {
      addDefault(row - Varying.COLOR + Varying.BACK_COLOR);
    }
  }
}
