package dev.gltape.internal.spec.call;

/** A corner in an image. An axis that the command lacks is 0. */
public record Offset(int x, int y, int z) {
  public static final Offset ORIGIN = new Offset(0, 0, 0);
}
