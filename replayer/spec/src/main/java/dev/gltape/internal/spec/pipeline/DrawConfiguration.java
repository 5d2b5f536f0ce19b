package dev.gltape.internal.spec.pipeline;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.fragment.FixedFragmentStage;
import dev.gltape.internal.spec.fragment.FragmentOperations;
import dev.gltape.internal.spec.render.FragmentPipeline;
import dev.gltape.internal.spec.render.InputLayout;
import dev.gltape.internal.spec.render.Renderer;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.FragmentStage;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.State;
import dev.gltape.internal.spec.vertex.FixedVertexStage;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a draw derives from the state. It is rebuilt only as far as the state changed.
 */
final class DrawConfiguration {
  final PrimitiveSetup setup;
  final Assembler assembler;
  FragmentPipeline fragments;
  RasterState raster;
  VertexStage vertexStage;

  /** A bit for each attribute slot that is read. */
  int attributes;

  private final GlContext gl;
  private final ShadedVertices vertices;
  private final FixedVertexStage fixedVertexStage;
  private @Nullable FragmentStage fragmentShader;
  private boolean stale = true;

  DrawConfiguration(
      GlContext gl, ShadedVertices vertices, Renderer renderer, @Nullable Announcer announcer) {
    this.gl = gl;
    this.vertices = vertices;
    fixedVertexStage = new FixedVertexStage(gl);
    vertexStage = fixedVertexStage;
    fragments = buildFragments(null);
    raster = new RasterState(gl, fragments.operations);
    setup = new PrimitiveSetup(gl, vertices, renderer, announcer, fragments, raster);
    assembler = new Assembler(vertices, setup);
  }

  /** Raises the errors of a bad program or an incomplete framebuffer. */
  void update() {
    VertexStage vertexShader = gl.shaders.vertexStage();
    FragmentStage shader = gl.shaders.fragmentStage();
    int changes = gl.state.takeChanges();
    // The matrix mode, the raster position, the list base and clip planes are read when needed.
    int harmless = GL_TRANSFORM_BIT | GL_CURRENT_BIT | GL_LIST_BIT | State.MATERIAL_CHANGE;
    stale |= (changes & ~harmless) != 0 || (shader == null) != (fragmentShader == null);
    InputLayout before = fragments.layout;
    if (stale || (shader != null && !shader.inputs().equals(before.inputs))) {
      fragments = buildFragments(shader);
      raster = new RasterState(gl, fragments.operations);
    } else if (shader != null && shader != fragmentShader) {
      fragments = new FragmentPipeline(shader, before, fragments.operations);
    }
    stale = false;
    fragmentShader = shader;
    setup.configure(fragments, raster);
    VertexStage stage = vertexShader == null ? fixedVertexStage : vertexShader;
    if (fragments.layout != before || stage != vertexStage) {
      configureVertices(stage);
    } else if ((changes & State.MATERIAL_CHANGE) != 0) {
      reloadLighting();
    }
  }

  private FragmentPipeline buildFragments(@Nullable FragmentStage shader) {
    FragmentOperations operations = new FragmentOperations(gl);
    FragmentStage stage =
        shader != null ? shader : new FixedFragmentStage(gl, operations.clampsColors);
    boolean flat = gl.state.getInt(GL_SHADE_MODEL) == GL_FLAT;
    return new FragmentPipeline(stage, new InputLayout(stage.inputs(), flat), operations);
  }

  private void configureVertices(VertexStage stage) {
    InputLayout layout = fragments.layout;
    vertexStage = stage;
    if (stage == fixedVertexStage) {
      int units = 0;
      for (int unit = 0; unit < Attribute.TEX_COORD_COUNT; unit++) {
        units |= layout.readsAny(Varying.TEX_COORD + 4 * unit, 4) ? 1 << unit : 0;
      }
      fixedVertexStage.configure(
          units,
          layout.readsAny(Varying.SECONDARY_COLOR, 4),
          layout.readsAny(Varying.FOG_COORD, 1));
    }
    vertices.configure(stage, stage != fixedVertexStage, layout, raster.hasOutlines());
    attributes = stage.attributes() | (raster.hasOutlines() ? 1 << Attribute.EDGE_FLAG : 0);
  }

  void reloadLighting() {
    if (vertexStage == fixedVertexStage) {
      fixedVertexStage.reloadLighting();
    }
  }

  boolean isTexturedOrShaded() {
    return fragmentShader != null || !fragments.stage.samplers().isEmpty();
  }
}
