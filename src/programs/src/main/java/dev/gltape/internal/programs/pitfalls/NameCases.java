package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.BLUE;
import static dev.gltape.internal.programs.pitfalls.Stage.GREEN;
import static dev.gltape.internal.programs.pitfalls.Stage.RED;
import static dev.gltape.internal.programs.pitfalls.Stage.bytes;
import static dev.gltape.internal.programs.pitfalls.Stage.expect;
import static dev.gltape.internal.programs.pitfalls.Stage.program;
import static org.lwjgl.opengl.GL11.GL_3_BYTES;
import static org.lwjgl.opengl.GL11.GL_COLOR;
import static org.lwjgl.opengl.GL11.GL_COMPILE;
import static org.lwjgl.opengl.GL11.GL_RGBA8;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_BINDING_2D;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glEndList;
import static org.lwjgl.opengl.GL11.glGenLists;
import static org.lwjgl.opengl.GL11.glGetInteger;
import static org.lwjgl.opengl.GL11.glListBase;
import static org.lwjgl.opengl.GL11.glNewList;
import static org.lwjgl.opengl.GL11.glRectf;
import static org.lwjgl.opengl.GL11.nglCallLists;
import static org.lwjgl.opengl.GL15.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL15.glBufferData;
import static org.lwjgl.opengl.GL15.glGenBuffers;
import static org.lwjgl.opengl.GL20.GL_LINK_STATUS;
import static org.lwjgl.opengl.GL20.glCreateProgram;
import static org.lwjgl.opengl.GL20.glGetProgrami;
import static org.lwjgl.opengl.GL20.glGetUniformLocation;
import static org.lwjgl.opengl.GL20.glGetUniformfv;
import static org.lwjgl.opengl.GL20.glUniform1f;
import static org.lwjgl.opengl.GL20.glUniform3f;
import static org.lwjgl.opengl.GL20.glUseProgram;
import static org.lwjgl.opengl.GL30.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL30.GL_RENDERBUFFER;
import static org.lwjgl.opengl.GL30.glBindBufferBase;
import static org.lwjgl.opengl.GL30.glBindFramebuffer;
import static org.lwjgl.opengl.GL30.glBindRenderbuffer;
import static org.lwjgl.opengl.GL30.glClearBufferfv;
import static org.lwjgl.opengl.GL30.glFramebufferRenderbuffer;
import static org.lwjgl.opengl.GL30.glGenFramebuffers;
import static org.lwjgl.opengl.GL30.glGenRenderbuffers;
import static org.lwjgl.opengl.GL30.glRenderbufferStorage;
import static org.lwjgl.opengl.GL31.GL_UNIFORM_BUFFER;
import static org.lwjgl.opengl.GL31.GL_UNIFORM_BUFFER_BINDING;
import static org.lwjgl.opengl.GL31.glGetUniformBlockIndex;
import static org.lwjgl.opengl.GL31.glUniformBlockBinding;
import static org.lwjgl.opengl.GL41.GL_NUM_PROGRAM_BINARY_FORMATS;
import static org.lwjgl.opengl.GL41.GL_PROGRAM_BINARY_LENGTH;
import static org.lwjgl.opengl.GL41.glGetProgramBinary;
import static org.lwjgl.opengl.GL41.glProgramBinary;
import static org.lwjgl.opengl.GL42.glTexStorage2D;
import static org.lwjgl.opengl.GL43.glCopyImageSubData;
import static org.lwjgl.opengl.GL43.glObjectLabel;
import static org.lwjgl.system.MemoryUtil.memAddress;

import java.nio.ByteBuffer;
import org.lwjgl.BufferUtils;

/** Names and locations that a replay must translate, and a program binary, which it cannot. */
final class NameCases {
  private static final String VERTEX = "void main() { gl_Position = gl_Vertex; }";

  private NameCases() {}

  static void play(Stage stage) {
    stage.play("array uniform at location + 2", GREEN, GREEN, NameCases::arrayUniform);
    stage.play("uniform block", BLUE, BLUE, NameCases::block);
    stage.play("list base", RED, GREEN, NameCases::listBase);
    stage.play("name whose kind is an argument", BLUE, BLUE, NameCases::copyImage);
    stage.play("program binary", RED, RED, NameCases::binary);
  }

  private static void arrayUniform() {
    int program =
        program(
            VERTEX,
            """
            uniform float scale;
            uniform vec3 colors[4];
            void main() { gl_FragColor = vec4(scale * (colors[2] + colors[3]), 1); }
            """);
    int location = glGetUniformLocation(program, "colors") + 2;
    glUniform3f(location, 0, 0.5f, 0);
    glUniform1f(glGetUniformLocation(program, "scale"), 2);
    float[] color = new float[3];
    glGetUniformfv(program, location, color);
    expect("the uniform", (long) (2 * color[1]), 1);
    glRectf(-1, -1, 1, 1);
  }

  private static void block() {
    int program =
        program(
            VERTEX,
            """
            layout(std140) uniform Unused { vec4 nothing; };
            layout(std140) uniform Paint { vec4 color; };
            void main() { gl_FragColor = color; }
            """);
    glUniformBlockBinding(program, glGetUniformBlockIndex(program, "Paint"), 3);
    glBindBufferBase(GL_UNIFORM_BUFFER, 3, glGenBuffers());
    glBufferData(GL_UNIFORM_BUFFER, new float[] {0, 0, 1, 1}, GL_STATIC_DRAW);
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, glGetInteger(GL_UNIFORM_BUFFER_BINDING));
    glRectf(-1, -1, 1, 1);
  }

  private static void listBase() {
    int first = glGenLists(3);
    for (int half = 0; half < 2; half++) {
      glNewList(first + 1 + half, GL_COMPILE);
      glColor3f(1 - half, half, 0);
      glRectf(half - 1, -1, half, 1);
      glEndList();
    }
    glListBase(first);
    nglCallLists(2, GL_3_BYTES, memAddress(bytes(0, 0, 1, 0, 0, 2)));
  }

  private static void copyImage() {
    int renderbuffer = glGenRenderbuffers();
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 1, 1);
    glObjectLabel(GL_RENDERBUFFER, renderbuffer, "source");
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers());
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    glClearBufferfv(GL_COLOR, 0, new float[] {0, 0, 1, 1});
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    ImageCases.bindTexture(GL_TEXTURE_2D);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 1, 1);
    int texture = glGetInteger(GL_TEXTURE_BINDING_2D);
    glCopyImageSubData(
        renderbuffer, GL_RENDERBUFFER, 0, 0, 0, 0, texture, GL_TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1);
    ImageCases.cover();
  }

  /** As a shader cache does, uses the binary if the driver takes it and the source if not. */
  private static void binary() {
    int source = program(VERTEX, "void main() { gl_FragColor = vec4(1, 0, 0, 1); }");
    if (glGetInteger(GL_NUM_PROGRAM_BINARY_FORMATS) > 0) {
      ByteBuffer binary =
          BufferUtils.createByteBuffer(glGetProgrami(source, GL_PROGRAM_BINARY_LENGTH));
      int[] format = new int[1];
      glGetProgramBinary(source, new int[1], format, binary);
      int cached = glCreateProgram();
      glProgramBinary(cached, format[0], binary);
      glUseProgram(glGetProgrami(cached, GL_LINK_STATUS) != 0 ? cached : source);
    }
    glRectf(-1, -1, 1, 1);
  }
}
