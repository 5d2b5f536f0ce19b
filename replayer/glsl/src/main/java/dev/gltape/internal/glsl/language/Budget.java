package dev.gltape.internal.glsl.language;

/** A count that must stay within one of the {@link Bounds}. */
public final class Budget {
  private final int limit;
  private final String what;
  private long spent;

  /** {@code what} completes "more than 100 ...". */
  public Budget(int limit, String what) {
    this.limit = limit;
    this.what = what;
  }

  public static void check(long amount, int limit, String what) {
    if (amount > limit) {
      throw GlslException.limit("more than " + limit + " " + what);
    }
  }

  public void spend(int amount) {
    spent += amount;
    check(spent, limit, what);
  }

  /** Goes a level deeper, where the count is a depth. */
  public void enter() {
    spend(1);
  }

  public void leave() {
    spent--;
  }

  public int spent() {
    return (int) spent;
  }
}
