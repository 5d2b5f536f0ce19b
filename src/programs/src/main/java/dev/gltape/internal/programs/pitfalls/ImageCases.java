package dev.gltape.internal.programs.pitfalls;

import static dev.gltape.internal.programs.pitfalls.Stage.BLACK;
import static dev.gltape.internal.programs.pitfalls.Stage.BLUE;
import static dev.gltape.internal.programs.pitfalls.Stage.GREEN;
import static dev.gltape.internal.programs.pitfalls.Stage.RED;
import static dev.gltape.internal.programs.pitfalls.Stage.SIZE;
import static dev.gltape.internal.programs.pitfalls.Stage.beforeUnreadablePage;
import static dev.gltape.internal.programs.pitfalls.Stage.expect;
import static org.lwjgl.opengl.EXTTextureCompressionS3TC.GL_COMPRESSED_RGB_S3TC_DXT1_EXT;
import static org.lwjgl.opengl.GL11.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL11.GL_FLOAT;
import static org.lwjgl.opengl.GL11.GL_NEAREST;
import static org.lwjgl.opengl.GL11.GL_QUADS;
import static org.lwjgl.opengl.GL11.GL_RGB;
import static org.lwjgl.opengl.GL11.GL_RGB8;
import static org.lwjgl.opengl.GL11.GL_RGBA;
import static org.lwjgl.opengl.GL11.GL_RGBA8;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL11.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL11.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL11.GL_UNPACK_ROW_LENGTH;
import static org.lwjgl.opengl.GL11.GL_UNPACK_SKIP_PIXELS;
import static org.lwjgl.opengl.GL11.GL_UNPACK_SKIP_ROWS;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL11.GL_UNSIGNED_SHORT;
import static org.lwjgl.opengl.GL11.glBegin;
import static org.lwjgl.opengl.GL11.glBindTexture;
import static org.lwjgl.opengl.GL11.glClear;
import static org.lwjgl.opengl.GL11.glClearColor;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glEnable;
import static org.lwjgl.opengl.GL11.glEnd;
import static org.lwjgl.opengl.GL11.glGenTextures;
import static org.lwjgl.opengl.GL11.glGetTexImage;
import static org.lwjgl.opengl.GL11.glLoadIdentity;
import static org.lwjgl.opengl.GL11.glLoadMatrixd;
import static org.lwjgl.opengl.GL11.glPixelStorei;
import static org.lwjgl.opengl.GL11.glReadPixels;
import static org.lwjgl.opengl.GL11.glTexCoord3f;
import static org.lwjgl.opengl.GL11.glTexImage2D;
import static org.lwjgl.opengl.GL11.glTexParameteri;
import static org.lwjgl.opengl.GL11.glVertex2i;
import static org.lwjgl.opengl.GL11.nglBitmap;
import static org.lwjgl.opengl.GL12.GL_TEXTURE_3D;
import static org.lwjgl.opengl.GL12.GL_UNPACK_IMAGE_HEIGHT;
import static org.lwjgl.opengl.GL12.GL_UNPACK_SKIP_IMAGES;
import static org.lwjgl.opengl.GL12.glTexImage3D;
import static org.lwjgl.opengl.GL13.nglCompressedTexImage2D;
import static org.lwjgl.opengl.GL14.glWindowPos2i;
import static org.lwjgl.opengl.GL15.GL_STREAM_COPY;
import static org.lwjgl.opengl.GL15.glBindBuffer;
import static org.lwjgl.opengl.GL15.glBufferData;
import static org.lwjgl.opengl.GL15.glGenBuffers;
import static org.lwjgl.opengl.GL21.GL_PIXEL_PACK_BUFFER;
import static org.lwjgl.opengl.GL21.GL_PIXEL_UNPACK_BUFFER;
import static org.lwjgl.opengl.GL42.GL_UNPACK_COMPRESSED_BLOCK_HEIGHT;
import static org.lwjgl.opengl.GL42.GL_UNPACK_COMPRESSED_BLOCK_SIZE;
import static org.lwjgl.opengl.GL42.GL_UNPACK_COMPRESSED_BLOCK_WIDTH;
import static org.lwjgl.system.MemoryUtil.memAddress;

import java.nio.ByteBuffer;

/** Images whose size depends on the pixel storage modes. Each ends at an unreadable page. */
final class ImageCases {
  private ImageCases() {}

  static void play(Stage stage) {
    stage.play("row length, skips and alignment", RED, GREEN, ImageCases::skippedRows);
    stage.play("3D image", GREEN, BLUE, ImageCases::skippedImages);
    stage.play("bitmap", BLACK, RED, ImageCases::bitmap);
    stage.play("compressed image", RED, BLUE, ImageCases::compressed);
    stage.play("pack and unpack buffers", BLUE, GREEN, ImageCases::pixelBuffers);
    stage.play("Java arrays", GREEN, RED, ImageCases::javaArrays);
  }

  private static void skippedRows() {
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    // Rows are 16 bytes apart, and the second of the image's two ends after its fourth pixel.
    ByteBuffer image = beforeUnreadablePage(2 * 16 + 4 * 3);
    for (int row = 1; row <= 2; row++) {
      image.put(16 * row + 6, (byte) 255).put(16 * row + 10, (byte) 255);
    }
    bindTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 2, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    cover();
  }

  private static void skippedImages() {
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 3);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    // Images are three rows of 8 bytes apart; the one that is drawn is the third.
    ByteBuffer image = beforeUnreadablePage(2 * 24 + 6);
    image.put(48 + 1, (byte) 255).put(48 + 5, (byte) 255);
    bindTexture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB8, 2, 1, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, image);
    cover();
  }

  private static void bitmap() {
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 70);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 8);
    // Rows are 12 bytes apart, and each is read as far as its fifth.
    ByteBuffer bits = beforeUnreadablePage(12 * (SIZE - 1) + 5);
    for (int row = 0; row < SIZE; row++) {
      bits.putShort(12 * row + 3, (short) -1);
    }
    glColor3f(1, 0, 0);
    glWindowPos2i(0, 0);
    nglBitmap(SIZE, SIZE, 0, 0, 0, 0, memAddress(bits));
  }

  private static void compressed() {
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_SIZE, 8);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_WIDTH, 4);
    glPixelStorei(GL_UNPACK_COMPRESSED_BLOCK_HEIGHT, 4);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 16);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 4);
    // The two blocks follow a row of four and one more. Each is all of its first 5:6:5 colour.
    ByteBuffer blocks = beforeUnreadablePage(7 * 8);
    blocks.putShort(5 * 8, (short) 0xf800).putShort(6 * 8, (short) 0x001f);
    bindTexture(GL_TEXTURE_2D);
    nglCompressedTexImage2D(
        GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 8, 4, 0, 16, memAddress(blocks));
    cover();
  }

  private static void pixelBuffers() {
    int buffer = glGenBuffers();
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    glBufferData(GL_PIXEL_PACK_BUFFER, new int[] {0, 0, 0, 0xff00ff00}, GL_STREAM_COPY);
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, 8L);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    bindTexture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, 8L);
    cover();
  }

  private static void javaArrays() {
    bindTexture(GL_TEXTURE_2D);
    glTexImage2D(
        GL_TEXTURE_2D, 0, GL_RGB8, 2, 1, 0, GL_RGB, GL_FLOAT, new float[] {1, 0, 0, 0, 1, 0});
    short[] texels = new short[8];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_SHORT, texels);
    expect("a texel", texels[5], -1);
    glLoadMatrixd(new double[] {-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    cover();
    glLoadIdentity();
  }

  static void bindTexture(int target) {
    glBindTexture(target, glGenTextures());
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(target);
  }

  /** Stretches the texture, or the last of its two slices, over the frame. */
  static void cover() {
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
      int s = (corner + 1) / 2 % 2;
      int t = corner / 2;
      glTexCoord3f(s, t, 0.75f);
      glVertex2i(2 * s - 1, 2 * t - 1);
    }
    glEnd();
  }
}
