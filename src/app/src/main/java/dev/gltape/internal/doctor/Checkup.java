package dev.gltape.internal.doctor;

/**
 * What became of trying one thing.
 *
 * @param detail what was found or, if it does not work, why not
 * @param remedy what to do about it; empty if it works
 */
public record Checkup(String subject, String detail, String remedy) {
  static Checkup working(String subject, String detail) {
    return new Checkup(subject, detail, "");
  }

  public boolean works() {
    return remedy.isEmpty();
  }
}
