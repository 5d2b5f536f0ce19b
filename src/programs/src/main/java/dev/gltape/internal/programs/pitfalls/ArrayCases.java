package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.BLACK;
import static dev.gltape.internal.programs.pitfalls.Stage.BLUE;
import static dev.gltape.internal.programs.pitfalls.Stage.GREEN;
import static dev.gltape.internal.programs.pitfalls.Stage.LEFT;
import static dev.gltape.internal.programs.pitfalls.Stage.RED;
import static dev.gltape.internal.programs.pitfalls.Stage.RIGHT;
import static dev.gltape.internal.programs.pitfalls.Stage.beforeUnreadablePage;
import static dev.gltape.internal.programs.pitfalls.Stage.bytes;
import static dev.gltape.internal.programs.pitfalls.Stage.expect;
import static dev.gltape.internal.programs.pitfalls.Stage.floats;
import static dev.gltape.internal.programs.pitfalls.Stage.program;
import static org.lwjgl.opengl.GL11.GL_C4UB_V2F;
import static org.lwjgl.opengl.GL11.GL_COMPILE;
import static org.lwjgl.opengl.GL11.GL_FLOAT;
import static org.lwjgl.opengl.GL11.GL_QUADS;
import static org.lwjgl.opengl.GL11.GL_RGB;
import static org.lwjgl.opengl.GL11.GL_RGB8;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_1D;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_COORD_ARRAY;
import static org.lwjgl.opengl.GL11.GL_TRIANGLE_FAN;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL11.GL_VERTEX_ARRAY;
import static org.lwjgl.opengl.GL11.glArrayElement;
import static org.lwjgl.opengl.GL11.glBegin;
import static org.lwjgl.opengl.GL11.glCallList;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glDisable;
import static org.lwjgl.opengl.GL11.glDrawArrays;
import static org.lwjgl.opengl.GL11.glDrawElements;
import static org.lwjgl.opengl.GL11.glEnable;
import static org.lwjgl.opengl.GL11.glEnableClientState;
import static org.lwjgl.opengl.GL11.glEnd;
import static org.lwjgl.opengl.GL11.glEndList;
import static org.lwjgl.opengl.GL11.glGenLists;
import static org.lwjgl.opengl.GL11.glGetInteger;
import static org.lwjgl.opengl.GL11.glInterleavedArrays;
import static org.lwjgl.opengl.GL11.glNewList;
import static org.lwjgl.opengl.GL11.glTexCoordPointer;
import static org.lwjgl.opengl.GL11.glTexImage1D;
import static org.lwjgl.opengl.GL11.glVertexPointer;
import static org.lwjgl.opengl.GL11.nglDrawElements;
import static org.lwjgl.opengl.GL12.glDrawRangeElements;
import static org.lwjgl.opengl.GL13.GL_CLIENT_ACTIVE_TEXTURE;
import static org.lwjgl.opengl.GL13.GL_TEXTURE1;
import static org.lwjgl.opengl.GL13.GL_TEXTURE2;
import static org.lwjgl.opengl.GL13.glActiveTexture;
import static org.lwjgl.opengl.GL13.glClientActiveTexture;
import static org.lwjgl.opengl.GL14.glMultiDrawArrays;
import static org.lwjgl.opengl.GL15.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL15.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL15.glBindBuffer;
import static org.lwjgl.opengl.GL15.glBufferData;
import static org.lwjgl.opengl.GL15.glGenBuffers;
import static org.lwjgl.opengl.GL20.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL20.glVertexAttribPointer;
import static org.lwjgl.opengl.GL31.GL_PRIMITIVE_RESTART;
import static org.lwjgl.opengl.GL31.glPrimitiveRestartIndex;
import static org.lwjgl.opengl.GL32.glDrawElementsBaseVertex;
import static org.lwjgl.opengl.GL32.glMultiDrawElementsBaseVertex;
import static org.lwjgl.opengl.GL33.glVertexAttribDivisor;
import static org.lwjgl.opengl.GL40.glDrawArraysIndirect;
import static org.lwjgl.opengl.GL42.glDrawArraysInstancedBaseInstance;
import static org.lwjgl.opengl.GL43.GL_PRIMITIVE_RESTART_FIXED_INDEX;
import static org.lwjgl.system.MemoryUtil.memAddress;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import org.lwjgl.BufferUtils;
import org.lwjgl.PointerBuffer;

/** Draws from the program's own memory. Each array ends at an unreadable page. */
final class ArrayCases {
  private ArrayCases() {}

  static void play(Stage stage) {
    stage.play("memory changed between draws", RED, GREEN, ArrayCases::changedMemory);
    stage.play("count 0", BLACK, BLACK, ArrayCases::nothing);
    stage.play("range wider than the indices", BLACK, RED, ArrayCases::wideRange);
    stage.play("primitive restart", RED, RED, ArrayCases::restart);
    stage.play("base vertex", BLACK, RED, ArrayCases::baseVertex);
    stage.play("indices in a buffer", RED, BLACK, ArrayCases::bufferedIndices);
    stage.play("multi-draw", RED, RED, ArrayCases::multiDraw);
    stage.play("indirect draw", BLACK, RED, ArrayCases::indirect);
    stage.play("divisors", GREEN, BLUE, ArrayCases::divisors);
    stage.play("glArrayElement", RED, BLUE, ArrayCases::arrayElement);
    stage.play("glArrayElement after a glBegin in a list", RED, BLACK, ArrayCases::begunInList);
    stage.play("arrays compiled into a list", RED, BLACK, ArrayCases::list);
    stage.play("interleaved arrays", GREEN, BLACK, ArrayCases::interleaved);
    stage.play("second texture unit", BLUE, BLACK, ArrayCases::secondUnit);
  }

  private static FloatBuffer useVertices(float[]... corners) {
    FloatBuffer vertices = floats(corners);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glColor3f(1, 0, 0);
    return vertices;
  }

  private static void changedMemory() {
    FloatBuffer vertices = useVertices(LEFT);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
    vertices.put(0, RIGHT);
    glColor3f(0, 1, 0);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
  }

  private static void nothing() {
    useVertices(LEFT);
    glDrawArrays(GL_TRIANGLE_FAN, 1000, 0);
    nglDrawElements(GL_TRIANGLE_FAN, 0, GL_UNSIGNED_INT, memAddress(bytes(9)) + 1);
  }

  private static void wideRange() {
    // The driver may read the whole range, so here it is all there.
    useVertices(LEFT, RIGHT, new float[4000]);
    glDrawRangeElements(GL_TRIANGLE_FAN, 0, 2000, bytes(4, 5, 6, 7));
  }

  private static void restart() {
    useVertices(LEFT, RIGHT);
    glEnable(GL_PRIMITIVE_RESTART);
    glPrimitiveRestartIndex(200);
    glDrawElements(GL_TRIANGLE_FAN, bytes(200, 0, 1, 2, 3, 200));
    glDisable(GL_PRIMITIVE_RESTART);
    glEnable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
    glDrawElements(GL_TRIANGLE_FAN, GL_UNSIGNED_SHORT, bytes(4, 0, 5, 0, 6, 0, 7, 0, 255, 255));
    glDisable(GL_PRIMITIVE_RESTART_FIXED_INDEX);
  }

  private static void baseVertex() {
    useVertices(LEFT, RIGHT);
    glDrawElementsBaseVertex(GL_TRIANGLE_FAN, bytes(100, 101, 102, 103), -96);
  }

  private static void bufferedIndices() {
    useVertices(RIGHT, LEFT);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, glGenBuffers());
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, new short[] {999, 4, 5, 6, 7, 999}, GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLE_FAN, 4, GL_UNSIGNED_SHORT, 2L);
  }

  private static void multiDraw() {
    useVertices(LEFT, RIGHT);
    PointerBuffer indices = BufferUtils.createPointerBuffer(2);
    indices.put(0, memAddress(bytes(0, 1, 2))).put(1, memAddress(bytes(0, 1, 2, 3)));
    glMultiDrawElementsBaseVertex(
        GL_TRIANGLE_FAN, new int[] {3, 4}, GL_UNSIGNED_BYTE, indices, new int[] {0, 4});
    glMultiDrawArrays(GL_TRIANGLE_FAN, new int[] {500, 0}, new int[] {0, 4});
  }

  private static void indirect() {
    useVertices(LEFT, RIGHT);
    glDrawArraysIndirect(GL_TRIANGLE_FAN, new int[] {4, 1, 4, 0});
  }

  private static void divisors() {
    program(
        """
        layout(location = 0) in vec2 corner;
        layout(location = 1) in vec3 color;
        void main() {
          gl_Position = vec4(corner.x + float(gl_InstanceID / 2), corner.y, 0, 1);
          gl_FrontColor = vec4(color, 1);
        }
        """,
        "void main() { gl_FragColor = gl_Color; }");
    glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, floats(LEFT));
    glVertexAttribPointer(1, 3, GL_UNSIGNED_BYTE, true, 0, bytes(9, 9, 9, 0, 255, 0, 0, 0, 255));
    glVertexAttribDivisor(1, 2);
    // No shader reads this one, so it may point anywhere.
    glVertexAttribPointer(5, 4, GL_FLOAT, false, 0, memAddress(bytes(0)) + 1);
    for (int attribute : new int[] {0, 1, 5}) {
      glEnableVertexAttribArray(attribute);
    }
    glDrawArraysInstancedBaseInstance(GL_TRIANGLE_FAN, 0, 4, 4, 1);
    glVertexAttribDivisor(1, 0);
  }

  private static void arrayElement() {
    useVertices(LEFT, RIGHT);
    glBegin(GL_QUADS);
    for (int vertex = 0; vertex < 8; vertex++) {
      glColor3f(vertex < 4 ? 1 : 0, 0, vertex < 4 ? 0 : 1);
      glArrayElement(vertex);
    }
    glEnd();
  }

  private static void begunInList() {
    int list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glBegin(GL_QUADS);
    glEndList();
    useVertices(LEFT);
    glCallList(list);
    for (int vertex = 0; vertex < 4; vertex++) {
      glArrayElement(vertex);
    }
    glEnd();
  }

  private static void list() {
    FloatBuffer vertices = useVertices(LEFT);
    int list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
    glEndList();
    vertices.put(0, RIGHT);
    glCallList(list);
  }

  private static void interleaved() {
    ByteBuffer vertices = beforeUnreadablePage(4 * 12);
    for (int corner = 0; corner < 4; corner++) {
      vertices.putInt(0xff00ff00).putFloat(LEFT[2 * corner]).putFloat(LEFT[2 * corner + 1]);
    }
    glInterleavedArrays(GL_C4UB_V2F, 0, vertices.flip());
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
  }

  private static void secondUnit() {
    useVertices(LEFT);
    glColor3f(1, 1, 1);
    glActiveTexture(GL_TEXTURE1);
    ImageCases.bindTexture(GL_TEXTURE_1D);
    glTexImage1D(
        GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, bytes(9, 9, 9, 0, 0, 255));
    glClientActiveTexture(GL_TEXTURE1);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(1, GL_FLOAT, 0, floats(new float[] {0.75f, 0.75f, 0.75f, 0.75f}));
    glClientActiveTexture(GL_TEXTURE2);
    glDrawArrays(GL_TRIANGLE_FAN, 0, 4);
    expect("client's active texture", glGetInteger(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE2);
  }
}
