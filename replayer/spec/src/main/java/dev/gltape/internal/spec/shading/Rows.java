package dev.gltape.internal.spec.shading;

import dev.gltape.internal.glsl.linker.Port;
import dev.gltape.internal.glsl.runtime.Lanes;
import dev.gltape.internal.spec.stage.Varying;
import java.util.Arrays;

/** Pairs of a batch's row and a place in {@link Lanes}, between which a stage's scalars move. */
final class Rows {
  /** Stands for a place that holds 1. */
  private static final int ONE = -1;

  private int[] rows = new int[0];
  private int[] places = new int[0];

  /** The row of a varying, or -1 for a port that is none. */
  static int ofVarying(Port port) {
    int first =
        switch (port.name()) {
          case Port.VARYINGS -> Varying.USER;
          case Port.CAPTURED -> Varying.CAPTURED;
          case "gl_Position" -> Varying.POSITION;
          case "gl_PointSize" -> Varying.POINT_SIZE;
          case "gl_ClipVertex" -> Varying.CLIP_VERTEX;
          case "gl_ClipDistance" -> Varying.CLIP_DISTANCE;
          case "gl_FrontColor", "gl_Color" -> Varying.COLOR;
          case "gl_FrontSecondaryColor", "gl_SecondaryColor" -> Varying.SECONDARY_COLOR;
          case "gl_BackColor" -> Varying.BACK_COLOR;
          case "gl_BackSecondaryColor" -> Varying.BACK_SECONDARY_COLOR;
          case "gl_FogFragCoord" -> Varying.FOG_COORD;
          case "gl_TexCoord" -> Varying.TEX_COORD;
          case "gl_PointCoord" -> Varying.POINT_COORD;
          case "gl_FrontFacing" -> Varying.FRONT_FACING;
          case "gl_PrimitiveID" -> Varying.PRIMITIVE_ID;
          case "gl_FragCoord" -> port.index() < 2 ? -1 : Varying.WINDOW_Z - 2;
          default -> -1;
        };
    return first < 0 ? -1 : first + port.index();
  }

  void add(int row, int place) {
    rows = Arrays.copyOf(rows, rows.length + 1);
    places = Arrays.copyOf(places, rows.length);
    rows[rows.length - 1] = row;
    places[rows.length - 1] = place;
  }

  boolean has(int row) {
    return Arrays.stream(rows).anyMatch(own -> own == row);
  }

  void load(float[][] batch, Lanes lanes, int count) {
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(batch[rows[i]], 0, lanes.values(), places[i], count);
    }
  }

  void store(Lanes lanes, float[][] batch, int count) {
    for (int i = 0; i < rows.length; i++) {
      if (places[i] == ONE) {
        Arrays.fill(batch[rows[i]], 0, count, 1);
      } else {
        System.arraycopy(lanes.values(), places[i], batch[rows[i]], 0, count);
      }
    }
  }

  /** Has a row that the shader does not write stored as 0 or 1, so that nothing stale shows. */
  void addDefault(int row, boolean one) {
    if (!has(row)) {
      add(row, one ? ONE : Lanes.ZERO);
    }
  }
}
