package dev.gltape.internal.library;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands behind one target of a run. Expectations belong to it and not to the target's name,
 * since {@code gpu} is another device on each machine.
 *
 * @param name its column's heading: the key, with a number if the run has that key twice
 * @param key its folder of expectations, such as {@code llvmpipe}
 * @param target as the user wrote it
 * @param description the renderer and version, for people
 */
public record Device(String name, String key, String target, String description) {
  private static final int MAX_KEY = 64;
  private static final Pattern ZINK = Pattern.compile("zink[^(]*\\((.*)");

  boolean isCalled(Glob pattern) {
    return pattern.matches(key) || pattern.matches(target.toLowerCase(Locale.ROOT));
  }

  /** A renderer string without the versions and buses that change while the device does not. */
  static String keyOfRenderer(String renderer) {
    String name = renderer.toLowerCase(Locale.ROOT).replaceAll("\\((r|tm)\\)", "");
    Matcher layered = ZINK.matcher(name);
    if (layered.matches()) {
      name = "zink " + layered.group(1);
    }
    return slug(name.startsWith("angle") ? name : name.split("[(/]", 2)[0]);
  }

  /** Safe as a file's name on any system. */
  static String slug(String text) {
    String slug = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    slug = slug.substring(0, Math.min(slug.length(), MAX_KEY)).replaceAll("^-|-$", "");
    return slug.isEmpty() ? "unnamed" : slug;
  }
}
