package dev.gltape.internal.rules;

import dev.gltape.internal.table.Attributes;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;

/** What one context's version, profile and extensions let it do. */
public final class ContextFeatures {
  private final boolean es;
  private final boolean core;
  private final int version;
  private final Set<String> extensions;
  private final EnumSet<Feature> features = EnumSet.noneOf(Feature.class);

  /**
   * Takes the context as the driver made it, not as it was asked for.
   *
   * @param versionString {@code GL_VERSION}
   * @param core whether deprecated features are absent: a core or forward-compatible context
   * @param extensions names with their {@code GL_} prefix
   */
  public ContextFeatures(String versionString, boolean core, Collection<String> extensions) {
    this.es = versionString.startsWith("OpenGL ES");
    this.core = core;
    this.version = version(versionString);
    this.extensions = Set.copyOf(extensions);
    for (Feature feature : Feature.values()) {
      if (has(feature.availability())) {
        features.add(feature);
      }
    }
  }

  /** The first {@code MAJOR.MINOR} in a text, as 10 * major + minor; 0 when there is none. */
  public static int version(String text) {
    int dot = text.indexOf('.');
    if (dot < 1 || dot + 1 == text.length()) {
      return 0;
    }
    int major = Character.digit(text.charAt(dot - 1), 10);
    int minor = Character.digit(text.charAt(dot + 1), 10);
    return major < 0 || minor < 0 ? 0 : 10 * major + minor;
  }

  /** 10 * major + minor. */
  public int version() {
    return version;
  }

  public boolean isEs() {
    return es;
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Whether the context has a command or constant with these attributes. */
  public boolean has(Attributes availability) {
    if (core && !es && availability.has("compat")) {
      return false;
    }
    String first = availability.get(!es ? "gl" : version < 20 ? "es1" : "es");
    if (first != null && version >= version(first)) {
      return true;
    }
    for (String extension : availability.list("ext")) {
      if (extensions.contains("GL_".concat(extension))) {
        return true;
      }
    }
    return false;
  }
}
