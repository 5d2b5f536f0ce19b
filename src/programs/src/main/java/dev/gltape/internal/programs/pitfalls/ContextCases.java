package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.BLUE;
import static dev.gltape.internal.programs.pitfalls.Stage.GREEN;
import static dev.gltape.internal.programs.pitfalls.Stage.RED;
import static dev.gltape.internal.programs.pitfalls.Stage.expect;
import static org.lwjgl.opengl.GL11.GL_ATTRIB_STACK_DEPTH;
import static org.lwjgl.opengl.GL11.GL_BLUE_SCALE;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_INVALID_VALUE;
import static org.lwjgl.opengl.GL11.GL_NONE;
import static org.lwjgl.opengl.GL11.GL_NO_ERROR;
import static org.lwjgl.opengl.GL11.GL_PACK_ALIGNMENT;
import static org.lwjgl.opengl.GL11.GL_PACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL11.GL_READ_BUFFER;
import static org.lwjgl.opengl.GL11.GL_RGBA;
import static org.lwjgl.opengl.GL11.GL_RGBA8;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_BINDING_2D;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11.glBindTexture;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glClearColor;
import static org.lwjgl.opengl.GL11.glEnable;
import static org.lwjgl.opengl.GL11.glFinish;
import static org.lwjgl.opengl.GL11.glGetError;
import static org.lwjgl.opengl.GL11.glGetFloat;
import static org.lwjgl.opengl.GL11.glGetInteger;
import static org.lwjgl.opengl.GL11.glLineWidth;
import static org.lwjgl.opengl.GL11.glPixelStorei;
import static org.lwjgl.opengl.GL11.glPixelTransferf;
import static org.lwjgl.opengl.GL11.glReadBuffer;
import static org.lwjgl.opengl.GL11.glTexImage2D;
import static org.lwjgl.opengl.GL13.GL_TEXTURE0;
import static org.lwjgl.opengl.GL13.glActiveTexture;
import static org.lwjgl.opengl.GL15.glBindBuffer;
import static org.lwjgl.opengl.GL15.glGenBuffers;
import static org.lwjgl.opengl.GL20.GL_MAX_TEXTURE_COORDS;
import static org.lwjgl.opengl.GL21.GL_PIXEL_PACK_BUFFER;
import static org.lwjgl.opengl.GL21.GL_PIXEL_PACK_BUFFER_BINDING;
import static org.lwjgl.opengl.GL30.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL30.GL_DRAW_FRAMEBUFFER_BINDING;
import static org.lwjgl.opengl.GL30.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL30.GL_READ_FRAMEBUFFER_BINDING;
import static org.lwjgl.opengl.GL30.glBindFramebuffer;
import static org.lwjgl.opengl.GL30.glFramebufferTexture2D;
import static org.lwjgl.opengl.GL30.glGenFramebuffers;
import static org.lwjgl.opengl.GL32.GL_ALREADY_SIGNALED;
import static org.lwjgl.opengl.GL32.GL_SYNC_GPU_COMMANDS_COMPLETE;
import static org.lwjgl.opengl.GL32.glClientWaitSync;
import static org.lwjgl.opengl.GL32.glDeleteSync;
import static org.lwjgl.opengl.GL32.glFenceSync;

import dev.gltape.internal.programs.Pbuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** Threads and contexts, and state that a checkpoint must leave as it is. */
final class ContextCases {
  private ContextCases() {}

  static void play(Stage stage) throws InterruptedException {
    AtomicInteger texture = new AtomicInteger();
    AtomicLong fence = new AtomicLong();
    Thread loader = new Thread(() -> load(stage.surface, texture, fence));
    loader.start();
    loader.join();
    stage.play("fence from another thread", GREEN, GREEN, () -> show(texture.get(), fence.get()));
    stage.play("contexts that do not share", RED, RED, () -> unshared(stage.surface));
    survivesSwap(stage);
  }

  private static void load(Pbuffer share, AtomicInteger texture, AtomicLong fence) {
    Pbuffer own = Pbuffer.desktop(1, share);
    ImageCases.bindTexture(GL_TEXTURE_2D);
    paint(0xff00ff00);
    texture.set(glGetInteger(GL_TEXTURE_BINDING_2D));
    fence.set(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0));
    glFinish();
    own.close();
  }

  private static void show(int texture, long fence) {
    expect("the wait", glClientWaitSync(fence, 0, Long.MAX_VALUE), GL_ALREADY_SIGNALED);
    glDeleteSync(fence);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    ImageCases.cover();
  }

  /** The same name stands for a texture in each context. */
  private static void unshared(Pbuffer main) {
    ImageCases.bindTexture(GL_TEXTURE_2D);
    paint(0xff0000ff);
    int texture = glGetInteger(GL_TEXTURE_BINDING_2D);
    Pbuffer other = Pbuffer.desktop(1, null);
    glBindTexture(GL_TEXTURE_2D, texture);
    paint(0xffff0000);
    // This context never swaps, and has its picture in a framebuffer object.
    glBindFramebuffer(GL_FRAMEBUFFER, glGenFramebuffers());
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    glClearColor(0, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    other.close();
    main.makeCurrent();
    ImageCases.cover();
  }

  private static void paint(int color) {
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, new int[] {color});
  }

  private static void survivesSwap(Stage stage) {
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    stage.read("error and state across a swap", BLUE, BLUE);
    int buffer = glGenBuffers();
    int framebuffer = glGenFramebuffers();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    glReadBuffer(GL_NONE);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glPixelStorei(GL_PACK_ROW_LENGTH, 999);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    glPixelTransferf(GL_BLUE_SCALE, 0.25f);
    glActiveTexture(GL_TEXTURE0 + glGetInteger(GL_MAX_TEXTURE_COORDS));
    glLineWidth(-1);
    stage.surface.swap();
    expect("the error", glGetError(), GL_INVALID_VALUE);
    expect("the next error", glGetError(), GL_NO_ERROR);
    expect("pack buffer", glGetInteger(GL_PIXEL_PACK_BUFFER_BINDING), buffer);
    expect("read framebuffer", glGetInteger(GL_READ_FRAMEBUFFER_BINDING), framebuffer);
    expect("draw framebuffer", glGetInteger(GL_DRAW_FRAMEBUFFER_BINDING), framebuffer);
    expect("row length", glGetInteger(GL_PACK_ROW_LENGTH), 999);
    expect("alignment", glGetInteger(GL_PACK_ALIGNMENT), 8);
    expect("blue scale", (long) (100 * glGetFloat(GL_BLUE_SCALE)), 25);
    expect("attribute stack", glGetInteger(GL_ATTRIB_STACK_DEPTH), 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    expect("read buffer", glGetInteger(GL_READ_BUFFER), GL_NONE);
  }
}
