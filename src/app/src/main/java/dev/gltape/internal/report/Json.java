package dev.gltape.internal.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;

/** How every command prints JSON. */
public final class Json {
  private Json() {}

  /** Indented, and ending in a line break. */
  public static String format(JsonElement json) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(json) + "\n";
  }
}
