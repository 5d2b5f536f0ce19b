package dev.gltape.internal.programs;

import static org.lwjgl.opengl.GL11.GL_COLOR;
import static org.lwjgl.opengl.GL11.glGetError;
import static org.lwjgl.opengl.GL30.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL30.glBindFramebuffer;
import static org.lwjgl.opengl.GL30.glGenFramebuffers;
import static org.lwjgl.opengl.GL45.glClearNamedFramebufferfv;
import static org.lwjgl.sdl.SDLInit.SDL_INIT_VIDEO;
import static org.lwjgl.sdl.SDLInit.SDL_Init;
import static org.lwjgl.sdl.SDLInit.SDL_Quit;
import static org.lwjgl.sdl.SDLVideo.SDL_CreateWindow;
import static org.lwjgl.sdl.SDLVideo.SDL_DestroyWindow;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_CONTEXT_MAJOR_VERSION;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_CONTEXT_MINOR_VERSION;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_CONTEXT_PROFILE_CORE;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_CONTEXT_PROFILE_MASK;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_CreateContext;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_DestroyContext;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_SetAttribute;
import static org.lwjgl.sdl.SDLVideo.SDL_GL_SwapWindow;
import static org.lwjgl.sdl.SDLVideo.SDL_WINDOW_OPENGL;

import org.lwjgl.opengl.GL;

/** Two frames in an SDL window, of a core context. Argument: a folder for the frames. */
public final class SdlScene {
  private static final int WIDTH = 40;
  private static final int HEIGHT = 24;

  private SdlScene() {}

  public static void main(String[] args) {
    Frames frames = new Frames(args[0]);
    if (!SDL_Init(SDL_INIT_VIDEO)) {
      throw new IllegalStateException("SDL cannot start");
    }
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MAJOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_MINOR_VERSION, 3);
    SDL_GL_SetAttribute(SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
    long window = SDL_CreateWindow("test", WIDTH, HEIGHT, SDL_WINDOW_OPENGL);
    long context = SDL_GL_CreateContext(window);
    GL.createCapabilities();
    // The window is drawn on by name, while another framebuffer is bound.
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, glGenFramebuffers());
    for (int frame = 0; frame < 2; frame++) {
      glClearNamedFramebufferfv(0, GL_COLOR, 0, new float[] {frame, 0.4f, 0.2f, 1});
      frames.read(WIDTH, HEIGHT);
      SDL_GL_SwapWindow(window);
    }
    System.out.println("error " + glGetError());
    SDL_GL_DestroyContext(context);
    SDL_DestroyWindow(window);
    SDL_Quit();
  }
}
