package dev.gltape.internal.diff;

import static dev.gltape.internal.diff.Fixtures.draw;

/** Scenes that are drawn both with a planted bug and with a legal variation. */
final class Scenes {
  static final String BLEND =
      "glEnable(GL_BLEND); glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA)\n";
  static final String TRIANGLE = draw("TRIANGLES", 4, 4, 44, 6, 20, 44);
  static final String SMOOTH_POINTS = BLEND + "glEnable(GL_POINT_SMOOTH)\n";

  /** Its third corner is pushed in, past the diagonal from the second to the fourth. */
  static final String DART = draw("QUADS", 5, 5, 50, 8, 18, 17, 8, 48);

  /** A clip plane cuts all of it off, along an edge that runs through the centres of a row. */
  static final String CUT_OFF =
      "glEnable(GL_CLIP_PLANE0); glClipPlane(GL_CLIP_PLANE0, {0, -1, 0, 20.5})\n"
          + draw("TRIANGLES", 5, 20.5, 50, 20.5, 30, 40);

  static final String LETTER =
      "glPixelStorei(GL_UNPACK_ALIGNMENT, 1); glRasterPos2f(%s, 20.25); glBitmap(8, 5, 0, 0, 0, 0, ubyte{0x80, 0x80, 0xf8, 0x80, 0xff})\n";

  /** Levels 0 to 3 run from black to white, and the level of detail is 1. */
  static final String MIPMAP =
      """
      glBindTexture(GL_TEXTURE_2D, 1); glEnable(GL_TEXTURE_2D); glEnable(GL_TEXTURE_GEN_S)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xff000000} * 8)
      glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, 4, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xff555555} * 4)
      glTexImage2D(GL_TEXTURE_2D, 2, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xffaaaaaa} * 2)
      glTexImage2D(GL_TEXTURE_2D, 3, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xffffffff})
      glTexGenfv(GL_S, GL_EYE_PLANE, {0.25, 0, 0, 0})
      """;

  /** Red and green stripes, each 4 pixels wide. */
  static final String STRIPES =
      """
      glBindTexture(GL_TEXTURE_2D, 1); glEnable(GL_TEXTURE_2D); glEnable(GL_TEXTURE_GEN_S)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, uint{0xff0000ff, 0xff00ff00})
      glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)
      glTexGenfv(GL_S, GL_EYE_PLANE, {0.125, 0, 0, 0})
      """;

  /** One grey texel, which lies between two of the 32 values that its format asks for. */
  static final String FIVE_BITS =
      """
      glBindTexture(GL_TEXTURE_2D, 1); glEnable(GL_TEXTURE_2D)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB5, 1, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE, {130})
      """;

  static final String ANISOTROPIC =
      "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 8)\n";

  static final String OFFSCREEN =
      """
      glGenRenderbuffers(2, {1, 2}); glGenFramebuffers(1, {1}); glBindFramebuffer(GL_FRAMEBUFFER, 1)
      glBindRenderbuffer(GL_RENDERBUFFER, 1); glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 64, 64)
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)
      glBindRenderbuffer(GL_RENDERBUFFER, 2); glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 64, 64)
      glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT1, GL_RENDERBUFFER, 2)
      glDrawBuffers(2, {GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1}); glClear(GL_COLOR_BUFFER_BIT)
      """;

  static final String ONSCREEN = "glBindFramebuffer(GL_FRAMEBUFFER, 0)\n";

  private Scenes() {}

  static String blit(String rectangles, String filter) {
    return "glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0); glBlitFramebuffer(%s, GL_COLOR_BUFFER_BIT, %s)\n"
            .formatted(rectangles, filter)
        + ONSCREEN;
  }

  static String lodBias(double levels) {
    return "glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, " + levels + ")";
  }

  static String stripesMoved(double pixels) {
    return "glTexGenfv(GL_S, GL_EYE_PLANE, {0.125, 0, 0, " + pixels / 8 + "})";
  }
}
