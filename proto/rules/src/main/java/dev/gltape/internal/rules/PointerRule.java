package dev.gltape.internal.rules;

import org.jspecify.annotations.Nullable;

/**
 * What a call does with one pointer parameter.
 *
 * @param length the elements that the GL reads or may write; for strings, how many there are
 * @param written for an output that may be filled in part, the elements that the call did write; it
 *     is evaluated afterwards and never counts for more than the length
 * @param buffer when a buffer is bound to this target, the pointer is an offset into it
 * @param lengthsSlot for strings, the parameter that may hold their lengths; otherwise -1
 */
public record PointerRule(
    Kind kind,
    int slot,
    int elementSize,
    Length length,
    @Nullable Length written,
    @Nullable BufferBinding buffer,
    int lengthsSlot) {

  /** How the memory behind a pointer is used. */
  public enum Kind {
    /** Read during the call. */
    INPUT,
    /** Written during the call. */
    OUTPUT,
    /** An array of strings, read during the call. */
    STRINGS,
    /** A vertex array. Only its value is recorded; each draw brings what it reads. */
    ARRAY,
    /** A feedback or selection buffer, which later calls write. Only its value is recorded. */
    RETAINED,
    /** Never followed by the GL, such as a callback's user data. */
    OPAQUE,
    /** The table has no rule. A call that passes anything but null or an offset is incomplete. */
    UNSIZED
  }

  /** Whether the pointer is now an offset into a buffer, not an address. */
  public boolean isOffset(GlState state) {
    return buffer != null && state.bound(buffer) != 0;
  }

  /** From 0 to {@link Sizes#TOO_LARGE}. For strings, that of the array of pointers. */
  public long bytes(Arguments arguments, GlState state) {
    return Sizes.multiply(length.evaluate(arguments, state), elementSize);
  }

  /** The bytes of an output that hold the answer, once the call has run. */
  public long writtenBytes(Arguments arguments, GlState state) {
    long bytes = bytes(arguments, state);
    return written == null
        ? bytes
        : Math.min(bytes, Sizes.multiply(written.evaluate(arguments, state), elementSize));
  }
}
