package dev.gltape.internal.spec.texture;

import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.state.TextureImage;
import dev.gltape.internal.spec.state.TextureTarget;

/** A texture image as sampling addresses it: (0, 0, 0) is the first texel inside the border. */
final class Level {
  final Texels texels;
  final int width;
  final int height;
  final int depth;
  final int border;
  private final int borderY;
  private final int borderZ;

  Level(TextureImage image, TextureTarget target) {
    texels = image.texels;
    width = image.innerSize(target, 0);
    height = image.innerSize(target, 1);
    depth = image.innerSize(target, 2);
    border = image.border;
    borderY = image.border(target, 1);
    borderZ = image.border(target, 2);
  }

  int size(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** The texel's position in the storage, or -1 when it lies outside the image and its border. */
  int index(int i, int j, int k) {
    int x = i + border;
    int y = j + borderY;
    int z = k + borderZ;
    boolean inside = (x | y | z) >= 0 && x < texels.width && y < texels.height && z < texels.depth;
    return inside ? texels.index(x, y, z) : -1;
  }
}
