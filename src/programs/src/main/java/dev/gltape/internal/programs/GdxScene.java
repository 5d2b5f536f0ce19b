package dev.gltape.internal.programs;

import com.badlogic.gdx.ApplicationAdapter;
import com.badlogic.gdx.Gdx;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3Application;
import com.badlogic.gdx.backends.lwjgl3.Lwjgl3ApplicationConfiguration;
import com.badlogic.gdx.graphics.Color;
import com.badlogic.gdx.graphics.Pixmap;
import com.badlogic.gdx.graphics.Texture;
import com.badlogic.gdx.graphics.g2d.BitmapFont;
import com.badlogic.gdx.graphics.g2d.SpriteBatch;
import com.badlogic.gdx.graphics.glutils.ShapeRenderer;
import com.badlogic.gdx.utils.ScreenUtils;
import org.jspecify.annotations.Nullable;

/** A libGDX scene of sprites, text and wide lines. Arguments: a folder, and a number of frames. */
public final class GdxScene extends ApplicationAdapter {
  private static final int WIDTH = 320;
  private static final int HEIGHT = 240;

  private record Tools(SpriteBatch batch, BitmapFont font, ShapeRenderer shapes, Texture sprite) {}

  private final Frames frames;
  private final int frameCount;
  private @Nullable Tools tools;

  private GdxScene(Frames frames, int frameCount) {
    this.frames = frames;
    this.frameCount = frameCount;
  }

  public static void main(String[] args) {
    Lwjgl3ApplicationConfiguration configuration = new Lwjgl3ApplicationConfiguration();
    configuration.setWindowedMode(WIDTH, HEIGHT);
    configuration.disableAudio(true);
    configuration.useVsync(false);
    new Lwjgl3Application(
        new GdxScene(new Frames(args[0]), Integer.parseInt(args[1])), configuration);
  }

  @Override
  public void create() {
    Pixmap picture = new Pixmap(32, 32, Pixmap.Format.RGBA8888);
    picture.setColor(0.95f, 0.6f, 0.15f, 1);
    picture.fillCircle(16, 16, 14);
    picture.setColor(0.2f, 0.45f, 0.9f, 0.8f);
    picture.fillRectangle(4, 12, 24, 8);
    Texture sprite = new Texture(picture);
    sprite.setFilter(Texture.TextureFilter.Linear, Texture.TextureFilter.Linear);
    picture.dispose();
    tools = new Tools(new SpriteBatch(), new BitmapFont(), new ShapeRenderer(), sprite);
  }

  @Override
  public void render() {
    if (tools == null) {
      return;
    }
    int frame = frames.count();
    ScreenUtils.clear(0.08f, 0.1f, 0.16f, 1);
    tools.batch().begin();
    for (int i = 0; i < 5; i++) {
      tools.batch().draw(tools.sprite(), 16 + 58 * i + 3 * frame, 150, 32 + 4 * i, 32 + 4 * i);
    }
    tools.font().draw(tools.batch(), "libGDX, frame " + frame, 16, 226);
    tools.batch().end();

    ShapeRenderer shapes = tools.shapes();
    shapes.begin(ShapeRenderer.ShapeType.Filled);
    shapes.triangle(210, 20, 300, 34, 250, 120 + frame, Color.RED, Color.GREEN, Color.BLUE);
    shapes.end();
    for (int width = 1; width <= 5; width += 2) {
      Gdx.gl.glLineWidth(width);
      shapes.begin(ShapeRenderer.ShapeType.Line);
      shapes.setColor(1, 1 - width / 6f, width / 5f, 1);
      shapes.line(12.3f, 10.2f + 14 * width, 120.6f, 31.4f + 18 * width + 2 * frame);
      shapes.line(126.2f + 12 * width, 12.7f, 139.7f + 12 * width + frame, 128.3f);
      shapes.end();
    }
    frames.read(WIDTH, HEIGHT);
    if (frames.count() == frameCount) {
      Gdx.app.exit();
    }
  }
}
