package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Parameters;

/** Texture environments and coordinate generation. */
final class TextureUnitCommands {
  private TextureUnitCommands() {}

  private static Parameters environment(GlContext gl, int target, int pname) {
    int expected =
        pname == GL_TEXTURE_LOD_BIAS
            ? GL_TEXTURE_FILTER_CONTROL
            : pname == GL_COORD_REPLACE ? GL_POINT_SPRITE : GL_TEXTURE_ENV;
    checkEnum(target == expected);
    checkOperation(
        pname != GL_COORD_REPLACE || gl.state.activeTexture() < Attribute.TEX_COORD_COUNT);
    return gl.activeUnit().environment;
  }

  @Gl("glTexEnv{i,f}{,v}")
  static void texEnv(GlContext gl, int target, int pname, Values values) {
    Parameters environment = environment(gl, target, pname);
    int before = environment.version();
    environment.set(pname, values);
    if (environment.version() != before) {
      gl.invalidateDrawState();
    }
  }

  @Gl("glGetTexEnv{i,f}v")
  static void getTexEnv(GlContext gl, int target, int pname, Results results) {
    Parameters environment = environment(gl, target, pname);
    if (pname == GL_TEXTURE_ENV_COLOR && gl.clampsColors(GL_CLAMP_FRAGMENT_COLOR)) {
      environment = environment.copy();
      for (int c = 0; c < 4; c++) {
        environment.put(pname, c, Arithmetic.clamp(environment.get(pname, c), 0, 1));
      }
    }
    environment.query(pname, results);
  }

  private static Parameters generation(GlContext gl, int coordinate) {
    checkOperation(gl.state.activeTexture() < Attribute.TEX_COORD_COUNT);
    return gl.activeUnit().generation[indexFrom(coordinate, GL_S, 4)];
  }

  @Gl("glTexGen{i,f,d}{,v}")
  static void texGen(GlContext gl, int coordinate, int pname, Values values) {
    Parameters generation = generation(gl, coordinate);
    if (pname == GL_TEXTURE_GEN_MODE) {
      int mode = values.getInt(0);
      checkEnum(
          mode == GL_EYE_LINEAR
              || mode == GL_OBJECT_LINEAR
              || coordinate <= (mode == GL_SPHERE_MAP ? GL_T : GL_R));
      gl.invalidateDrawState();
    }
    generation.set(pname, values);
    if (pname == GL_EYE_PLANE) {
      float[] plane = gl.modelview.top().transformPlane(generation.get(pname, new float[4]));
      for (int i = 0; i < plane.length; i++) {
        generation.put(pname, i, plane[i]);
      }
    }
  }

  @Gl("glGetTexGen{i,f,d}v")
  static void getTexGen(GlContext gl, int coordinate, int pname, Results results) {
    generation(gl, coordinate).query(pname, results);
  }
}
