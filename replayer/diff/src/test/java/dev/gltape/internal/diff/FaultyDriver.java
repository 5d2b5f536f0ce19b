package dev.gltape.internal.diff;

import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Image;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A real back end with a bug planted in front of it. It gathers each {@code glBegin} to {@code
 * glEnd} of plain 2D vertices, so that a bug can draw them as it likes.
 */
public final class FaultyDriver implements Backend {
  private final Backend real;
  private final Bug bug;
  private final List<Double> coordinates = new ArrayList<>();
  private String mode = "";

  /** Each method tells whether it has dealt with what it was given. */
  public interface Bug {
    boolean draw(FaultyDriver gl, String mode, double[] coordinates);

    default boolean call(FaultyDriver gl, Call call) {
      return false;
    }
  }

  /** A bug in some call other than a draw. */
  public interface CallBug extends Bug {
    @Override
    default boolean draw(FaultyDriver gl, String mode, double[] coordinates) {
      return false;
    }

    @Override
    boolean call(FaultyDriver gl, Call call);
  }

  private static final List<String> MODES =
      List.of(
          "POINTS",
          "LINES",
          "LINE_LOOP",
          "LINE_STRIP",
          "TRIANGLES",
          "TRIANGLE_STRIP",
          "TRIANGLE_FAN",
          "QUADS");

  private FaultyDriver(Backend real, Bug bug) {
    this.real = real;
    this.bug = bug;
  }

  /** Plants the bug in "spec" or "gpu". */
  public static Target target(String scheme, Bug bug) {
    return new LocalTarget("faulty", () -> new FaultyDriver(Fixtures.backend(scheme), bug));
  }

  /** Runs calls in the text form on the real back end. */
  public boolean run(String gls) {
    Fixtures.calls(gls).forEach(real::execute);
    return true;
  }

  public boolean run(Call call) {
    real.execute(call);
    return true;
  }

  /** Draws under changed state, which no query can see. */
  public boolean drawWith(String changes, String primitives, double... vertices) {
    return run(
        "glPushAttrib(GL_ALL_ATTRIB_BITS)\n%s\n%sglPopAttrib()"
            .formatted(changes, Fixtures.draw(primitives, vertices)));
  }

  public float get(int name) {
    Call query = new Call(ApiTable.command("glGetFloatv"));
    ByteBuffer answer = Memory.allocate(256);
    query.setValue(0, name);
    query.setMemory(1, answer);
    real.execute(query);
    return answer.getFloat(0);
  }

  public boolean isInsideBegin() {
    return !mode.isEmpty();
  }

  @Override
  public void execute(Call call) {
    if (bug.call(this, call)) {
      return;
    }
    String name = call.command().name();
    if (name.equals("glBegin")) {
      mode = MODES.get(call.intValue(0));
      coordinates.clear();
    } else if (name.equals("glVertex2f")) {
      coordinates.addAll(List.of((double) call.floatValue(0), (double) call.floatValue(1)));
    } else if (name.equals("glEnd")) {
      double[] vertices = coordinates.stream().mapToDouble(value -> value).toArray();
      if (!bug.draw(this, mode, vertices)) {
        run(Fixtures.draw(mode, vertices));
      }
      mode = "";
    } else {
      real.execute(call);
    }
  }

  @Override
  public void defineSurface(Surface surface) {
    real.defineSurface(surface);
  }

  @Override
  public void destroySurface(int id) {
    real.destroySurface(id);
  }

  @Override
  public void createContext(Context context) {
    real.createContext(context);
  }

  @Override
  public void destroyContext(int id) {
    real.destroyContext(id);
  }

  @Override
  public void makeCurrent(MakeCurrent binding) {
    real.makeCurrent(binding);
  }

  @Override
  public void swap(int surface) {
    real.swap(surface);
  }

  @Override
  public void writeMapped(long address, ByteBuffer data) {
    real.writeMapped(address, data);
  }

  @Override
  public List<Image> readSurface(int surface, boolean depthAndStencil) {
    return real.readSurface(surface, depthAndStencil);
  }

  @Override
  public List<Image> readDrawFramebuffer(boolean depthAndStencil) {
    return real.readDrawFramebuffer(depthAndStencil);
  }

  @Override
  public void close() {
    real.close();
  }
}
