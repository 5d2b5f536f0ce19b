package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.InsideBeginEnd;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.pipeline.Pipeline;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.VertexArray.Conversion;
import dev.gltape.internal.spec.vertex.ArraySource;
import dev.gltape.internal.table.Command;

/** Begin and End, vertices, and the current values of their attributes. */
@InsideBeginEnd
final class VertexCommands {
  private VertexCommands() {}

  @Gl
  static void glBegin(GlContext gl, int mode) {
    checkOperation(!gl.insideBeginEnd);
    Pipeline.of(gl).begin(mode, null, 0);
    gl.insideBeginEnd = true;
  }

  @Gl
  static void glEnd(GlContext gl) {
    checkOperation(gl.insideBeginEnd);
    gl.insideBeginEnd = false;
    Pipeline.of(gl).end();
  }

  @Gl("glRect{s,i,f,d}")
  static void rect(GlContext gl, Values corners) {
    rect(gl, corners.getFloat(0), corners.getFloat(1), corners.getFloat(2), corners.getFloat(3));
  }

  @Gl("glRect{s,i,f,d}v")
  static void rect(GlContext gl, Values first, Values second) {
    rect(gl, first.getFloat(0), first.getFloat(1), second.getFloat(0), second.getFloat(1));
  }

  private static void rect(GlContext gl, float x1, float y1, float x2, float y2) {
    glBegin(gl, GL_POLYGON);
    set(gl, Attribute.POSITION, x1, y1, 0, 1);
    set(gl, Attribute.POSITION, x2, y1, 0, 1);
    set(gl, Attribute.POSITION, x2, y2, 0, 1);
    set(gl, Attribute.POSITION, x1, y2, 0, 1);
    glEnd(gl);
  }

  @Gl("glVertex{2,3,4}{s,i,f,d}{,v}")
  static void vertex(GlContext gl, Values v) {
    set(gl, Attribute.POSITION, v, Conversion.CAST);
  }

  @Gl("glNormal3{b,s,i,f,d}{,v}")
  static void normal(GlContext gl, Values v) {
    set(gl, Attribute.NORMAL, v, Conversion.NORMALIZE);
  }

  @Gl("glColor{3,4}{b,s,i,f,d,ub,us,ui}{,v}")
  static void color(GlContext gl, Values v) {
    set(gl, Attribute.COLOR, v, Conversion.NORMALIZE);
  }

  @Gl("glSecondaryColor3{b,s,i,f,d,ub,us,ui}{,v}")
  static void secondaryColor(GlContext gl, Values v) {
    set(gl, Attribute.SECONDARY_COLOR, v, Conversion.NORMALIZE);
  }

  @Gl("glIndex{s,i,f,d,ub}{,v}")
  static void index(GlContext gl, Values v) {
    set(gl, Attribute.COLOR_INDEX, v, Conversion.CAST);
  }

  @Gl("glFogCoord{f,d}{,v}")
  static void fogCoord(GlContext gl, Values v) {
    set(gl, Attribute.FOG_COORD, v, Conversion.CAST);
  }

  @Gl("glEdgeFlag{,v}")
  static void edgeFlag(GlContext gl, Values v) {
    gl.setCurrent(Attribute.EDGE_FLAG, v.get(0) != 0 ? 1 : 0, 0, 0, 1);
  }

  @Gl("glTexCoord{1,2,3,4}{s,i,f,d}{,v}")
  static void texCoord(GlContext gl, Values v) {
    set(gl, Attribute.TEX_COORD, v, Conversion.CAST);
  }

  @Gl("glMultiTexCoord{1,2,3,4}{s,i,f,d}{,v}")
  static void multiTexCoord(GlContext gl, int texture, Values v) {
    set(gl, texCoordSlot(texture), v, Conversion.CAST);
  }

  @Gl({"glVertexAttrib{1,2,3,4}{s,f,d}{,v}", "glVertexAttrib4{b,i,ub,us,ui}v"})
  static void vertexAttrib(GlContext gl, int index, Values v) {
    set(gl, genericSlot(index), v, Conversion.CAST);
  }

  @Gl({"glVertexAttrib4N{b,s,i,ub,us,ui}v", "glVertexAttrib4Nub"})
  static void vertexAttribNormalized(GlContext gl, int index, Values v) {
    set(gl, genericSlot(index), v, Conversion.NORMALIZE);
  }

  @Gl({"glVertexAttribI{1,2,3,4}{i,ui}{,v}", "glVertexAttribI4{b,s,ub,us}v"})
  static void vertexAttribInteger(GlContext gl, int index, Values v) {
    set(gl, genericSlot(index), v, Conversion.INTEGER);
  }

  @Gl("glVertexAttribP{1,2,3,4}ui{,v}")
  static void vertexAttribPacked(
      GlContext gl, Command command, int index, int type, boolean normalized, Values v) {
    setPacked(
        gl,
        genericSlot(index),
        command,
        type,
        normalized ? Conversion.NORMALIZE : Conversion.CAST,
        v);
  }

  @Gl("glVertexP{2,3,4}ui{,v}")
  static void vertexPacked(GlContext gl, Command command, int type, Values v) {
    setPacked(gl, Attribute.POSITION, command, type, Conversion.CAST, v);
  }

  @Gl("glNormalP3ui{,v}")
  static void normalPacked(GlContext gl, Command command, int type, Values v) {
    setPacked(gl, Attribute.NORMAL, command, type, Conversion.NORMALIZE, v);
  }

  @Gl("glColorP{3,4}ui{,v}")
  static void colorPacked(GlContext gl, Command command, int type, Values v) {
    setPacked(gl, Attribute.COLOR, command, type, Conversion.NORMALIZE, v);
  }

  @Gl("glSecondaryColorP3ui{,v}")
  static void secondaryColorPacked(GlContext gl, Command command, int type, Values v) {
    setPacked(gl, Attribute.SECONDARY_COLOR, command, type, Conversion.NORMALIZE, v);
  }

  @Gl("glTexCoordP{1,2,3,4}ui{,v}")
  static void texCoordPacked(GlContext gl, Command command, int type, Values v) {
    setPacked(gl, Attribute.TEX_COORD, command, type, Conversion.CAST, v);
  }

  @Gl("glMultiTexCoordP{1,2,3,4}ui{,v}")
  static void multiTexCoordPacked(GlContext gl, Command command, int texture, int type, Values v) {
    setPacked(gl, texCoordSlot(texture), command, type, Conversion.CAST, v);
  }

  static int genericSlot(int index) {
    return checkIndex(index, Attribute.GENERIC_COUNT);
  }

  private static int texCoordSlot(int texture) {
    return Attribute.TEX_COORD + indexFrom(texture, GL_TEXTURE0, Attribute.TEX_COORD_COUNT);
  }

  private static void setPacked(
      GlContext gl, int slot, Command command, int type, Conversion conversion, Values v) {
    oneOf(type, GL_INT_2_10_10_10_REV, GL_UNSIGNED_INT_2_10_10_10_REV);
    int size = command.name().charAt(command.name().lastIndexOf('P') + 1) - '0';
    int word = v.getInt(0);
    set(
        gl,
        slot,
        ArraySource.unpack(word, 0, type, conversion),
        size > 1 ? ArraySource.unpack(word, 1, type, conversion) : 0,
        size > 2 ? ArraySource.unpack(word, 2, type, conversion) : 0,
        size > 3 ? ArraySource.unpack(word, 3, type, conversion) : 1);
  }

  private static void set(GlContext gl, int slot, Values v, Conversion conversion) {
    int count = v.count();
    set(
        gl,
        slot,
        component(v, 0, conversion),
        count > 1 ? component(v, 1, conversion) : 0,
        count > 2 ? component(v, 2, conversion) : 0,
        count > 3
            ? component(v, 3, conversion)
            : conversion == Conversion.INTEGER ? Float.intBitsToFloat(1) : 1);
  }

  private static float component(Values v, int index, Conversion conversion) {
    if (conversion == Conversion.INTEGER) {
      return Float.intBitsToFloat(v.getInt(index));
    }
    return conversion == Conversion.NORMALIZE ? v.normalized(index) : v.getFloat(index);
  }

  /** Sets an attribute. The position, between Begin and End, makes a vertex. */
  static void set(GlContext gl, int slot, float x, float y, float z, float w) {
    gl.setCurrent(slot, x, y, z, w);
    if (slot == Attribute.POSITION && gl.insideBeginEnd) {
      Pipeline.of(gl).currentVertex();
    }
  }
}
