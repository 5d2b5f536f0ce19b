package dev.gltape.internal.spec.vertex;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.stage.VertexStage;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Matrix;
import dev.gltape.internal.spec.state.State;

/** Transformation, lighting, texture coordinate generation, fog distance and point attenuation. */
public final class FixedVertexStage implements VertexStage {
  private final GlContext gl;
  private final Lighting lighting = new Lighting();
  private final TexGen texGen = new TexGen();
  private final float[][] eye = new float[4][VertexBatch.LANES];
  private final float[][] normal = new float[3][VertexBatch.LANES];
  private final float[][] generated = new float[4][VertexBatch.LANES];
  private final float[][] texCoords = new float[4][];

  private int attributes;
  private int units;

  /** Four bits for each unit: the coordinates that are generated. */
  private int generating;

  private boolean lit;
  private boolean twoSided;
  private boolean secondary;
  private boolean fogged;
  private boolean attenuated;
  private boolean clipped;
  private boolean needsNormal;

  private Matrix lastModelview = Matrix.IDENTITY;
  private Matrix lastProjection = Matrix.IDENTITY;
  private Matrix modelviewProjection = Matrix.IDENTITY;

  public FixedVertexStage(GlContext gl) {
    this.gl = gl;
  }

  /** Reads the state, but for the matrices, and learns which results are wanted. */
  public void configure(int wantedUnits, boolean wantsSecondary, boolean wantsFog) {
    State state = gl.state;
    units = wantedUnits;
    secondary = wantsSecondary;
    fogged = wantsFog;
    lit = state.isEnabled(GL_LIGHTING);
    twoSided = lit && state.isEnabled(GL_LIGHT_MODEL_TWO_SIDE);
    attenuated =
        state.get(GL_POINT_DISTANCE_ATTENUATION, 0) != 1
            || state.get(GL_POINT_DISTANCE_ATTENUATION, 1) != 0
            || state.get(GL_POINT_DISTANCE_ATTENUATION, 2) != 0;
    clipped = gl.enabledClipPlanes() != 0;
    needsNormal = lit;
    generating = 0;
    for (int i = 0; i < 4 * Attribute.TEX_COORD_COUNT; i++) {
      if ((units & (1 << (i / 4))) != 0 && state.isEnabled(GL_TEXTURE_GEN_S + i % 4, i / 4)) {
        generating |= 1 << i;
        needsNormal |= TexGen.needsNormal(gl.units[i / 4].generation[i % 4]);
      }
    }
    attributes =
        bit(Attribute.POSITION, true)
            | bit(Attribute.NORMAL, needsNormal)
            | bit(Attribute.COLOR, !lit || state.isEnabled(GL_COLOR_MATERIAL))
            | bit(Attribute.SECONDARY_COLOR, secondary && !lit)
            | bit(Attribute.FOG_COORD, fogged && state.getInt(GL_FOG_COORD_SRC) == GL_FOG_COORD)
            | (units << Attribute.TEX_COORD);
    reloadLighting();
  }

  private static int bit(int slot, boolean set) {
    return set ? 1 << slot : 0;
  }

  /** Call after a light or a material has changed. */
  public void reloadLighting() {
    if (lit) {
      lighting.load(gl);
    }
  }

  @Override
  public int attributes() {
    return attributes;
  }

  @Override
  public ClipSource clipSource() {
    return ClipSource.CLIP_VERTEX;
  }

  @Override
  public boolean writesPointSize() {
    return attenuated;
  }

  @Override
  public int capturedRows() {
    return 0;
  }

  @Override
  public void shade(VertexBatch batch) {
    Matrix modelview = gl.modelview.top();
    if (modelview != lastModelview || gl.projection.top() != lastProjection) {
      lastModelview = modelview;
      lastProjection = gl.projection.top();
      modelviewProjection = lastProjection.times(modelview);
    }
    modelviewProjection.transform(
        batch.attributes, 0, batch.varyings, Varying.POSITION, batch.count);
    if (clipped) {
      modelview.transform(batch.attributes, 0, batch.varyings, Varying.CLIP_VERTEX, batch.count);
    }
    if (generating != 0 || fogged || attenuated || (lit && lighting.needsEye())) {
      modelview.transform(batch.attributes, 0, eye, 0, batch.count);
    }
    if (needsNormal) {
      transformNormals(modelview.inverse(), batch);
    }
    for (int rest = units; rest != 0; rest &= rest - 1) {
      transformTexCoords(Integer.numberOfTrailingZeros(rest), batch);
    }
    if (fogged) {
      findFogCoords(batch);
    }
    if (attenuated) {
      attenuatePoints(batch);
    }
    color(batch);
  }

  private void transformNormals(Matrix inverse, VertexBatch batch) {
    float[] x = batch.attributes[4 * Attribute.NORMAL];
    float[] y = batch.attributes[4 * Attribute.NORMAL + 1];
    float[] z = batch.attributes[4 * Attribute.NORMAL + 2];
    float rescale =
        gl.state.isEnabled(GL_RESCALE_NORMAL)
            ? Vectors.inverseLength(inverse.get(2, 0), inverse.get(2, 1), inverse.get(2, 2))
            : 1;
    for (int axis = 0; axis < 3; axis++) {
      float a = rescale * inverse.get(0, axis);
      float b = rescale * inverse.get(1, axis);
      float c = rescale * inverse.get(2, axis);
      float[] result = normal[axis];
      for (int i = 0; i < batch.count; i++) {
        result[i] = a * x[i] + b * y[i] + c * z[i];
      }
    }
    if (gl.state.isEnabled(GL_NORMALIZE)) {
      for (int i = 0; i < batch.count; i++) {
        float unit = Vectors.inverseLength(normal[0][i], normal[1][i], normal[2][i]);
        normal[0][i] *= unit;
        normal[1][i] *= unit;
        normal[2][i] *= unit;
      }
    }
  }

  private void transformTexCoords(int unit, VertexBatch batch) {
    for (int c = 0; c < 4; c++) {
      texCoords[c] = batch.attributes[4 * (Attribute.TEX_COORD + unit) + c];
      if (((generating >>> (4 * unit + c)) & 1) != 0) {
        texGen.generate(gl.units[unit].generation[c], c, batch, eye, normal, generated[c]);
        texCoords[c] = generated[c];
      }
    }
    gl.units[unit]
        .matrices
        .top()
        .transform(texCoords, 0, batch.varyings, Varying.TEX_COORD + 4 * unit, batch.count);
  }

  /** The distance is approximated, as the specification allows, by each vertex's |z|. */
  private void findFogCoords(VertexBatch batch) {
    boolean given = (attributes & (1 << Attribute.FOG_COORD)) != 0;
    for (int i = 0; i < batch.count; i++) {
      batch.varyings[Varying.FOG_COORD][i] =
          given ? batch.attributes[4 * Attribute.FOG_COORD][i] : Math.abs(eye[2][i]);
    }
  }

  private void attenuatePoints(VertexBatch batch) {
    State state = gl.state;
    for (int i = 0; i < batch.count; i++) {
      double squared = eye[0][i] * eye[0][i] + eye[1][i] * eye[1][i] + eye[2][i] * eye[2][i];
      double attenuation =
          state.get(GL_POINT_DISTANCE_ATTENUATION, 0)
              + state.get(GL_POINT_DISTANCE_ATTENUATION, 1) * Math.sqrt(squared)
              + state.get(GL_POINT_DISTANCE_ATTENUATION, 2) * squared;
      batch.varyings[Varying.POINT_SIZE][i] =
          (float) (state.getFloat(GL_POINT_SIZE) / Math.sqrt(attenuation));
    }
  }

  private void color(VertexBatch batch) {
    if (!lit) {
      for (int c = 0; c < (secondary ? 8 : 4); c++) {
        System.arraycopy(
            batch.attributes[4 * Attribute.COLOR + c],
            0,
            batch.varyings[Varying.COLOR + c],
            0,
            batch.count);
      }
      return;
    }
    if (lighting.needsEye()) {
      divideByW(batch.count);
    }
    lighting.shade(batch, eye, normal, GlContext.FRONT);
    if (twoSided) {
      lighting.shade(batch, eye, normal, GlContext.BACK);
    }
  }

  private void divideByW(int count) {
    for (int i = 0; i < count; i++) {
      float w = eye[3][i];
      for (int axis = 0; axis < 3 && w != 1 && w != 0; axis++) {
        eye[axis][i] /= w;
      }
    }
  }
}
