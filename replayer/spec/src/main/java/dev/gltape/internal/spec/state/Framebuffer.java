package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.FragmentBatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A framebuffer object or, with the name 0, a context's view of its surface. */
public final class Framebuffer extends GlObject {
  public static final int COLOR_POINTS = FragmentBatch.DRAW_BUFFERS;
  public static final int DEPTH = COLOR_POINTS;
  public static final int STENCIL = DEPTH + 1;

  /** The colour attachments, then {@link #DEPTH} and {@link #STENCIL}. */
  public final @Nullable Attachment[] attachments = new Attachment[STENCIL + 1];

  public final int[] drawBuffers = new int[COLOR_POINTS];
  public int readBuffer;

  /** Only the default framebuffer has one. */
  public @Nullable Drawable drawable;

  public Framebuffer(int name) {
    super(name);
    if (name != 0) {
      drawBuffers[0] = GL_COLOR_ATTACHMENT0;
      readBuffer = GL_COLOR_ATTACHMENT0;
    }
  }

  /**
   * The image at an attachment point. The default framebuffer's first colour is its back buffer.
   */
  public @Nullable Plane plane(int point) {
    if (drawable == null) {
      Attachment attachment = attachments[point];
      return attachment == null ? null : attachment.plane();
    }
    Plane plane = point == 0 ? drawable.back : drawable.depthStencil;
    return plane != null && (point == 0 || point >= DEPTH) && fits(plane.format(), point)
        ? plane
        : null;
  }

  /** The images that a draw buffer or read buffer selects: two for {@code GL_FRONT_AND_BACK}. */
  public List<Plane> colorPlanes(int buffer) {
    if (drawable == null) {
      int point = buffer - GL_COLOR_ATTACHMENT0;
      Plane plane = point >= 0 && point < COLOR_POINTS ? plane(point) : null;
      return plane == null ? List.of() : List.of(plane);
    }
    return switch (buffer) {
      case GL_FRONT, GL_FRONT_LEFT -> List.of(drawable.front);
      case GL_BACK, GL_BACK_LEFT -> List.of(drawable.back);
      case GL_FRONT_AND_BACK, GL_LEFT ->
          drawable.surface.getSingleBuffered()
              ? List.of(drawable.front)
              : List.of(drawable.front, drawable.back);
      default -> List.of();
    };
  }

  public @Nullable Plane readPlane() {
    List<Plane> planes = colorPlanes(readBuffer);
    return planes.isEmpty() ? null : planes.get(0);
  }

  /** Every image that it has. */
  public List<Plane> planes() {
    List<Plane> planes = new ArrayList<>();
    for (int point = 0; point <= STENCIL; point++) {
      Plane plane = plane(point);
      if (plane != null) {
        planes.add(plane);
      }
    }
    return planes;
  }

  /** The pixels that all its images have. */
  public Box bounds() {
    Box bounds = null;
    for (Plane plane : planes()) {
      Box box = new Box(0, 0, plane.texels().width, plane.texels().height);
      bounds = bounds == null ? box : bounds.intersect(box);
    }
    return bounds == null ? Box.EMPTY : bounds;
  }

  /** Whether no colour buffer can hold a value outside 0..1, integers aside. */
  boolean hasOnlyUnsignedColors() {
    for (int point = 0; point < COLOR_POINTS; point++) {
      Plane plane = plane(point);
      if (plane != null
          && plane.format().kind != Format.Kind.UNORM
          && !plane.format().isInteger()) {
        return false;
      }
    }
    return true;
  }

  /** 1 when not multisampled. */
  public int samples() {
    List<Plane> planes = planes();
    return planes.isEmpty() ? 1 : planes.get(0).texels().samples;
  }

  public int status() {
    if (name == 0) {
      return drawable == null ? GL_FRAMEBUFFER_UNDEFINED : GL_FRAMEBUFFER_COMPLETE;
    }
    int samples = 0;
    for (int point = 0; point <= STENCIL; point++) {
      if (attachments[point] == null) {
        continue;
      }
      Plane plane = plane(point);
      if (plane == null || plane.texels().words.length == 0 || !fits(plane.format(), point)) {
        return GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
      }
      Texels texels = plane.texels();
      if (samples != 0 && samples != texels.samples) {
        return GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
      }
      samples = texels.samples;
    }
    return samples == 0 ? GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT : GL_FRAMEBUFFER_COMPLETE;
  }

  /** Returns itself, or raises the error of using an incomplete framebuffer. */
  public Framebuffer complete() {
    GlError.check(status() == GL_FRAMEBUFFER_COMPLETE, GL_INVALID_FRAMEBUFFER_OPERATION);
    return this;
  }

  public void detach(GlObject object) {
    for (int point = 0; point <= STENCIL; point++) {
      Attachment attachment = attachments[point];
      if (attachment != null && attachment.object() == object) {
        attachments[point] = null;
      }
    }
  }

  private static boolean fits(Format format, int point) {
    return switch (point) {
      case DEPTH -> format.depthBits > 0;
      case STENCIL -> format.stencilBits > 0;
      default -> format.isColorRenderable();
    };
  }
}
