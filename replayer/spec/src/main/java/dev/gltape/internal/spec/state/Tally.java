package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

/**
 * What selection and feedback mode have produced. A trace does not hold their buffers, so only the
 * counts that {@code glRenderMode} returns are kept.
 */
public final class Tally {
  private static final int HIT_RECORD_HEADER = 3;

  private final State state;
  private boolean hit;
  private int hitRecords;
  private long values;

  Tally(State state) {
    this.state = state;
  }

  public boolean isRendering() {
    return state.getInt(GL_RENDER_MODE) == GL_RENDER;
  }

  public boolean isSelecting() {
    return state.getInt(GL_RENDER_MODE) == GL_SELECT;
  }

  /** Counts a point, line or triangle that survived clipping and culling. */
  public void primitive(int vertices) {
    hit = isSelecting();
    feedBack(vertices == 3 ? 2 : 1, vertices);
  }

  /** Counts tokens, and the vertices after them, in feedback mode. */
  public void feedBack(int tokens, int vertices) {
    int perVertex =
        switch (state.getInt(GL_FEEDBACK_BUFFER_TYPE)) {
          case GL_2D -> 2;
          case GL_3D -> 3;
          case GL_3D_COLOR -> 7;
          case GL_3D_COLOR_TEXTURE -> 11;
          default -> 12;
        };
    values += state.getInt(GL_RENDER_MODE) == GL_FEEDBACK ? tokens + vertices * perVertex : 0;
  }

  /** Call before the name stack changes. */
  public void recordHit() {
    if (hit) {
      hitRecords++;
      values += HIT_RECORD_HEADER + state.getInt(GL_NAME_STACK_DEPTH);
      hit = false;
    }
  }

  /** Returns what {@code glRenderMode} does on leaving the mode, and starts again. */
  public int take() {
    recordHit();
    int capacity = state.getInt(isSelecting() ? GL_SELECTION_BUFFER_SIZE : GL_FEEDBACK_BUFFER_SIZE);
    int result = values > capacity ? -1 : isSelecting() ? hitRecords : (int) values;
    hitRecords = 0;
    values = 0;
    return result;
  }
}
