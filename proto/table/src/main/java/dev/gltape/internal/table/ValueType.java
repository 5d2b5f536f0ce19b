package dev.gltape.internal.table;

/** How a scalar, or one element behind a pointer, is held in memory. */
public enum ValueType {
  VOID(1, false),
  BOOLEAN(1, false),
  CHAR(1, false),
  BYTE(1, true),
  UBYTE(1, false),
  SHORT(2, true),
  USHORT(2, false),
  INT(4, true),
  UINT(4, false),
  ENUM(4, false),
  BITFIELD(4, false),
  INT64(8, true),
  UINT64(8, false),
  /** An opaque pointer-sized value: a sync object, an EGL image or a callback. */
  HANDLE(8, false),
  FLOAT(4, false),
  DOUBLE(8, false);

  private final int size;
  private final boolean signed;

  ValueType(int size, boolean signed) {
    this.size = size;
    this.signed = signed;
  }

  /** Bytes per value; 1 for {@code void}, whose lengths count bytes. */
  public int size() {
    return size;
  }

  /** The 32-bit words that a value takes. */
  public int words() {
    return size == Long.BYTES ? 2 : 1;
  }

  public boolean isSignedInteger() {
    return signed;
  }

  public boolean isFloatingPoint() {
    return this == FLOAT || this == DOUBLE;
  }

  /** Extends the low {@link #size} bytes to 64 bits, the one form in which a call holds a value. */
  public long normalize(long bits) {
    int unused = Long.SIZE - Byte.SIZE * size;
    return signed ? bits << unused >> unused : bits << unused >>> unused;
  }
}
