package dev.gltape.internal.spec.raster;

/** A line stipple. */
public record Stipple(int pattern, int repeat) {
  public static final Stipple SOLID = new Stipple(0xFFFF, 1);

  public boolean isSolid() {
    return pattern == 0xFFFF;
  }

  public boolean keeps(int counter) {
    return isSolid() || ((pattern >>> ((counter / repeat) & 15)) & 1) != 0;
  }

  public int advance(int counter, int steps) {
    return (counter + steps) % (16 * repeat);
  }
}
