package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Fragment.Presence;
import dev.gltape.internal.drawing.DrawState;
import dev.gltape.internal.drawing.Samples;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.drawing.WindowShape;
import dev.gltape.internal.gl.GL;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a {@link dev.gltape.internal.drawing.DrawListener} hears of a step into the fragments
 * of a scene.
 */
public final class Transcript {
  private final List<Witness> sides;
  private final int attachment;
  private final Scene scene;
  private final Precision precision;
  private final LongSupplier currentCall;
  private final List<SizedPrimitives> sized;
  private final SizeComparison sizes = new SizeComparison();
  private final List<PixelRectangle> rectangles = new ArrayList<>();
  private final Samples samples = new Samples();
  private @Nullable DrawContext step;
  private @Nullable Polygon polygon;
  private @Nullable Draw latest;
  private boolean isMultisampled;
  private boolean hasOtherWrites;
  private boolean hasTriangles;
  private boolean hasBentPolygon;
  private boolean hasShading;
  private boolean hasAttenuation;

  Transcript(List<Witness> sides, int attachment, Scene scene, LongSupplier currentCall) {
    this.sides = sides;
    this.attachment = attachment;
    this.scene = scene;
    this.currentCall = currentCall;
    precision = Precision.of(sides.get(0), sides.get(1));
    sized = sides.stream().map(SizedPrimitives::new).toList();
  }

  /** The state as it bears on the attachment; null if the framebuffer is not the one judged. */
  private @Nullable StateView view(DrawState drawState) {
    StateView state = new StateView(drawState);
    boolean isOffscreen = sides.get(0).after().framebuffer() != 0;
    if (scene.isFull() || state.is(GL.GL_DRAW_FRAMEBUFFER_BINDING) != isOffscreen) {
      return null;
    }
    samples.drawBuffer = isOffscreen ? drawBuffer(state) : 0;
    return samples.drawBuffer == 0
        ? state
        : new StateView(drawState.ofDrawBuffer(samples.drawBuffer));
  }

  /** The draw buffer that leads to the attachment, or else one that leads nowhere. */
  private int drawBuffer(StateView state) {
    int unused = 0;
    for (int index = 0; index < Buffers.ATTACHMENTS; index++) {
      int buffer = state.integer(GL.GL_DRAW_BUFFER0 + index);
      if (buffer == GL.GL_COLOR_ATTACHMENT0 + attachment) {
        return index;
      }
      unused = buffer == GL.GL_NONE ? index : unused;
    }
    return unused;
  }

  public void beginDraw(DrawState drawState) {
    StateView state = view(drawState);
    polygon = null;
    step = null;
    if (state != null) {
      latest = Draw.of(currentCall.getAsLong(), state, precision, samples.drawBuffer);
      step = new DrawContext(scene, sides, precision, latest, state, samples);
      hasShading |= latest.isShaded();
      isMultisampled |= state.is(GL.GL_SAMPLE_BUFFERS);
    }
  }

  public boolean beginPolygon(WindowShape outline, boolean continues) {
    if (step == null || scene.isFull()) {
      return false;
    }
    if (polygon == null || !continues) {
      polygon = new Polygon(precision.position());
    }
    polygon.add(outline);
    boolean wantsVariants =
        (polygon.isSplit() || polygon.mayTurn()) && scene.isWatchedNear(outline, reach(step));
    hasBentPolygon |= wantsVariants && polygon.isBent();
    return wantsVariants;
  }

  /** How far outside its outline a polygon may have fragments. */
  private static double reach(DrawContext step) {
    StateView state = step.state();
    boolean isFilled =
        state.integer(GL.GL_POLYGON_MODE) == GL.GL_FILL
            && state.number(GL.GL_POLYGON_MODE, 1) == GL.GL_FILL;
    return isFilled
        ? 1
        : 3 + Math.max(state.number(GL.GL_LINE_WIDTH), state.number(GL.GL_POINT_SIZE));
  }

  public void primitive(WindowPrimitive primitive) {
    Piece piece = step == null || scene.isFull() ? null : new Piece(step, primitive, polygon);
    if (piece == null || !piece.isPossible()) {
      return;
    }
    if (primitive.vertexCount() == 3) {
      hasTriangles = true;
      TriangleCoverage.add(piece);
    } else if (Double.isFinite(primitive.size())) {
      hasAttenuation |= primitive.vertexCount() == 1 && isAttenuated(piece.step().state());
      sizes.compare(piece, sized.get(0).add(piece), sized.get(1).add(piece));
    } else {
      sizes.noteUndefined(piece);
    }
  }

  private static boolean isAttenuated(StateView state) {
    return !state.is(GL.GL_CURRENT_PROGRAM)
        && (state.number(GL.GL_POINT_DISTANCE_ATTENUATION, 1) != 0
            || state.number(GL.GL_POINT_DISTANCE_ATTENUATION, 2) != 0);
  }

  public void beginPixels(DrawState drawState, double offsetX, double offsetY) {
    beginDraw(drawState);
    if (step != null) {
      rectangles.add(new PixelRectangle(step, offsetX, offsetY));
    }
  }

  public void block(WindowPrimitive point, int left, int bottom, int right, int top) {
    if (step != null && !scene.isFull()) {
      rectangles.get(rectangles.size() - 1).add(point, left, bottom, right, top);
    }
  }

  public void clear(DrawState drawState, int mask) {
    StateView state = view(drawState);
    if (state != null) {
      latest = Draw.clear(currentCall.getAsLong(), state, precision, mask);
      Range depth = Range.of(state.number(GL.GL_DEPTH_CLEAR_VALUE));
      Shaded values =
          Shaded.flat(state.color(GL.GL_COLOR_CLEAR_VALUE), depth.widen(2 * precision.depthStep()));
      scene.clear(new Fragment(latest, values, Presence.CERTAIN, Freedom.ROUNDING));
    }
  }

  /** Takes the place of {@link #otherWrite} for a blit whose source was seen. */
  public void blit(DrawState drawState, Blit blit) {
    StateView state = view(drawState);
    if (state != null) {
      long call = currentCall.getAsLong();
      latest = Draw.blit(call, state, precision, blit.mask(), 0);
      blit.addTo(
          scene,
          sides,
          precision,
          stencil -> Draw.blit(call, state, precision, blit.mask(), stencil));
    }
  }

  public void otherWrite(DrawState drawState) {
    hasOtherWrites |= view(drawState) != null;
  }

  /** The last draw or clear that it heard. */
  @Nullable Draw latest() {
    return latest;
  }

  /** The figures that a side must be checked for, lines and points in the order of drawing. */
  List<Figure> figures(int side) {
    List<Figure> figures = new ArrayList<>(sized.get(side).figures());
    figures.addAll(rectangles);
    return figures;
  }

  /** Forgets the edges that clipping gave to outlines. */
  void removeClipEdges() {
    sized.forEach(SizedPrimitives::removeClipEdges);
    scene.removeClipEdges();
  }

  /** The state behind the latest smooth line or point, if there was one. */
  Ruling.@Nullable Blame smoothing() {
    return sized.get(0).smoothing();
  }

  SizeComparison sizes() {
    return sizes;
  }

  boolean isMultisampled() {
    return isMultisampled;
  }

  boolean hasShading() {
    return hasShading;
  }

  /** Whether the size of a point depended on its distance. */
  boolean hasAttenuation() {
    return hasAttenuation;
  }

  boolean hasOtherWrites() {
    return hasOtherWrites;
  }

  boolean hasTriangles() {
    return hasTriangles;
  }

  boolean hasPixelRectangles() {
    return !rectangles.isEmpty();
  }

  boolean hasBentPolygon() {
    return hasBentPolygon;
  }
}
