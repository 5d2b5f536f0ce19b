package dev.gltape.internal.drain;

import dev.gltape.internal.trace.RunSink;

/** Takes what a ring holds. */
interface RingSink extends RunSink {
  /** What follows comes from the thread that this token stands for. */
  void thread(ThreadToken thread);

  /** So many bytes of the ring are about to be read. */
  void expect(long bytes, boolean isUnderPressure);

  /** One thread of the recorded program. */
  final class ThreadToken {
    /** Its number in the trace, or -1 until it first appears there. */
    int number = -1;
  }
}
