package dev.gltape.internal.programs;

import com.jme3.app.SimpleApplication;
import com.jme3.app.state.AbstractAppState;
import com.jme3.app.state.AppState;
import com.jme3.light.AmbientLight;
import com.jme3.light.DirectionalLight;
import com.jme3.material.Material;
import com.jme3.math.ColorRGBA;
import com.jme3.math.Vector3f;
import com.jme3.renderer.queue.RenderQueue;
import com.jme3.scene.Geometry;
import com.jme3.scene.Mesh;
import com.jme3.scene.shape.Box;
import com.jme3.scene.shape.Sphere;
import com.jme3.shadow.DirectionalLightShadowRenderer;
import com.jme3.system.AppSettings;
import com.jme3.texture.Image;
import com.jme3.texture.Texture2D;
import com.jme3.texture.image.ColorSpace;
import java.nio.ByteBuffer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.lwjgl.BufferUtils;

/**
 * A lit, textured jMonkeyEngine scene with shadows. Arguments: a folder, and a number of frames.
 */
public final class JmeScene extends SimpleApplication {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;
  private static final int TEXTURE_SIZE = 64;

  private final Frames frames;
  private final int frameCount;

  private JmeScene(Frames frames, int frameCount) {
    super(new AppState[0]);
    this.frames = frames;
    this.frameCount = frameCount;
  }

  public static void main(String[] args) {
    Logger.getLogger("").setLevel(Level.SEVERE);
    AppSettings settings = new AppSettings(true);
    settings.setResolution(WIDTH, HEIGHT);
    settings.setAudioRenderer(null);
    settings.setVSync(false);
    JmeScene scene = new JmeScene(new Frames(args[0]), Integer.parseInt(args[1]));
    scene.setSettings(settings);
    scene.setShowSettings(false);
    scene.setPauseOnLostFocus(false);
    scene.start();
  }

  @Override
  public void simpleInitApp() {
    cam.setLocation(new Vector3f(4, 4, 7));
    cam.lookAt(new Vector3f(0, 0.5f, 0), Vector3f.UNIT_Y);
    viewPort.setBackgroundColor(new ColorRGBA(0.1f, 0.15f, 0.3f, 1));
    add("floor", new Box(4, 0.1f, 4), ColorRGBA.LightGray).move(0, -0.1f, 0);
    add("box", new Box(0.8f, 0.8f, 0.8f), ColorRGBA.Orange).move(-1.2f, 0.8f, 0);
    add("ball", new Sphere(16, 24, 0.9f), ColorRGBA.Cyan).move(1.5f, 1.2f, 0.6f);

    DirectionalLight sun = new DirectionalLight(new Vector3f(-0.7f, -1, 0.2f).normalizeLocal());
    rootNode.addLight(sun);
    rootNode.addLight(new AmbientLight(ColorRGBA.White.mult(0.2f)));
    DirectionalLightShadowRenderer shadows =
        new DirectionalLightShadowRenderer(assetManager, 512, 1);
    shadows.setLight(sun);
    viewPort.addProcessor(shadows);

    stateManager.attach(
        new AbstractAppState() {
          @Override
          public void postRender() {
            endFrame();
          }
        });
  }

  private void endFrame() {
    frames.read(WIDTH, HEIGHT);
    rootNode.getChild("box").rotate(0, 0.2f, 0);
    if (frames.count() == frameCount) {
      stop();
    }
  }

  private Geometry add(String name, Mesh mesh, ColorRGBA color) {
    Material material = new Material(assetManager, "Common/MatDefs/Light/Lighting.j3md");
    material.setTexture("DiffuseMap", checkers());
    material.setBoolean("UseMaterialColors", true);
    material.setColor("Diffuse", color);
    material.setColor("Ambient", color);
    material.setColor("Specular", ColorRGBA.White);
    material.setFloat("Shininess", 32);
    Geometry geometry = new Geometry(name, mesh);
    geometry.setMaterial(material);
    geometry.setShadowMode(RenderQueue.ShadowMode.CastAndReceive);
    rootNode.attachChild(geometry);
    return geometry;
  }

  private static Texture2D checkers() {
    ByteBuffer texels = BufferUtils.createByteBuffer(4 * TEXTURE_SIZE * TEXTURE_SIZE);
    for (int i = 0; i < TEXTURE_SIZE * TEXTURE_SIZE; i++) {
      boolean isLight = (i % TEXTURE_SIZE / 8 + i / TEXTURE_SIZE / 8) % 2 == 0;
      texels.putInt(isLight ? 0xffffffff : 0xff999999);
    }
    return new Texture2D(
        new Image(Image.Format.RGBA8, TEXTURE_SIZE, TEXTURE_SIZE, texels.flip(), ColorSpace.sRGB));
  }
}
