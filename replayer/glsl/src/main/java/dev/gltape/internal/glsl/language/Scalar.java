package dev.gltape.internal.glsl.language;

/** The type of one component. */
public enum Scalar {
  FLOAT("float", ""),
  INT("int", "i"),
  UINT("uint", "u"),
  BOOL("bool", "b");

  private final String keyword;
  private final String prefix;

  Scalar(String keyword, String prefix) {
    this.keyword = keyword;
    this.prefix = prefix;
  }

  public boolean isInteger() {
    return this == INT || this == UINT;
  }

  /** What stands before "vec" and "sampler". */
  public String prefix() {
    return prefix;
  }

  @Override
  public String toString() {
    return keyword;
  }
}
