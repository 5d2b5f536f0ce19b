package dev.gltape.internal.programs;

import static org.lwjgl.glfw.GLFW.glfwSwapBuffers;
import static org.lwjgl.opengl.GL11.GL_FLOAT;
import static org.lwjgl.opengl.GL11.GL_POINTS;
import static org.lwjgl.opengl.GL11.GL_VERTEX_ARRAY;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glDrawArrays;
import static org.lwjgl.opengl.GL11.glEnableClientState;
import static org.lwjgl.opengl.GL11.glLineWidth;
import static org.lwjgl.opengl.GL11.glVertexPointer;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * Makes many cheap calls, and prints what each took in time and in garbage.
 *
 * <p>Arguments: the number of calls, then optionally how to die: {@code kill}, {@code halt}, or
 * {@code crash} inside the driver. A storm that is to die swaps no frame.
 */
public final class Storm {
  private static final int CALLS_PER_FRAME = 100_000;
  private static final int SIGKILL = 9;
  private static final long UNMAPPED_ADDRESS = 0x20;

  private Storm() {}

  public static void main(String[] args) {
    long calls = Long.parseLong(args[0]);
    String death = args.length > 1 ? args[1] : "";
    long window = Windows.open(256, 256, 0);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The first calls load classes.
    blow(0, 2);
    long garbage = 0;
    long startCpu = threads.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    for (long done = 2; done < calls; ) {
      long end = Math.min(calls, (done / CALLS_PER_FRAME + 1) * CALLS_PER_FRAME);
      garbage -= threads.getCurrentThreadAllocatedBytes();
      blow(done, end);
      garbage += threads.getCurrentThreadAllocatedBytes();
      done = end;
      if (done % CALLS_PER_FRAME == 0 && death.isEmpty()) {
        glfwSwapBuffers(window);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%.1f ns/call%n%.1f ns of the thread's CPU time per call%n%d bytes allocated%n",
        (double) (System.nanoTime() - start) / calls,
        (double) (threads.getCurrentThreadCpuTime() - startCpu) / calls,
        garbage);
    die(death);
  }

  /** The values vary without a short period, so that the calls do not compress to nothing. */
  private static void blow(long from, long to) {
    for (long call = from; call < to; call++) {
      long scrambled = call * 0x9E3779B97F4A7C15L;
      int noise = (int) (((scrambled ^ (scrambled >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 56);
      if (call % 2 == 0) {
        glColor3f(noise / 255f, 0.5f, (call % 1024) / 1023f);
      } else {
        glLineWidth(1 + (noise >> 5));
      }
    }
  }

  private static void die(String death) {
    switch (death) {
      case "kill" -> Libc.call("raise", SIGKILL, 0, 0);
      case "halt" -> Runtime.getRuntime().halt(7);
      case "crash" -> {
        glEnableClientState(GL_VERTEX_ARRAY);
        glVertexPointer(4, GL_FLOAT, 0, UNMAPPED_ADDRESS);
        glDrawArrays(GL_POINTS, 0, 1000);
      }
      default -> {}
    }
  }
}
