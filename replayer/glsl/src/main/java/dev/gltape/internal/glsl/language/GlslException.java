package dev.gltape.internal.glsl.language;

import java.util.List;

/** Why a shader does not compile or a program does not link. The message is printable ASCII. */
public final class GlslException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MAX_MESSAGE = 400;

  /** Whose fault it is. */
  public enum Kind {
    /** The shader breaks a rule of the language. */
    INVALID,
    /** The shader may be valid, but needs something that this compiler lacks. */
    UNSUPPORTED,
    /** The shader exceeds one of the {@link Bounds}. */
    LIMIT
  }

  private final Kind kind;
  private final String place;
  private final String problem;

  private GlslException(Kind kind, String place, String problem) {
    this(kind, place, problem, "");
  }

  private GlslException(Kind kind, String place, String problem, String furtherLines) {
    super(place + "error: " + problem + furtherLines, null, false, false);
    this.kind = kind;
    this.place = place;
    this.problem = problem;
  }

  public static GlslException invalid(String problem) {
    return new GlslException(Kind.INVALID, "", printable(problem));
  }

  public static GlslException unsupported(String problem) {
    return new GlslException(Kind.UNSUPPORTED, "", printable(problem));
  }

  public static GlslException limit(String problem) {
    return new GlslException(Kind.LIMIT, "", printable(problem));
  }

  public Kind kind() {
    return kind;
  }

  /** This error at a line of a source string, unless it has a place already. */
  public GlslException at(int source, int line) {
    return place.isEmpty() ? new GlslException(kind, source + ":" + line + ": ", problem) : this;
  }

  /** This error with later ones after it in the message, each on a line of its own. */
  public GlslException followedBy(List<GlslException> later) {
    StringBuilder lines = new StringBuilder();
    later.forEach(error -> lines.append('\n').append(error.getMessage()));
    return new GlslException(kind, place, problem, lines.toString());
  }

  /** This error in a shader that may be valid under rules that the compiler does not have. */
  public GlslException perhapsNeeding(String feature) {
    return kind == Kind.INVALID
        ? new GlslException(
            Kind.UNSUPPORTED, place, problem + " (the shader asks for " + printable(feature) + ")")
        : this;
  }

  private static String printable(String text) {
    String start = text.length() > MAX_MESSAGE ? text.substring(0, MAX_MESSAGE) + "..." : text;
    return start.replaceAll("[^ -~]", "?");
  }
}
