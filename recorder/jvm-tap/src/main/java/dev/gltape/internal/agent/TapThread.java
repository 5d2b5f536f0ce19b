package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.ring.Lane;
import dev.gltape.internal.ring.RingWriter;
import org.jspecify.annotations.Nullable;

/** One thread of the program. It has a {@link ThreadRecorder} only while the tap records. */
final class TapThread {
  private static final ThreadLocal<TapThread> THREADS = ThreadLocal.withInitial(TapThread::new);

  /** The thread that last swapped, or else the first, makes most calls. It is found fastest. */
  private static @Nullable TapThread favourite;

  private final Thread thread = Thread.currentThread();
  private boolean hasAsked;
  private @Nullable ThreadRecorder recorder;

  private TapThread() {}

  static TapThread current() {
    TapThread guess = favourite;
    return guess != null && guess.thread == Thread.currentThread() ? guess : THREADS.get();
  }

  /** The calling thread's invocation if it is the favourite and is being recorded; else null. */
  static @Nullable GlInvocation favouriteInvocation() {
    TapThread guess = favourite;
    ThreadRecorder active =
        guess != null && guess.thread == Thread.currentThread() ? guess.recorder : null;
    return active != null && active.isRecording() ? active.invocation() : null;
  }

  static void favourCurrent() {
    favourite = current();
  }

  Invocation open(int command, Class<?> caller) {
    ThreadRecorder active = recorder(caller);
    return active == null ? Invocation.IGNORED : active.open(command, caller);
  }

  /** Starts the recording if this is the first that there is to record. */
  @Nullable ThreadRecorder recorder(Class<?> caller) {
    if (!hasAsked) {
      hasAsked = true;
      Lwjgl lwjgl = Lwjgl.of(caller);
      RingWriter ring = Tap.get().start(lwjgl);
      Lane lane = ring == null ? null : ring.openLane();
      recorder = ring == null || lane == null ? null : new ThreadRecorder(ring, lane, lwjgl);
      favourite = favourite == null ? this : favourite;
    }
    return recorder != null && recorder.isRecording() ? recorder : null;
  }
}
