package dev.gltape.internal.programs;

import static org.lwjgl.opengl.EXTMemoryObjectWin32.GL_DEVICE_LUID_EXT;
import static org.lwjgl.opengl.EXTMemoryObjectWin32.GL_DEVICE_NODE_MASK_EXT;
import static org.lwjgl.opengl.GL11.GL_FRONT;
import static org.lwjgl.opengl.GL11.GL_LIGHT0;
import static org.lwjgl.opengl.GL11.GL_NO_ERROR;
import static org.lwjgl.opengl.GL11.GL_S;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_ENV;
import static org.lwjgl.opengl.GL11.glGetError;
import static org.lwjgl.opengl.GL11.glGetIntegerv;
import static org.lwjgl.opengl.GL11.glGetLightiv;
import static org.lwjgl.opengl.GL11.glGetMaterialiv;
import static org.lwjgl.opengl.GL11.glGetTexEnviv;
import static org.lwjgl.opengl.GL11.glGetTexGeniv;
import static org.lwjgl.opengl.GL11.glGetTexParameteriv;
import static org.lwjgl.opengl.GL20.glGetVertexAttribiv;
import static org.lwjgl.opengl.GL30.glGetIntegeri_v;
import static org.lwjgl.opengl.GL33.glGenSamplers;
import static org.lwjgl.opengl.GL33.glGetSamplerParameteriv;

import java.nio.IntBuffer;
import java.util.function.IntConsumer;
import org.lwjgl.BufferUtils;

/**
 * Tries every enumerant as the parameter name of some queries. For each that the driver takes, it
 * prints the query, the name and how many values the driver wrote.
 */
public final class QueryEverything {
  private static final int UNWRITTEN = 0x5eed5eed;
  private static final int LAST_ENUMERANT = 0x9700;

  private final IntBuffer answer = BufferUtils.createIntBuffer(256);
  private final StringBuilder report = new StringBuilder();

  private QueryEverything() {}

  public static void main(String[] args) {
    try (Pbuffer surface = Pbuffer.desktop(1, null)) {
      QueryEverything queries = new QueryEverything();
      queries.askAll();
      System.out.print(queries.report);
      surface.swap();
    }
  }

  private void askAll() {
    int sampler = glGenSamplers();
    ask("glGetIntegerv", pname -> glGetIntegerv(pname, answer));
    ask("glGetIntegeri_v", pname -> glGetIntegeri_v(pname, 0, answer));
    ask("glGetTexParameteriv", pname -> glGetTexParameteriv(GL_TEXTURE_2D, pname, answer));
    ask("glGetSamplerParameteriv", pname -> glGetSamplerParameteriv(sampler, pname, answer));
    ask("glGetTexEnviv", pname -> glGetTexEnviv(GL_TEXTURE_ENV, pname, answer));
    ask("glGetTexGeniv", pname -> glGetTexGeniv(GL_S, pname, answer));
    ask("glGetLightiv", pname -> glGetLightiv(GL_LIGHT0, pname, answer));
    ask("glGetMaterialiv", pname -> glGetMaterialiv(GL_FRONT, pname, answer));
    ask("glGetVertexAttribiv", pname -> glGetVertexAttribiv(1, pname, answer));
  }

  private void ask(String query, IntConsumer call) {
    int written = answer.capacity();
    for (int pname = 0; pname < LAST_ENUMERANT; pname++) {
      for (int i = 0; i < written; i++) {
        answer.put(i, UNWRITTEN);
      }
      // Mesa 22 crashes on these two, which only its drivers for Windows can answer.
      if (pname != GL_DEVICE_LUID_EXT && pname != GL_DEVICE_NODE_MASK_EXT) {
        call.accept(pname);
      }
      written = 0;
      while (answer.get(written) != UNWRITTEN) {
        written++;
      }
      if (written > 0 && raisesNoError(call, pname)) {
        report.append(query).append(' ').append(pname).append(' ').append(written).append('\n');
      }
    }
  }

  private static boolean raisesNoError(IntConsumer call, int pname) {
    glGetError();
    call.accept(pname);
    return glGetError() == GL_NO_ERROR;
  }
}
