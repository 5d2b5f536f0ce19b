package dev.gltape.internal.spec.raster;

/** Receives the fragments of a primitive. */
public interface FragmentSink {
  /** The bits that each pixel has in a quad's samples. */
  int SAMPLE_BITS = SamplePattern.MAX_SAMPLES;

  /** Whole pixels in the even row y and the row above it, each from a left up to a right. */
  void spans(int y, int left, int right, int leftAbove, int rightAbove);

  /** The covered samples of (x, y), (x+1, y), (x, y+1) and (x+1, y+1), from the low bits up. */
  void quad(int x, int y, long samples);

  /** One pixel, whose data is that of a point so far from its centre. */
  void fragment(int x, int y, float shiftX, float shiftY, float coverage);
}
