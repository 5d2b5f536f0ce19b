import com.jogamp.opengl.GL2ES2;
import com.jogamp.opengl.GLAutoDrawable;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLProfile;

/** Sets one line width through JOGL. */
public final class JoglLines {
  public static void main(String[] args) {
    // JOGL 2.3 misreads the versions of Mesa's core contexts.
    System.setProperty("jogl.disable.openglcore", "true");
    GLProfile profile = GLProfile.get(GLProfile.GL2ES2);
    GLAutoDrawable drawable =
        GLDrawableFactory.getFactory(profile)
            .createOffscreenAutoDrawable(null, new GLCapabilities(profile), null, 32, 32);
    drawable.display();
    drawable.getContext().makeCurrent();
    GL2ES2 gl = drawable.getGL().getGL2ES2();
    gl.glLineWidth(7);
    gl.glClear(GL2ES2.GL_COLOR_BUFFER_BIT);
    drawable.getContext().release();
    drawable.destroy();
  }
}
