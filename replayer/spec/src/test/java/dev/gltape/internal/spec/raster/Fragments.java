package dev.gltape.internal.spec.raster;

import java.util.ArrayList;
import java.util.List;

/** Collects what a rasterizer gives, one entry for each pixel or sample. */
final class Fragments implements FragmentSink {
  static final Box EVERYWHERE = new Box(-1024, -1024, 1024, 1024);

  record Fragment(int x, int y, int sample, float coverage) {
    Fragment moved(int dx, int dy) {
      return new Fragment(x + dx, y + dy, sample, coverage);
    }
  }

  final List<Fragment> all = new ArrayList<>();
  private final int samples;

  Fragments(int samples) {
    this.samples = samples;
  }

  double coverage() {
    return all.stream().mapToDouble(Fragment::coverage).sum() / samples;
  }

  @Override
  public void spans(int y, int left, int right, int leftAbove, int rightAbove) {
    for (int x = left; x < right; x++) {
      fragment(x, y, 0, 0, 1);
    }
    for (int x = leftAbove; x < rightAbove; x++) {
      fragment(x, y + 1, 0, 0, 1);
    }
  }

  @Override
  public void quad(int x, int y, long covered) {
    for (int pixel = 0; pixel < 4; pixel++) {
      for (int sample = 0; sample < samples; sample++) {
        if (((covered >>> (pixel * SAMPLE_BITS + sample)) & 1) != 0) {
          all.add(new Fragment(x + pixel % 2, y + pixel / 2, sample, 1));
        }
      }
    }
  }

  @Override
  public void fragment(int x, int y, float shiftX, float shiftY, float coverage) {
    all.add(new Fragment(x, y, 0, coverage));
  }
}
