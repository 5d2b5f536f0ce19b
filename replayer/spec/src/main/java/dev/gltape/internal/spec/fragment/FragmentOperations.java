package dev.gltape.internal.spec.fragment;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.spec.image.Plane;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.SamplePattern;
import dev.gltape.internal.spec.stage.Arithmetic;
import dev.gltape.internal.spec.state.Framebuffer;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.Query;
import dev.gltape.internal.spec.state.State;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The per-fragment operations and their framebuffer, as they were at a draw. */
public final class FragmentOperations {
  /** Every image that may be written. */
  public final List<Plane> planes = new ArrayList<>();

  public final Box bounds;

  /** The pixels that the framebuffer has and the scissor test passes. */
  public final Box scissor;

  /** For each pixel of the framebuffer. */
  public final int samples;

  /** Where coverage and depth are evaluated: the centre alone unless multisampling is on. */
  public final SamplePattern pattern;

  /** A bit for each sample that the sample coverage and sample mask leave. */
  public final int sampleMask;

  public final boolean alphaToCoverage;
  public final boolean alphaToOne;
  public final boolean clampsColors;
  public final DepthStencil depthStencil;
  public final ColorWriter[] writers;

  /** The counters of the occlusion queries under way. */
  public final List<AtomicLong> counters = new ArrayList<>();

  private final int alphaFunction;
  private final float alphaReference;

  /** Raises the error of an incomplete framebuffer. */
  public FragmentOperations(GlContext gl) {
    State state = gl.state;
    Framebuffer framebuffer = gl.drawFramebuffer.complete();
    bounds = framebuffer.bounds();
    scissor = gl.scissored(bounds);
    samples = framebuffer.samples();
    boolean multisampled = samples > 1 && state.isEnabled(GL_MULTISAMPLE);
    pattern = SamplePattern.of(multisampled ? samples : 1);
    sampleMask = ((1 << samples) - 1) & (multisampled ? maskOf(gl, samples) : -1);
    clampsColors = gl.clampsColors(GL_CLAMP_FRAGMENT_COLOR);
    depthStencil = new DepthStencil(state, framebuffer);
    planes.addAll(framebuffer.planes());
    List<ColorWriter> colorWriters = new ArrayList<>();
    boolean firstIsInteger = false;
    for (int buffer = 0; buffer < Framebuffer.COLOR_POINTS; buffer++) {
      for (Plane plane : framebuffer.colorPlanes(framebuffer.drawBuffers[buffer])) {
        ColorWriter writer = new ColorWriter(gl, buffer, plane, clampsColors);
        firstIsInteger |= buffer == 0 && plane.format().isInteger();
        if (writer.writesAnything()) {
          colorWriters.add(writer);
        }
      }
    }
    writers = colorWriters.toArray(new ColorWriter[0]);
    alphaToCoverage =
        multisampled && !firstIsInteger && state.isEnabled(GL_SAMPLE_ALPHA_TO_COVERAGE);
    alphaToOne = multisampled && !firstIsInteger && state.isEnabled(GL_SAMPLE_ALPHA_TO_ONE);
    boolean testsAlpha = state.isEnabled(GL_ALPHA_TEST) && !firstIsInteger;
    alphaFunction = testsAlpha ? state.getInt(GL_ALPHA_TEST_FUNC) : GL_ALWAYS;
    alphaReference = comparable(state.getFloat(GL_ALPHA_TEST_REF));
    for (int target :
        new int[] {GL_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED, GL_ANY_SAMPLES_PASSED_CONSERVATIVE}) {
      Query query = gl.activeQueries.get(target);
      if (query != null) {
        counters.add(query.counter);
      }
    }
  }

  private static int maskOf(GlContext gl, int samples) {
    State state = gl.state;
    int mask = state.isEnabled(GL_SAMPLE_MASK) ? gl.sampleMask : -1;
    if (state.isEnabled(GL_SAMPLE_COVERAGE)) {
      int covered = firstSamples(state.getFloat(GL_SAMPLE_COVERAGE_VALUE), samples);
      mask &= state.isEnabled(GL_SAMPLE_COVERAGE_INVERT) ? ~covered : covered;
    }
    return mask;
  }

  /** The mask of a fraction of the samples. */
  public static int firstSamples(float fraction, int samples) {
    return (1 << (int) (Arithmetic.saturate(fraction) * samples + 0.5f)) - 1;
  }

  /** Whether a fragment's colour can decide whether it reaches the stencil test. */
  public boolean dependsOnAlpha() {
    return alphaToCoverage || alphaFunction != GL_ALWAYS;
  }

  public boolean passesAlphaTest(float alpha) {
    return alphaFunction == GL_ALWAYS
        || Arithmetic.passes(alphaFunction, comparable(alpha), alphaReference);
  }

  /** Clamped colours are compared in fixed point. */
  private float comparable(float alpha) {
    return clampsColors ? (int) (Arithmetic.saturate(alpha) * 255 + 0.5f) : alpha;
  }
}
