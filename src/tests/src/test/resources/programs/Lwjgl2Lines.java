import org.lwjgl.LWJGLException;
import org.lwjgl.opengl.Display;
import org.lwjgl.opengl.DisplayMode;
import org.lwjgl.opengl.GL11;

/** Sets one line width through LWJGL 2, whose classes have the names of LWJGL 3's. */
public final class Lwjgl2Lines {
  public static void main(String[] args) throws LWJGLException {
    Display.setDisplayMode(new DisplayMode(32, 32));
    Display.create();
    GL11.glLineWidth(7);
    GL11.glClear(GL11.GL_COLOR_BUFFER_BIT);
    Display.update();
    Display.destroy();
  }
}
