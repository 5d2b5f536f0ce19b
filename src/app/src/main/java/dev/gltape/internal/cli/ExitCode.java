package dev.gltape.internal.cli;

/** The exit codes that scripts rely on. */
public final class ExitCode {
  public static final int FINE = 0;
  public static final int DIFFERENT = 1;
  public static final int BAD_INPUT = 2;
  public static final int TARGET_FAILED = 3;

  private ExitCode() {}
}
