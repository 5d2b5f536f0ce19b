package dev.gltape.internal.spec.shading;

import static dev.gltape.internal.gl.GL.GL_AMBIENT;
import static dev.gltape.internal.gl.GL.GL_CONSTANT_ATTENUATION;
import static dev.gltape.internal.gl.GL.GL_DEPTH_RANGE;
import static dev.gltape.internal.gl.GL.GL_DIFFUSE;
import static dev.gltape.internal.gl.GL.GL_EMISSION;
import static dev.gltape.internal.gl.GL.GL_EYE_PLANE;
import static dev.gltape.internal.gl.GL.GL_FOG_COLOR;
import static dev.gltape.internal.gl.GL.GL_FOG_DENSITY;
import static dev.gltape.internal.gl.GL.GL_FOG_END;
import static dev.gltape.internal.gl.GL.GL_FOG_START;
import static dev.gltape.internal.gl.GL.GL_LIGHT_MODEL_AMBIENT;
import static dev.gltape.internal.gl.GL.GL_LINEAR_ATTENUATION;
import static dev.gltape.internal.gl.GL.GL_OBJECT_PLANE;
import static dev.gltape.internal.gl.GL.GL_POINT_DISTANCE_ATTENUATION;
import static dev.gltape.internal.gl.GL.GL_POINT_FADE_THRESHOLD_SIZE;
import static dev.gltape.internal.gl.GL.GL_POINT_SIZE;
import static dev.gltape.internal.gl.GL.GL_POINT_SIZE_MAX;
import static dev.gltape.internal.gl.GL.GL_POINT_SIZE_MIN;
import static dev.gltape.internal.gl.GL.GL_POSITION;
import static dev.gltape.internal.gl.GL.GL_QUADRATIC_ATTENUATION;
import static dev.gltape.internal.gl.GL.GL_SHININESS;
import static dev.gltape.internal.gl.GL.GL_SPECULAR;
import static dev.gltape.internal.gl.GL.GL_SPOT_CUTOFF;
import static dev.gltape.internal.gl.GL.GL_SPOT_DIRECTION;
import static dev.gltape.internal.gl.GL.GL_SPOT_EXPONENT;
import static dev.gltape.internal.gl.GL.GL_TEXTURE_ENV_COLOR;

import dev.gltape.internal.glsl.language.Type;
import dev.gltape.internal.glsl.tree.Variable;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Matrix;
import dev.gltape.internal.spec.state.Parameters;

/** Writes the fixed-function state that a built-in uniform stands for, field by field. */
final class BuiltInUniforms {
  private static final String COORDINATES = "STRQ";

  private final GlContext gl;
  private final float[] words;
  private int next;

  BuiltInUniforms(GlContext gl, float[] words, int first) {
    this.gl = gl;
    this.words = words;
    next = first;
  }

  void write(Variable variable) {
    int length = variable.type() instanceof Type.Array array ? array.length() : 1;
    for (int index = 0; index < length; index++) {
      write(variable.name(), index);
    }
  }

  private void write(String name, int index) {
    int side = name.startsWith("gl_Back") ? GlContext.BACK : GlContext.FRONT;
    switch (name) {
      case "gl_DepthRange" -> {
        float[] range = gl.state.getFloats(GL_DEPTH_RANGE);
        put(range[0], range[1], range[1] - range[0]);
      }
      case "gl_NormalMatrix" -> matrix(gl.modelview.top().inverse().transposed(), 3);
      case "gl_NormalScale" -> {
        Matrix inverse = gl.modelview.top().inverse();
        put(1 / length(inverse.get(2, 0), inverse.get(2, 1), inverse.get(2, 2)));
      }
      case "gl_ClipPlane" -> put(gl.clipPlanes[index]);
      case "gl_Point" ->
          state(
              GL_POINT_SIZE,
              GL_POINT_SIZE_MIN,
              GL_POINT_SIZE_MAX,
              GL_POINT_FADE_THRESHOLD_SIZE,
              GL_POINT_DISTANCE_ATTENUATION);
      case "gl_FrontMaterial", "gl_BackMaterial" -> {
        vectors(gl.material(side), GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR);
        put(gl.material(side).getFloat(GL_SHININESS));
      }
      case "gl_LightSource" -> light(gl.lights[index]);
      case "gl_LightModel" -> state(GL_LIGHT_MODEL_AMBIENT);
      case "gl_FrontLightModelProduct", "gl_BackLightModelProduct" -> sceneColor(gl.material(side));
      case "gl_FrontLightProduct", "gl_BackLightProduct" ->
          products(gl.lights[index], gl.material(side));
      case "gl_TextureEnvColor" -> vectors(gl.units[index].environment, GL_TEXTURE_ENV_COLOR);
      case "gl_Fog" -> {
        state(GL_FOG_COLOR, GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END);
        put(1 / (gl.state.getFloat(GL_FOG_END) - gl.state.getFloat(GL_FOG_START)));
      }
      default -> {
        if (name.contains("Matrix")) {
          matrix(name, index);
        } else {
          int coordinate = COORDINATES.indexOf(name.charAt(name.length() - 1));
          vectors(
              gl.units[index].generation[coordinate],
              name.startsWith("gl_Eye") ? GL_EYE_PLANE : GL_OBJECT_PLANE);
        }
      }
    }
  }

  private void matrix(String name, int index) {
    Matrix matrix;
    if (name.startsWith("gl_ModelViewProjection")) {
      matrix = gl.projection.top().times(gl.modelview.top());
    } else if (name.startsWith("gl_Texture")) {
      matrix = gl.units[index].matrices.top();
    } else {
      matrix = (name.startsWith("gl_Projection") ? gl.projection : gl.modelview).top();
    }
    matrix = name.contains("Inverse") ? matrix.inverse() : matrix;
    matrix(name.endsWith("Transpose") ? matrix.transposed() : matrix, 4);
  }

  private void matrix(Matrix matrix, int size) {
    for (int i = 0; i < size * size; i++) {
      words[next++] = matrix.get(i % size, i / size);
    }
  }

  private void light(Parameters light) {
    vectors(light, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_POSITION);
    float[] position = light.get(GL_POSITION, new float[4]);
    float[] toLight = unit(position[0], position[1], position[2]);
    put(unit(toLight[0], toLight[1], toLight[2] + 1));
    put(1);
    put(light.get(GL_SPOT_DIRECTION, new float[3]));
    float cutoff = light.getFloat(GL_SPOT_CUTOFF);
    put(light.getFloat(GL_SPOT_EXPONENT), cutoff, (float) StrictMath.cos(cutoff * Math.PI / 180));
    put(
        light.getFloat(GL_CONSTANT_ATTENUATION),
        light.getFloat(GL_LINEAR_ATTENUATION),
        light.getFloat(GL_QUADRATIC_ATTENUATION));
  }

  private void sceneColor(Parameters material) {
    for (int c = 0; c < 3; c++) {
      double ambient = material.get(GL_AMBIENT, c) * gl.state.get(GL_LIGHT_MODEL_AMBIENT, c);
      put((float) (material.get(GL_EMISSION, c) + ambient));
    }
    put((float) material.get(GL_DIFFUSE, 3));
  }

  /** Each product's alpha is the material's, as ARB_vertex_program has it. */
  private void products(Parameters light, Parameters material) {
    for (int pname : new int[] {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR}) {
      for (int c = 0; c < 4; c++) {
        put((float) (material.get(pname, c) * (c == 3 ? 1 : light.get(pname, c))));
      }
    }
  }

  private void vectors(Parameters parameters, int... pnames) {
    for (int pname : pnames) {
      put(parameters.get(pname, new float[4]));
    }
  }

  private void state(int... pnames) {
    for (int pname : pnames) {
      put(gl.state.getFloats(pname));
    }
  }

  private void put(float... values) {
    System.arraycopy(values, 0, words, next, values.length);
    next += values.length;
  }

  private static float[] unit(float x, float y, float z) {
    float length = length(x, y, z);
    return length == 0 ? new float[3] : new float[] {x / length, y / length, z / length};
  }

  private static float length(float x, float y, float z) {
    return (float) Math.sqrt(x * x + y * y + z * z);
  }
}
