package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.ring.RingWriter;
import dev.gltape.internal.ring.Session;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The recording of this process. It starts when the program first makes a context. */
final class Tap {
  /** Libraries whose native code finds GL by itself, where only the native tap sees it. */
  private static final List<String> NATIVE_RENDERERS =
      List.of(
          "org.lwjgl.bgfx.BGFX",
          "io.github.humbleui.skija.DirectContext",
          "org.jetbrains.skija.DirectContext",
          "org.jetbrains.skia.DirectContext");

  private static @Nullable Tap installed;

  private final Session session;
  private final AtomicInteger contexts = new AtomicInteger();
  private final AtomicInteger surfaces = new AtomicInteger();
  private boolean isDecided;
  private volatile @Nullable RingWriter ring;

  private Tap(Session session) {
    this.session = session;
  }

  static void install(Session session) {
    installed = new Tap(session);
  }

  static Tap get() {
    return Objects.requireNonNull(installed);
  }

  /** Takes the process, unless it is the native tap's. Gives null if nothing is to be recorded. */
  synchronized @Nullable RingWriter start(Lwjgl lwjgl) {
    if (!isDecided) {
      isDecided = true;
      boolean yields =
          session.hasNativeTap() && NATIVE_RENDERERS.stream().anyMatch(lwjgl::seesClass);
      ring = !yields && session.claim() ? session.ring() : null;
    }
    return ring;
  }

  int nextContextId() {
    return contexts.incrementAndGet();
  }

  int nextSurfaceId() {
    return surfaces.incrementAndGet();
  }

  /** A fault of the tap's own ends the recording, and not the program. */
  synchronized void fail(Throwable fault) {
    RingWriter failed = ring;
    String reason = "the JVM tap failed: " + fault;
    if (failed != null && failed.isRecording()) {
      failed.stop(reason);
    } else if (!isDecided) {
      System.err.println("gltape: " + reason + "; the program runs on unrecorded");
    }
    isDecided = true;
  }
}
