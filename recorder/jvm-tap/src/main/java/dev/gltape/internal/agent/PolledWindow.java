package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.agent.foreign.NativeMemory;
import java.nio.ByteBuffer;

/** A window whose size only the thread that handles events may ask for, as in GLFW and SDL. */
final class PolledWindow {
  private final Lwjgl lwjgl;
  private final long getSize;
  private final long handle;
  private final ByteBuffer answer = NativeMemory.allocate(2 * Integer.BYTES);
  private final TapSurface surface;
  private volatile long size;

  /** The function takes the window, and pointers to its width and height in pixels. */
  PolledWindow(Lwjgl lwjgl, long getSize, long handle) {
    this.lwjgl = lwjgl;
    this.getSize = getSize;
    this.handle = handle;
    poll();
    surface = new TapSurface(() -> size);
  }

  TapSurface surface() {
    return surface;
  }

  synchronized void poll() {
    long address = NativeMemory.address(answer);
    lwjgl.call(getSize, handle, address, address + Integer.BYTES, 0);
    size = TapSurface.size(answer.getInt(0), answer.getInt(Integer.BYTES));
  }
}
