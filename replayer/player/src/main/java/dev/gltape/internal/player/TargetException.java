package dev.gltape.internal.player;

import dev.gltape.internal.schema.Failure;

/** A target could not do what was asked. The player adds the call's number and name. */
public final class TargetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Failure.Kind kind;

  public TargetException(Failure.Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public static TargetException unsupported(String what) {
    return new TargetException(Failure.Kind.UNSUPPORTED, what);
  }

  public static TargetException badTrace(String why) {
    return new TargetException(Failure.Kind.BAD_TRACE, why);
  }

  public static TargetException unavailable(String why) {
    return new TargetException(Failure.Kind.UNAVAILABLE, why);
  }

  public static TargetException noDevice(String why) {
    return new TargetException(Failure.Kind.NO_DEVICE, why);
  }

  public static TargetException limit(String which) {
    return new TargetException(Failure.Kind.LIMIT, which);
  }

  public Failure.Kind kind() {
    return kind;
  }
}
