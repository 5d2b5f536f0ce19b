package dev.gltape.internal.spec.texture;

import dev.gltape.internal.spec.stage.Lookup;
import dev.gltape.internal.spec.stage.Sampler;

/** What a shader reads from a texture that is not complete: opaque black. */
enum IncompleteSampler implements Sampler {
  INSTANCE;

  @Override
  public void sample(Lookup lookup) {
    for (int lane = 0; lane < lookup.count; lane++) {
      fetch(0, 0, 0, 0, lookup, lane);
    }
  }

  @Override
  public void fetch(int i, int j, int k, int levelOrSample, Lookup lookup, int lane) {
    for (int c = 0; c < 4; c++) {
      lookup.result[c][lane] = c == 3 ? 1 : 0;
    }
  }

  @Override
  public int size(int level, int axis) {
    return 0;
  }

  @Override
  public boolean usesDetail() {
    return false;
  }

  @Override
  public boolean reads(Object texels) {
    return false;
  }
}
