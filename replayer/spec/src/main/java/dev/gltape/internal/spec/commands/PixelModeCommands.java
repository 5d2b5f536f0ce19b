package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.*;
import static dev.gltape.internal.spec.call.GlError.*;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.ClientImage;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.image.PixelLayout;
import dev.gltape.internal.spec.image.PixelStore;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import org.jspecify.annotations.Nullable;

/** Pixel storage modes, transfer modes and maps. */
final class PixelModeCommands {
  private PixelModeCommands() {}

  @Gl("glPixelStore{i,f}")
  @NotCompiled
  static void pixelStore(GlContext gl, int pname, Values value) {
    StateVariable variable = present(StateTable.find(pname), GL_INVALID_ENUM);
    checkEnum(
        variable.attributeGroups().contains("CLIENT_PIXEL_STORE")
            && variable.kind() == null
            && gl.has(variable.attributes()));
    int number =
        variable.type() == StateVariable.Type.BOOLEAN
            ? (value.get(0) != 0 ? 1 : 0)
            : value.getInt(0);
    boolean alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    checkValue(number >= 0 && (!alignment || (number <= 8 && Integer.bitCount(number) == 1)));
    gl.state.set(pname, number);
  }

  @Gl("glPixelTransfer{i,f}")
  static void pixelTransfer(GlContext gl, int pname, Values value) {
    checkEnum(
        pname >= GL_MAP_COLOR
            && pname <= GL_DEPTH_BIAS
            && pname != GL_ZOOM_X
            && pname != GL_ZOOM_Y);
    switch (pname) {
      case GL_MAP_COLOR, GL_MAP_STENCIL -> gl.state.set(pname, value.get(0) != 0 ? 1 : 0);
      case GL_INDEX_SHIFT, GL_INDEX_OFFSET -> gl.state.set(pname, value.getInt(0));
      default -> gl.state.set(pname, value.getFloat(0));
    }
  }

  @Gl
  static void glPixelZoom(GlContext gl, float x, float y) {
    gl.state.set(GL_ZOOM_X, x);
    gl.state.set(GL_ZOOM_Y, y);
  }

  @Gl("glPixelMap{f,ui,us}v")
  static void pixelMap(GlContext gl, Command command, int map, int size, ClientPixels values) {
    int index = indexFrom(map, GL_PIXEL_MAP_I_TO_I, PixelTransfer.MAPS);
    checkValue(size >= 1 && size <= gl.state.getInt(GL_MAX_PIXEL_MAP_TABLE));
    checkValue(map > GL_PIXEL_MAP_I_TO_A || Integer.bitCount(size) == 1);
    ClientImage image = asImage(command, map, values, size);
    if (image != null) {
      double[] row = new double[4 * size];
      image.readRow(0, 0, row);
      float[] table = new float[size];
      for (int i = 0; i < size; i++) {
        table[i] =
            map <= GL_PIXEL_MAP_S_TO_S
                ? (float) row[4 * i]
                : Arithmetic.saturate((float) row[4 * i]);
      }
      PixelTransfer.maps(gl)[index] = table;
      gl.state.set(GL_PIXEL_MAP_I_TO_I_SIZE + index, size);
    }
  }

  @Gl("glGetPixelMap{f,ui,us}v")
  static void getPixelMap(GlContext gl, Command command, int map, ClientPixels values) {
    float[] table = PixelTransfer.maps(gl)[indexFrom(map, GL_PIXEL_MAP_I_TO_I, PixelTransfer.MAPS)];
    ClientImage image = asImage(command, map, values, table.length);
    if (image != null) {
      double[] row = new double[4 * table.length];
      for (int i = 0; i < table.length; i++) {
        row[4 * i] = table[i];
      }
      image.writeRow(0, 0, row, 0, table.length);
    }
  }

  /** A map's entries convert as a row of indices or of colour components does. */
  private static @Nullable ClientImage asImage(
      Command command, int map, ClientPixels values, int size) {
    int type =
        switch (command.slot(command.parameterCount() - 1).type()) {
          case USHORT -> GL_UNSIGNED_SHORT;
          case UINT -> GL_UNSIGNED_INT;
          default -> GL_FLOAT;
        };
    return ClientImage.of(
        new ClientPixels(values.bytes(), PixelStore.TIGHT, values.inBuffer()),
        new PixelLayout(map <= GL_PIXEL_MAP_S_TO_S ? GL_COLOR_INDEX : GL_RED, type),
        new Extent(size, 1, 1, 1));
  }
}
