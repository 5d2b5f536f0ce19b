package dev.gltape.internal.spec.commands;

import static dev.gltape.internal.gl.GL.GL_INVALID_VALUE;
import static dev.gltape.internal.gl.GL.GL_RENDERBUFFER;
import static dev.gltape.internal.spec.call.GlError.checkEnum;
import static dev.gltape.internal.spec.call.GlError.checkOperation;
import static dev.gltape.internal.spec.call.GlError.checkValue;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Gl;
import dev.gltape.internal.spec.call.GlError;
import dev.gltape.internal.spec.call.NotCompiled;
import dev.gltape.internal.spec.image.Reinterpretation;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Texture;
import dev.gltape.internal.spec.state.TextureTarget;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** glCopyImageSubData: the bits of texels, from one texture or renderbuffer to another. */
@NotCompiled
final class ImageCopies {
  private static final int SOURCE_SLOT = 0;
  private static final int TARGET_SLOT = 6;
  private static final int SIZE_SLOT = 12;

  /** One side of a copy: for each slice its image, and the corner within those. */
  private record Region(List<Slice> slices, int x) {}

  /** A face or a layer. A layer of a one-dimensional array is a row. */
  private record Slice(Texels texels, int y, int z) {}

  private ImageCopies() {}

  @Gl("glCopyImageSubData{,NV}")
  static void copy(GlContext gl, Call call) {
    Extent size =
        new Extent(
            call.intValue(SIZE_SLOT),
            call.intValue(SIZE_SLOT + 1),
            call.intValue(SIZE_SLOT + 2),
            3);
    checkValue(!size.isNegative());
    Region source = region(gl, call, SOURCE_SLOT, size);
    Region target = region(gl, call, TARGET_SLOT, size);
    gl.finish();
    for (int slice = 0; slice < size.depth(); slice++) {
      copy(source.slices().get(slice), source.x(), target.slices().get(slice), target.x(), size);
    }
  }

  private static void copy(Slice source, int sourceX, Slice target, int targetX, Extent size) {
    Texels from = source.texels();
    Texels to = target.texels();
    checkOperation(from.samples == to.samples);
    Consumer<double[]> reinterpret = Reinterpretation.between(from.format, to.format);
    double[] texel = new double[4];
    for (int row = 0; row < size.height(); row++) {
      int first = from.index(sourceX, source.y() + row, source.z());
      int firstTarget = to.index(targetX, target.y() + row, target.z());
      for (int i = 0; i < size.width() * from.samples; i++) {
        from.get(first + i, texel, 0);
        reinterpret.accept(texel);
        to.set(firstTarget + i, texel, 0);
      }
    }
  }

  private static Region region(GlContext gl, Call call, int slot, Extent size) {
    int name = call.intValue(slot);
    int level = call.intValue(slot + 2);
    int x = call.intValue(slot + 3);
    int y = call.intValue(slot + 4);
    int z = call.intValue(slot + 5);
    TextureTarget kind = TextureTarget.find(call.intValue(slot + 1));
    checkEnum(
        kind == null ? call.intValue(slot + 1) == GL_RENDERBUFFER : kind != TextureTarget.BUFFER);
    checkValue(x >= 0 && y >= 0 && z >= 0);
    boolean faces = kind == TextureTarget.CUBE_MAP;
    boolean rows = kind == TextureTarget.ONE_D_ARRAY;
    List<Slice> slices = new ArrayList<>();
    for (long slice = z; slices.size() < size.depth(); slice++) {
      checkValue(!faces || slice < 6);
      Texels texels = image(gl, kind, name, faces ? (int) slice : 0, level);
      checkValue(
          size.width() <= texels.width - x
              && size.height() <= (rows ? 1 : texels.height) - y
              && (faces || slice < (rows ? texels.height : texels.depth)));
      slices.add(new Slice(texels, rows ? (int) slice : y, faces || rows ? 0 : (int) slice));
    }
    return new Region(slices, x);
  }

  private static Texels image(
      GlContext gl, @Nullable TextureTarget kind, int name, int face, int level) {
    if (kind == null) {
      checkValue(level == 0);
      return GlError.present(gl.shared.renderbuffers.find(name), GL_INVALID_VALUE).texels;
    }
    Texture texture = GlError.present(gl.shared.textures.find(name), GL_INVALID_VALUE);
    checkEnum(texture.target == kind);
    Texels texels = GlError.present(texture.image(face, level), GL_INVALID_VALUE).texels;
    if (texels.format.isCompressed()) {
      throw TargetException.unsupported("copying compressed images is not supported");
    }
    return texels;
  }
}
