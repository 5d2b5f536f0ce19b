package dev.gltape.internal.glsl.language;

/** The limits that keep untrusted shader text from exhausting time, memory or the stack. */
public final class Bounds {
  /** Characters in one shader. */
  public static final int SOURCE_LENGTH = 1 << 20;

  /** Characters in one token. */
  public static final int TOKEN_LENGTH = 1024;

  /** Tokens that macros may read and produce in one shader. */
  public static final int EXPANDED_TOKENS = 1 << 21;

  /** Depth of parentheses, statements, macro arguments and conditional directives. */
  public static final int NESTING = 128;

  /** Depth of structures within structures. */
  public static final int STRUCT_NESTING = 16;

  /** Members of a structure or block, parameters of a function, overloads of a name. */
  public static final int MEMBERS = 1024;

  /** Scalars in one type. */
  public static final int TYPE_SIZE = 1 << 16;

  /** Depth of a stage's statements and expressions, once its functions are inlined. */
  public static final int INLINED_NESTING = 400;

  /** Nodes and scalars visited to fold one shader's constants, or to translate one stage. */
  public static final int TRANSLATION_WORK = 1 << 21;

  /** Scalar operations in one stage, once its functions are inlined. */
  public static final int OPERATIONS = 1 << 18;

  /** Characters in the names of all of a program's uniforms. */
  public static final int NAME_CHARACTERS = 1 << 22;

  /** Above any location, index or binding that a layout qualifier may give. */
  public static final int LAYOUT_VALUE = 1 << 17;

  /** JVM classes for one stage. */
  public static final int CLASSES = 4096;

  /** Scalars that one invocation keeps in memory. */
  public static final int LANE_SLOTS = 1 << 16;

  /** Scalar operations that one invocation may run in loops before it counts as endless. */
  public static final int INVOCATION_WORK = 1 << 24;

  private Bounds() {}
}
