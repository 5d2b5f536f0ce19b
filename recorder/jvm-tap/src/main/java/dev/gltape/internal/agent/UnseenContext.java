package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Driver;
import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter.ContextRequest;
import dev.gltape.internal.ring.Records;
import java.nio.ByteBuffer;
import java.util.function.ToLongFunction;

/** A context that was made behind the tap's back, as by AWT. GL itself tells what it can. */
final class UnseenContext {
  private UnseenContext() {}

  /** Records the thread's current context, if it has one. */
  static void adopt(ThreadRecorder recorder, Class<?> caller) {
    Lwjgl lwjgl = Lwjgl.of(caller);
    String binding = caller.getName().contains(".opengles.") ? "opengles.GLES" : "opengl.GL";
    ToLongFunction<String> functions = lwjgl.functions(binding, "getFunctionProvider");
    Driver driver = new Driver(lwjgl, functions);
    if (driver.call(Op.glGetString, GL.GL_VERSION) == 0) {
      recorder.warn("GL calls made with no current context are not recorded");
      return;
    }
    recorder.warn(
        "a context was made without LWJGL's GLFW, EGL or SDL, so its swaps, resizes and sharing"
            + " are not recorded; 'gltape record --tap native' sees them");
    ContextView view = new ContextView(driver);
    int profile =
        switch (view.api) {
          case COMPAT -> Records.PROFILE_COMPAT;
          case CORE -> Records.PROFILE_CORE;
          case ES -> Records.PROFILE_ES;
        };
    int version = view.state.features().version();
    ContextRequest request =
        new ContextRequest(profile, version / 10, version % 10, false, false, false, false);
    // A new context's viewport covers its surface.
    ByteBuffer viewport = view.ask(Op.glGetIntegerv, GL.GL_VIEWPORT);
    long size =
        TapSurface.size(viewport.getInt(2 * Integer.BYTES), viewport.getInt(3 * Integer.BYTES));
    TapSurface surface = size == 0 ? null : new TapSurface(() -> size);
    recorder.madeCurrent(recorder.createContext(request, null, lwjgl, functions), surface, surface);
  }
}
