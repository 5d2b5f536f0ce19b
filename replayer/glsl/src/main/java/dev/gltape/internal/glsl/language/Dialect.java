package dev.gltape.internal.glsl.language;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The language of one shader: its stage, version, profile and enabled extensions.
 *
 * <p>{@link Condition}s name its traits: the stage; each version up to its own ({@code 120}, {@code
 * es300}); {@code compatibility}; and each enabled extension without {@code GL_}.
 */
public final class Dialect {
  /** The newest desktop version that is covered in full. */
  public static final int NEWEST_COMPLETE = 330;

  private static final int NEWEST_COMPLETE_ES = 300;
  private static final List<Integer> VERSIONS =
      List.of(110, 120, 130, 140, 150, 330, 400, 410, 420, 430, 440, 450, 460);
  private static final List<Integer> ES_VERSIONS = List.of(100, 300, 310, 320);
  private static final List<String> EXTENSIONS =
      List.of(
          "GL_ARB_draw_buffers",
          "GL_ARB_draw_instanced",
          "GL_ARB_explicit_attrib_location",
          "GL_ARB_explicit_uniform_location",
          "GL_ARB_fragment_coord_conventions",
          "GL_ARB_separate_shader_objects",
          "GL_ARB_shader_bit_encoding",
          "GL_ARB_shader_texture_lod",
          "GL_ARB_shading_language_420pack",
          "GL_ARB_shading_language_packing",
          "GL_ARB_texture_multisample",
          "GL_ARB_texture_rectangle",
          "GL_ARB_uniform_buffer_object",
          "GL_EXT_texture_array");
  private static final List<String> ES_100_EXTENSIONS =
      List.of(
          "GL_EXT_draw_buffers",
          "GL_EXT_frag_depth",
          "GL_EXT_shader_texture_lod",
          "GL_EXT_shadow_samplers",
          "GL_OES_standard_derivatives",
          "GL_OES_texture_3D");

  private final Stage stage;
  private final int version;
  private final boolean es;
  private final boolean compatibility;
  private final Set<String> traits = new HashSet<>();
  private boolean outputsInvariant;

  private Dialect(Stage stage, int version, boolean es, boolean compatibility) {
    this.stage = stage;
    this.version = version;
    this.es = es;
    this.compatibility = compatibility;
    traits.add(stage.toString());
    for (int known : es ? ES_VERSIONS : VERSIONS) {
      if (known <= version) {
        traits.add((es ? "es" : "") + known);
      }
    }
    if (compatibility) {
      traits.add("compatibility");
    }
    if (!es) {
      // That extension's specification has it on from the start.
      enable("GL_ARB_texture_rectangle", true);
    }
  }

  /** The dialect of a shader without a #version directive. */
  public static Dialect initial(Stage stage, Environment.Api api) {
    return of(stage, api, api == Environment.Api.ES ? 100 : 110, "");
  }

  /** The dialect that a #version directive names; {@code profile} is empty if it names none. */
  public static Dialect of(Stage stage, Environment.Api api, int version, String profile) {
    boolean es = version == 100 || profile.equals("es");
    boolean known =
        switch (profile) {
          case "" -> es || VERSIONS.contains(version);
          case "es" -> version != 100 && ES_VERSIONS.contains(version);
          case "core", "compatibility" -> version >= 150 && VERSIONS.contains(version);
          default -> false;
        };
    String directive = ("#version " + version + " " + profile).trim();
    if (!known) {
      throw GlslException.invalid("'" + directive + "' names no version of GLSL");
    }
    boolean asksCompatibility = profile.equals("compatibility");
    if (api == Environment.Api.ES ? !es : api == Environment.Api.CORE && asksCompatibility) {
      throw GlslException.invalid("'" + directive + "' does not suit this context's profile");
    }
    boolean legacy = version < 140 || (version == 140 && api == Environment.Api.COMPATIBILITY);
    return new Dialect(stage, version, es, !es && (legacy || asksCompatibility));
  }

  public Stage stage() {
    return stage;
  }

  public int version() {
    return version;
  }

  public boolean isEs() {
    return es;
  }

  public boolean isCompatibility() {
    return compatibility;
  }

  /** Whether every rule of this version is known, so that an error is surely the shader's. */
  public boolean isComplete() {
    return version <= (es ? NEWEST_COMPLETE_ES : NEWEST_COMPLETE);
  }

  /** The extensions that a shader of this version may enable. */
  public List<String> extensions() {
    if (es) {
      return version == 100 ? ES_100_EXTENSIONS : List.of();
    }
    return EXTENSIONS;
  }

  public void enable(String extension, boolean enabled) {
    String trait = extension.substring("GL_".length());
    if (enabled) {
      traits.add(trait);
    } else {
      traits.remove(trait);
    }
  }

  /** Obeys "#pragma STDGL invariant(all)". */
  public void makeOutputsInvariant() {
    if (es && version >= 300 && stage == Stage.FRAGMENT) {
      throw GlslException.invalid("a fragment shader of " + this + " cannot be all invariant");
    }
    outputsInvariant = true;
  }

  public boolean hasInvariantOutputs() {
    return outputsInvariant;
  }

  public boolean meets(Condition condition) {
    return condition.holds(traits);
  }

  public boolean has(Feature feature) {
    return meets(feature.condition());
  }

  public void require(Feature feature) {
    if (!has(feature)) {
      throw GlslException.invalid(this + " has no " + feature.description());
    }
  }

  @Override
  public String toString() {
    return (es ? "GLSL ES " : "GLSL ") + version / 100 + "." + version / 10 % 10 + "0";
  }
}
