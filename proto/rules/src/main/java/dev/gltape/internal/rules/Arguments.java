package dev.gltape.internal.rules;

/** The arguments of one call, whether live in a program or read from a trace. */
public interface Arguments {
  /** An integer extended to 64 bits as its type says, or a pointer's plain value. */
  long value(int slot);

  /** How many elements may be read behind a pointer: 0 for null, the maximum when unknown. */
  long available(int slot);

  /** An element below {@link #available}, extended to 64 bits as its type says. */
  long element(int slot, long index);
}
