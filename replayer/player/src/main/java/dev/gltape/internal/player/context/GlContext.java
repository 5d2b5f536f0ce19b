package dev.gltape.internal.player.context;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.Map;

/** A context of the back end that has been current at least once. */
public final class GlContext {
  private final Driver driver;
  private final Features features;
  private final Nesting nesting;
  private final boolean hasFramebuffers;

  /** An error that the player took from the back end, and that the program has yet to read. */
  private int heldError = GL.GL_NO_ERROR;

  /** The share group's contexts are all given the same {@code lists}, at first empty. */
  public GlContext(Driver driver, Features features, Map<Integer, Boolean> lists) {
    this.driver = driver;
    this.features = features;
    this.hasFramebuffers = features.hasFramebuffers();
    this.nesting = new Nesting(lists, features.api() == Api.COMPAT);
  }

  public Driver driver() {
    return driver;
  }

  public Features features() {
    return features;
  }

  public Nesting nesting() {
    return nesting;
  }

  public boolean canQuery() {
    return !nesting.isInPrimitive();
  }

  /** Whether a framebuffer object is bound for drawing, as far as can be asked now. */
  public boolean drawsOffscreen() {
    return canQuery() && hasFramebuffers && driver.getInteger(GL.GL_DRAW_FRAMEBUFFER_BINDING) != 0;
  }

  /** Takes the back end's error, if any, and keeps it for the program's next glGetError. */
  public int holdError() {
    int error = driver.takeError();
    if (heldError == GL.GL_NO_ERROR) {
      heldError = error;
    }
    return error;
  }

  public int releaseHeldError() {
    int error = heldError;
    heldError = GL.GL_NO_ERROR;
    return error;
  }

  /** Starts calls of the player's own. Errors raised until the aside is closed are dropped. */
  public Aside aside() {
    holdError();
    return new Aside(driver);
  }

  /** See {@link #aside}. */
  public record Aside(Driver driver) implements AutoCloseable {
    @Override
    public void close() {
      driver.takeError();
    }
  }
}
