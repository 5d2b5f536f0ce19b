package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;
import dev.gltape.internal.spec.state.State;

/** Lights, materials, shading and fog. */
final class LightingCommands {
  private LightingCommands() {}

  @Gl("glLight{i,f}{,v}")
  static void light(GlContext gl, int name, int pname, Values values) {
    Parameters light = gl.lights[indexFrom(name, GL_LIGHT0, GlContext.LIGHTS)];
    light.set(pname, values);
    if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION) {
      float[] v = light.get(pname, new float[4]);
      for (int row = 0; row < (pname == GL_POSITION ? 4 : 3); row++) {
        light.put(pname, row, gl.modelview.top().transform(row, v[0], v[1], v[2], v[3]));
      }
    }
    gl.state.touch(State.MATERIAL_CHANGE);
  }

  @Gl("glGetLight{i,f}v")
  static void getLight(GlContext gl, int name, int pname, Results results) {
    gl.lights[indexFrom(name, GL_LIGHT0, GlContext.LIGHTS)].query(pname, results);
  }

  @Gl("glMaterial{i,f}{,v}")
  @InsideBeginEnd
  static void material(GlContext gl, int face, int pname, Values values) {
    checkFace(face);
    if (gl.insideBeginEnd) {
      Pipeline.of(gl).flushVertices();
    }
    for (int side = GlContext.FRONT; side <= GlContext.BACK; side++) {
      if (face == GL_FRONT_AND_BACK || face == GL_FRONT + side) {
        Parameters material = gl.material(side);
        material.set(pname == GL_AMBIENT_AND_DIFFUSE ? GL_AMBIENT : pname, values);
        if (pname == GL_AMBIENT_AND_DIFFUSE) {
          material.set(GL_DIFFUSE, values);
        }
      }
    }
    gl.state.touch(State.MATERIAL_CHANGE);
    if (gl.insideBeginEnd) {
      Pipeline.of(gl).materialChanged();
    }
  }

  static int checkFace(int face) {
    checkEnum(face == GL_FRONT || face == GL_BACK || face == GL_FRONT_AND_BACK);
    return face;
  }

  @Gl("glGetMaterial{i,f}v")
  static void getMaterial(GlContext gl, int face, int pname, Results results) {
    gl.material(indexFrom(face, GL_FRONT, 2)).query(pname, results);
  }

  @Gl
  static void glColorMaterial(GlContext gl, int face, int mode) {
    checkFace(face);
    oneOf(mode, GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE);
    gl.settleMaterials();
    gl.state.set(GL_COLOR_MATERIAL_FACE, face);
    gl.state.set(GL_COLOR_MATERIAL_PARAMETER, mode);
  }

  @Gl("glLightModel{i,f}{,v}")
  static void lightModel(GlContext gl, int pname, Values values) {
    switch (pname) {
      case GL_LIGHT_MODEL_AMBIENT -> setColor(gl, pname, values);
      case GL_LIGHT_MODEL_LOCAL_VIEWER, GL_LIGHT_MODEL_TWO_SIDE ->
          gl.state.set(pname, values.get(0) != 0 ? 1 : 0);
      case GL_LIGHT_MODEL_COLOR_CONTROL ->
          gl.state.set(pname, oneOf(values.getInt(0), GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR));
      default -> throw invalidEnum();
    }
  }

  @Gl
  static void glShadeModel(GlContext gl, int mode) {
    gl.state.set(GL_SHADE_MODEL, oneOf(mode, GL_FLAT, GL_SMOOTH));
  }

  @Gl
  static void glProvokingVertex(GlContext gl, int mode) {
    gl.state.set(
        GL_PROVOKING_VERTEX, oneOf(mode, GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION));
  }

  @Gl
  static void glClampColor(GlContext gl, int target, int clamp) {
    oneOf(target, GL_CLAMP_VERTEX_COLOR, GL_CLAMP_FRAGMENT_COLOR, GL_CLAMP_READ_COLOR);
    checkEnum(gl.isCompat() || target == GL_CLAMP_READ_COLOR);
    gl.state.set(target, oneOf(clamp, GL_TRUE, GL_FALSE, GL_FIXED_ONLY));
  }

  @Gl("glFog{i,f}{,v}")
  static void fog(GlContext gl, int pname, Values values) {
    switch (pname) {
      case GL_FOG_MODE -> gl.state.set(pname, oneOf(values.getInt(0), GL_LINEAR, GL_EXP, GL_EXP2));
      case GL_FOG_COORD_SRC ->
          gl.state.set(pname, oneOf(values.getInt(0), GL_FOG_COORD, GL_FRAGMENT_DEPTH));
      case GL_FOG_COLOR -> setColor(gl, pname, values);
      case GL_FOG_DENSITY, GL_FOG_START, GL_FOG_END, GL_FOG_INDEX -> {
        checkValue(pname != GL_FOG_DENSITY || !(values.get(0) < 0));
        gl.state.set(pname, values.getFloat(0));
      }
      default -> throw invalidEnum();
    }
  }

  private static void setColor(GlContext gl, int pname, Values values) {
    checkEnum(values.isVector());
    gl.state.set(
        pname,
        values.normalized(0),
        values.normalized(1),
        values.normalized(2),
        values.normalized(3));
  }
}
