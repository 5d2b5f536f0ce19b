package dev.gltape.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One variable or limit that {@code glGet} returns.
 *
 * @param name with its {@code GL_} prefix
 * @param initial one value per component; NaN where the device or the surface decides
 * @param attributes the facts of docs/state-table.md
 */
public record StateVariable(
    String name, int pname, Type type, List<Double> initial, Attributes attributes) {

  /** How values convert between the {@code glGet} commands. */
  public enum Type {
    BOOLEAN,
    INT,
    ENUM,
    /** Bits, held as a signed 32-bit integer. */
    MASK,
    FLOAT,
    /** A float that integer queries map from -1..1 onto the whole range of an int. */
    COLOR;

    /** Whether {@code glGetFloatv} rather than {@code glGetIntegerv} returns it without loss. */
    public boolean isFloatingPoint() {
      return this == FLOAT || this == COLOR;
    }
  }

  /** The kinds of context. A forward-compatible one counts as core. */
  public enum Api {
    COMPAT,
    CORE,
    ES;

    /** Whether a row of any table, with these attributes, is part of this version of the API. */
    public boolean has(Attributes row, int major, int minor) {
      String since = row.get(this != ES ? "gl" : major == 1 ? "es1" : "es");
      return since != null
          && !(this == CORE && row.has("compat"))
          && 10 * (since.charAt(0) - '0') + (since.charAt(2) - '0') <= 10 * major + minor;
    }
  }

  public int count() {
    return initial.size();
  }

  /** Whether a context of this version answers a query for it without an error. */
  public boolean isAvailable(Api api, int major, int minor) {
    return api.has(attributes, major, minor);
  }

  /** Whether it is a constant of the device. */
  public boolean isLimit() {
    return attributes.has("limit");
  }

  /** Whether it describes the bound framebuffer's format, as {@code GL_RED_BITS} does. */
  public boolean describesFramebuffer() {
    return attributes.has("framebuffer");
  }

  /** Whether it is state that a program sets and a snapshot holds. */
  public boolean isProgramState() {
    return !isLimit()
        && !describesFramebuffer()
        && !attributes.has("identity")
        && !attributes.has("derived");
  }

  /** Whether {@code glEnable} sets it. */
  public boolean isCapability() {
    return attributes.has("enable");
  }

  /** Whether each texture unit has its own, of which a query gives the active unit's. */
  public boolean isPerTextureUnit() {
    return attributes.has("unit");
  }

  /** The attribute groups that save it, such as {@code LINE} for {@code GL_LINE_BIT}. */
  public List<String> attributeGroups() {
    return attributes.list("attrib");
  }

  /** The kind of object that it names, as in the API table. */
  public @Nullable String kind() {
    return attributes.get("kind");
  }
}
