package dev.gltape.internal.glsl.language;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The parts of the grammar and of the type rules that only some dialects have. */
public enum Feature {
  ARRAY_VALUES("array constructors, assignment or comparison", "120 es300"),
  ARRAY_TYPES("array sizes after a type", "120 es100"),
  ATTRIBUTE_ARRAYS("arrays of vertex inputs", "150"),
  ATTRIBUTE_LOCATIONS("location qualifier", "330 es300 ARB_explicit_attrib_location"),
  BINDINGS("binding qualifier", "420 es310 ARB_shading_language_420pack"),
  BRACE_INITIALIZERS("initializer lists", "420 ARB_shading_language_420pack"),
  CENTROID("centroid qualifier", "120 es300"),
  CONSTANT_CALLS("built-in functions in constant expressions", "120 es100"),
  DYNAMIC_BLOCK_INDEX("variable indices into arrays of uniform blocks", "400 es320"),
  DYNAMIC_SAMPLER_INDEX("variable indices into sampler arrays", "!130&!es300 400 es320"),
  EMBEDDED_STRUCTS("structure definitions within structures", "110&!120"),
  FLOAT_SUFFIX("suffix on floating-point literals", "120 es300"),
  FRAGMENT_ORIGIN("gl_FragCoord layout", "150 ARB_fragment_coord_conventions"),
  FREE_QUALIFIER_ORDER("qualifiers in this order", "420 es310 ARB_shading_language_420pack"),
  IMPLICIT_CONVERSIONS("implicit conversions", "120"),
  INTEGERS("unsigned integers, bit operators or %", "130 es300"),
  INTERPOLATION("interpolation qualifiers", "130 es300"),
  INVARIANT("invariant qualifier", "120 es100"),
  IN_OUT_BLOCKS("in and out blocks", "150 es320"),
  IN_OUT_GLOBALS("global in and out variables", "130 es300 ARB_explicit_attrib_location"),
  LAYOUT(
      "layout qualifiers",
      "140 es300 ARB_explicit_attrib_location ARB_fragment_coord_conventions"
          + " ARB_uniform_buffer_object ARB_shading_language_420pack"
          + " ARB_separate_shader_objects ARB_explicit_uniform_location"),
  LOCAL_PROTOTYPES("function declarations within functions", "110&!120"),
  MATRIX_FROM_MATRIX("matrix constructors that take a matrix", "120 es100"),
  MEMBER_OFFSETS("offset qualifier", "440"),
  PRECISION("precision qualifiers", "130 es100"),
  RETURN_CONVERSIONS("conversion of return values", "420 ARB_shading_language_420pack"),
  RUN_TIME_CONSTANTS(
      "const variables with variable initializers", "420 ARB_shading_language_420pack"),
  SCALAR_SWIZZLES("swizzles of scalars", "420 ARB_shading_language_420pack"),
  SEPARATE_FUNCTION_NAMES("variables and functions of one name", "110&!120"),
  STRUCT_VARYINGS("structures as inputs or outputs", "150 es300"),
  SWITCH("switch statement", "130 es300"),
  UNIFORM_BLOCKS("uniform blocks", "140 es300 ARB_uniform_buffer_object"),
  UNIFORM_INITIALIZERS("uniform initializers", "120"),
  UNIFORM_LOCATIONS("uniform locations", "430 es310 ARB_explicit_uniform_location"),
  VARYING_LOCATIONS("varying locations", "410 es310 ARB_separate_shader_objects"),
  VECTOR_LENGTH("length() of vectors and matrices", "420 es310 ARB_shading_language_420pack");

  private static final Map<Feature, Condition> CONDITIONS = new EnumMap<>(Feature.class);

  static {
    for (Feature feature : values()) {
      CONDITIONS.put(feature, Condition.parse(feature.when));
    }
  }

  private final String description;
  private final String when;

  Feature(String description, String when) {
    this.description = description;
    this.when = when;
  }

  String description() {
    return description;
  }

  Condition condition() {
    return Objects.requireNonNull(CONDITIONS.get(this));
  }
}
