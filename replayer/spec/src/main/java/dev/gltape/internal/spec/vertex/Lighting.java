package dev.gltape.internal.spec.vertex;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.spec.stage.VertexBatch;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import java.util.Arrays;

/** The lighting equation. */
final class Lighting {
  private static final int[] COLORS = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};
  private static final int AMBIENT = 0;
  private static final int DIFFUSE = 1;
  private static final int SPECULAR = 2;
  private static final int EMISSION = 3;

  private static final class Light {
    final float[][] colors = new float[3][4];

    /** A unit vector towards a directional light; else the position, with w = 1. */
    final float[] position = new float[4];

    final float[] spotDirection = new float[3];
    int version = -1;
    boolean isSpot;
    float spotExponent;
    float spotCosine;
    float constant;
    float linear;
    float quadratic;

    void load(Parameters light) {
      version = light.version();
      for (int i = AMBIENT; i <= SPECULAR; i++) {
        light.get(COLORS[i], colors[i]);
      }
      light.get(GL_POSITION, position);
      float w = position[3];
      Vectors.scale(
          position, w != 0 ? 1 / w : Vectors.inverseLength(position[0], position[1], position[2]));
      light.get(GL_SPOT_DIRECTION, spotDirection);
      Vectors.scale(
          spotDirection,
          Vectors.inverseLength(spotDirection[0], spotDirection[1], spotDirection[2]));
      isSpot = light.getFloat(GL_SPOT_CUTOFF) != 180;
      spotCosine =
          isSpot ? (float) StrictMath.cos(Math.toRadians(light.getFloat(GL_SPOT_CUTOFF))) : -1;
      spotExponent = light.getFloat(GL_SPOT_EXPONENT);
      constant = light.getFloat(GL_CONSTANT_ATTENUATION);
      linear = light.getFloat(GL_LINEAR_ATTENUATION);
      quadratic = light.getFloat(GL_QUADRATIC_ATTENUATION);
    }
  }

  private static final class Material {
    final float[][] colors = new float[4][4];
    final boolean[] tracksColor = new boolean[4];
    float shininess;
    boolean shines;
  }

  private final Light[] lights = new Light[GlContext.LIGHTS];
  private final Material[] materials = {new Material(), new Material()};
  private final float[] sceneAmbient = new float[3];
  private int enabledLights;
  private boolean localViewer;
  private boolean separateSpecular;
  private boolean needsEye;

  /** The light that reaches each vertex, at row {@code 3 * kind + channel}. */
  private final float[][] received = new float[9][VertexBatch.LANES];

  private final float[][] constants = new float[4][VertexBatch.LANES];

  Lighting() {
    Arrays.setAll(lights, i -> new Light());
  }

  void load(GlContext gl) {
    localViewer = gl.state.isEnabled(GL_LIGHT_MODEL_LOCAL_VIEWER);
    separateSpecular = gl.state.getInt(GL_LIGHT_MODEL_COLOR_CONTROL) == GL_SEPARATE_SPECULAR_COLOR;
    for (int c = 0; c < 3; c++) {
      sceneAmbient[c] = (float) gl.state.get(GL_LIGHT_MODEL_AMBIENT, c);
    }
    enabledLights = 0;
    needsEye = localViewer;
    for (int i = 0; i < lights.length; i++) {
      if (gl.state.isEnabled(GL_LIGHT0 + i)) {
        enabledLights |= 1 << i;
        if (lights[i].version != gl.lights[i].version()) {
          lights[i].load(gl.lights[i]);
        }
        needsEye |= lights[i].position[3] != 0;
      }
    }
    for (int side = GlContext.FRONT; side <= GlContext.BACK; side++) {
      Material material = materials[side];
      Parameters given = gl.material(side);
      for (int i = 0; i < COLORS.length; i++) {
        given.get(COLORS[i], material.colors[i]);
        material.tracksColor[i] = gl.tracksColor(side, COLORS[i]);
      }
      material.shininess = given.getFloat(GL_SHININESS);
      float[] specular = material.colors[SPECULAR];
      material.shines =
          material.tracksColor[SPECULAR]
              || specular[0] != 0
              || specular[1] != 0
              || specular[2] != 0;
    }
  }

  /** Whether it reads positions in eye coordinates. */
  boolean needsEye() {
    return needsEye;
  }

  /** Writes one side's primary and secondary colours. */
  void shade(VertexBatch batch, float[][] eye, float[][] normal, int side) {
    int count = batch.count;
    Material material = materials[side];
    for (int row = 0; row < received.length; row++) {
      Arrays.fill(received[row], 0, count, row < 3 ? sceneAmbient[row] : 0);
    }
    for (int rest = enabledLights; rest != 0; rest &= rest - 1) {
      receive(
          lights[Integer.numberOfTrailingZeros(rest)],
          material,
          side == GlContext.FRONT ? 1 : -1,
          eye,
          normal,
          count);
    }
    int primaryRow = side == GlContext.FRONT ? Varying.COLOR : Varying.BACK_COLOR;
    int secondaryRow =
        side == GlContext.FRONT ? Varying.SECONDARY_COLOR : Varying.BACK_SECONDARY_COLOR;
    for (int c = 0; c < 3; c++) {
      reflect(material, c, batch, batch.varyings[primaryRow + c], batch.varyings[secondaryRow + c]);
    }
    System.arraycopy(
        color(material, DIFFUSE, 3, batch), 0, batch.varyings[primaryRow + 3], 0, count);
    Arrays.fill(batch.varyings[secondaryRow + 3], 0, count, 1);
  }

  private void receive(
      Light light, Material material, float facing, float[][] eye, float[][] normal, int count) {
    float[] position = light.position;
    for (int i = 0; i < count; i++) {
      float lx = position[0];
      float ly = position[1];
      float lz = position[2];
      float attenuation = 1;
      if (position[3] != 0) {
        lx -= eye[0][i];
        ly -= eye[1][i];
        lz -= eye[2][i];
        float squared = lx * lx + ly * ly + lz * lz;
        float inverse = Vectors.inverseLength(lx, ly, lz);
        lx *= inverse;
        ly *= inverse;
        lz *= inverse;
        attenuation = 1 / (light.constant + (light.linear * inverse + light.quadratic) * squared);
      }
      if (light.isSpot) {
        float[] axis = light.spotDirection;
        float cosine = -(lx * axis[0] + ly * axis[1] + lz * axis[2]);
        attenuation *= cosine >= light.spotCosine ? Arithmetic.pow(cosine, light.spotExponent) : 0;
      }
      add(AMBIENT, light, attenuation, i);
      float nx = facing * normal[0][i];
      float ny = facing * normal[1][i];
      float nz = facing * normal[2][i];
      float incidence = nx * lx + ny * ly + nz * lz;
      if (!(incidence > 0)) {
        continue;
      }
      add(DIFFUSE, light, attenuation * incidence, i);
      if (material.shines) {
        float toViewer = localViewer ? -Vectors.inverseLength(eye[0][i], eye[1][i], eye[2][i]) : 0;
        float hx = localViewer ? lx + eye[0][i] * toViewer : lx;
        float hy = localViewer ? ly + eye[1][i] * toViewer : ly;
        float hz = localViewer ? lz + eye[2][i] * toViewer : lz + 1;
        float highlight = (nx * hx + ny * hy + nz * hz) * Vectors.inverseLength(hx, hy, hz);
        add(SPECULAR, light, attenuation * Arithmetic.pow(highlight, material.shininess), i);
      }
    }
  }

  private void add(int kind, Light light, float amount, int lane) {
    float[] color = light.colors[kind];
    received[3 * kind][lane] += amount * color[0];
    received[3 * kind + 1][lane] += amount * color[1];
    received[3 * kind + 2][lane] += amount * color[2];
  }

  private void reflect(
      Material material, int c, VertexBatch batch, float[] primary, float[] secondary) {
    float[] emission = color(material, EMISSION, c, batch);
    float[] ambient = color(material, AMBIENT, c, batch);
    float[] diffuse = color(material, DIFFUSE, c, batch);
    float[] specular = color(material, SPECULAR, c, batch);
    float[] ambientLight = received[3 * AMBIENT + c];
    float[] diffuseLight = received[3 * DIFFUSE + c];
    float[] specularLight = received[3 * SPECULAR + c];
    float apart = separateSpecular ? 1 : 0;
    for (int i = 0; i < batch.count; i++) {
      float highlight = specular[i] * specularLight[i];
      primary[i] =
          emission[i]
              + ambient[i] * ambientLight[i]
              + diffuse[i] * diffuseLight[i]
              + (1 - apart) * highlight;
      secondary[i] = apart * highlight;
    }
  }

  /** One channel of a material's colour, for each vertex. */
  private float[] color(Material material, int kind, int channel, VertexBatch batch) {
    if (material.tracksColor[kind]) {
      return batch.attributes[4 * Attribute.COLOR + channel];
    }
    Arrays.fill(constants[kind], 0, batch.count, material.colors[kind][channel]);
    return constants[kind];
  }
}
