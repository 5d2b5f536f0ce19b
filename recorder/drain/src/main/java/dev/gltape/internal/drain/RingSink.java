package dev.gltape.internal.drain;

import dev.gltape.internal.trace.PlainCalls;
import dev.gltape.internal.trace.TraceSink;

/** Takes what a ring holds. */
interface RingSink extends TraceSink {
  /** What follows comes from the thread that this token stands for. */
  void thread(ThreadToken thread);

  void plainCalls(PlainCalls calls);

  /** So many bytes of the ring are about to be read. */
  void expect(long bytes, boolean isUnderPressure);

  /** One thread of the recorded program. */
  final class ThreadToken {
    /** Its number in the trace, or -1 until it first appears there. */
    int number = -1;
  }
}
