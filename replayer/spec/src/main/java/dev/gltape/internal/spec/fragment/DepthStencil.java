package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.image.Texels;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.stage.Masks;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.State;
import org.jspecify.annotations.Nullable;

/** The stencil test and the depth test, with their updates. */
public final class DepthStencil {
  private static final int STENCIL_MAX = 0xFF;

  private record Face(
      int function,
      int reference,
      int valueMask,
      int writeMask,
      int onFail,
      int onDepthFail,
      int onPass) {}

  /** Null when the test is disabled or there is no buffer, so that it always passes. */
  private final @Nullable Texels depth;

  private final int depthLayer;
  private final @Nullable Plane stencil;
  private final int depthFunction;
  private final boolean writesDepth;

  /** The usual case: no stencil test, fixed-point depths, and nearer fragments pass. */
  private final boolean passesNearer;

  private final double nearest;
  private final double farthest;
  private final Face front;
  private final Face back;

  DepthStencil(State state, Framebuffer framebuffer) {
    Plane depthPlane = state.isEnabled(GL_DEPTH_TEST) ? framebuffer.plane(Framebuffer.DEPTH) : null;
    depth = depthPlane == null ? null : depthPlane.texels();
    depthLayer = depthPlane == null ? 0 : depthPlane.layer();
    stencil = state.isEnabled(GL_STENCIL_TEST) ? framebuffer.plane(Framebuffer.STENCIL) : null;
    depthFunction = state.getInt(GL_DEPTH_FUNC);
    writesDepth = state.isEnabled(GL_DEPTH_WRITEMASK);
    passesNearer =
        stencil == null
            && depth != null
            && depth.depthScale != 0
            && (depthFunction == GL_LESS || depthFunction == GL_LEQUAL);
    boolean clamped = state.isEnabled(GL_DEPTH_CLAMP);
    nearest = clamped ? Math.min(state.get(GL_DEPTH_RANGE, 0), state.get(GL_DEPTH_RANGE, 1)) : 0;
    farthest = clamped ? Math.max(state.get(GL_DEPTH_RANGE, 0), state.get(GL_DEPTH_RANGE, 1)) : 1;
    front =
        face(
            state,
            GL_STENCIL_FUNC,
            GL_STENCIL_REF,
            GL_STENCIL_VALUE_MASK,
            GL_STENCIL_WRITEMASK,
            GL_STENCIL_FAIL);
    back =
        face(
            state,
            GL_STENCIL_BACK_FUNC,
            GL_STENCIL_BACK_REF,
            GL_STENCIL_BACK_VALUE_MASK,
            GL_STENCIL_BACK_WRITEMASK,
            GL_STENCIL_BACK_FAIL);
  }

  /** The names of the three operations are consecutive. */
  private static Face face(
      State state, int function, int reference, int valueMask, int writeMask, int fail) {
    return new Face(
        state.getInt(function),
        Arithmetic.clamp(state.getInt(reference), 0, STENCIL_MAX),
        state.getInt(valueMask),
        state.getInt(writeMask),
        state.getInt(fail),
        state.getInt(fail + 1),
        state.getInt(fail + 2));
  }

  /** Tests one sample, and updates the buffers. */
  public boolean test(int x, int y, int sample, double z, boolean frontFacing) {
    if (stencil == null) {
      return testDepth(x, y, sample, z);
    }
    Face face = frontFacing ? front : back;
    byte[] values = stencil.texels().stencil;
    int index = stencil.index(x, y) + sample;
    int stored = values[index] & STENCIL_MAX;
    boolean stencilPasses =
        passes(face.function, face.reference & face.valueMask, stored & face.valueMask);
    boolean passes = stencilPasses && testDepth(x, y, sample, z);
    int operation = passes ? face.onPass : stencilPasses ? face.onDepthFail : face.onFail;
    int updated = update(operation, stored, face.reference);
    values[index] = (byte) ((updated & face.writeMask) | (stored & ~face.writeMask));
    return passes;
  }

  private boolean testDepth(int x, int y, int sample, double z) {
    return depth == null || testDepth(depth, depth.index(x, y, depthLayer) + sample, z);
  }

  /**
   * Tests a run of 1 to 64 pixels that have one sample each, and gives a bit for each that passes.
   *
   * @param rowDepth with {@code perX * dx}, the depth at dx from the primitive's origin
   */
  public long testRun(
      int left,
      int y,
      int count,
      double rowDepth,
      double perX,
      double leftDx,
      boolean frontFacing) {
    if (depth == null && stencil == null) {
      return Masks.first(count);
    }
    if (depth != null
        && passesNearer
        && isInRange(rowDepth + perX * leftDx)
        && isInRange(rowDepth + perX * (leftDx + count))) {
      return testNearer(depth, depth.index(left, y, depthLayer), count, rowDepth, perX, leftDx);
    }
    long passed = 0;
    for (int i = 0; i < count; i++) {
      passed |= test(left + i, y, 0, rowDepth + perX * (leftDx + i), frontFacing) ? 1L << i : 0;
    }
    return passed;
  }

  private boolean isInRange(double z) {
    return z >= nearest && z <= farthest;
  }

  private long testNearer(
      Texels texels, int first, int count, double rowDepth, double perX, double leftDx) {
    int[] words = texels.words;
    double scale = texels.depthScale;
    int allowance = depthFunction == GL_LEQUAL ? 1 : 0;
    boolean writes = writesDepth;
    long passed = 0;
    double dx = leftDx;
    for (int i = 0; i < count; i++, dx++) {
      int incoming = Arithmetic.round((rowDepth + perX * dx) * scale);
      if (incoming - allowance < words[first + i]) {
        passed |= 1L << i;
        if (writes) {
          words[first + i] = incoming;
        }
      }
    }
    return passed;
  }

  private boolean testDepth(Texels texels, int index, double z) {
    int incoming = texels.encodeDepth(Arithmetic.clamp(z, nearest, farthest));
    boolean passes = passes(depthFunction, incoming, texels.words[index]);
    if (passes && writesDepth) {
      texels.words[index] = incoming;
    }
    return passes;
  }

  /** For values that are not negative. A function's three low bits are less, equal and greater. */
  private static boolean passes(int function, int value, int stored) {
    return ((function >> (Integer.signum(value - stored) + 1)) & 1) != 0;
  }

  private static int update(int operation, int stored, int reference) {
    return switch (operation) {
      case GL_ZERO -> 0;
      case GL_REPLACE -> reference;
      case GL_INCR -> Math.min(stored + 1, STENCIL_MAX);
      case GL_DECR -> Math.max(stored - 1, 0);
      case GL_INCR_WRAP -> stored + 1;
      case GL_DECR_WRAP -> stored - 1;
      case GL_INVERT -> ~stored;
      default -> stored;
    };
  }
}
