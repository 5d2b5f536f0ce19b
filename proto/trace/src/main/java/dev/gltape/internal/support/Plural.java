package dev.gltape.internal.support;

/** Counts things in messages. */
public final class Plural {
  private Plural() {}

  /** "1 frame", "2 frames". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
