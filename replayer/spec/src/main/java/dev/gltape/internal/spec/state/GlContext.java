package dev.gltape.internal.spec.state;

import static dev.gltape.internal.gl.GL.*;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.stage.Attribute;
import dev.gltape.internal.spec.stage.Shaders;
import dev.gltape.internal.spec.stage.Varying;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.StateVariable.Api;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All the state of one context. Commands are functions of it. */
public final class GlContext {
  public static final int LIGHTS = 8;
  public static final int FRONT = 0;
  public static final int BACK = 1;

  private static final int[] MATERIAL_COLORS = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};

  public final Context request;
  public final Device device;
  public final Api api;
  public final ShareGroup shared;
  public final State state = new State();
  public final Tally tally = new Tally(state);
  public final Slots slots = new Slots();

  /**
   * The current value of each {@link Attribute}, at {@code 4 * slot}. Integers are held as bits.
   */
  public final float[] current = new float[4 * Attribute.COUNT];

  public final MatrixStack modelview;
  public final MatrixStack projection;

  /** In eye coordinates. A plane is replaced, never changed in place. */
  public final float[][] clipPlanes = new float[Varying.CLIP_DISTANCE_COUNT][4];

  /** Positions and directions are in eye coordinates. */
  public final Parameters[] lights = new Parameters[LIGHTS];

  /** Row by row, with the leftmost pixel in the lowest bit. */
  public final int[] polygonStipple = new int[32];

  public final TextureUnit[] units;

  /** No unit from this one on has ever had a texture bound. */
  public int unitsUsed = 1;

  public final Map<TextureTarget, Texture> defaultTextures = new EnumMap<>(TextureTarget.class);

  public final @Nullable BufferRange[] uniformBuffers;
  public final Names<VertexArray> vertexArrays = new Names<>(66_001);
  public final VertexArray defaultVertexArray = new VertexArray(0);
  public VertexArray vertexArray = defaultVertexArray;

  public final Names<Framebuffer> framebuffers = new Names<>(77_001);
  public final Framebuffer drawSurface = new Framebuffer(0);
  public final Framebuffer readSurface = new Framebuffer(0);
  public Framebuffer drawFramebuffer = drawSurface;
  public Framebuffer readFramebuffer = readSurface;
  public @Nullable Renderbuffer renderbuffer;

  public final Names<TransformFeedback> feedbacks = new Names<>(111_001);
  public final TransformFeedback defaultFeedback = new TransformFeedback(0);
  public TransformFeedback feedback = defaultFeedback;

  public final Names<Query> queries = new Names<>(88_001);

  /** By target. */
  public final Map<Integer, Query> activeQueries = new HashMap<>();

  public int sampleMask = -1;
  public Shaders shaders = Shaders.NONE;
  public boolean insideBeginEnd;

  /** The display list that is being compiled. */
  public @Nullable List<Listed> compiling;

  /** Whether conditional rendering is under way and its query saw nothing; null outside it. */
  public @Nullable Boolean conditionFailed;

  private final Parameters[] materials = {Schemas.MATERIAL.create(), Schemas.MATERIAL.create()};
  private final Map<BufferTarget, Buffer> buffers = new EnumMap<>(BufferTarget.class);
  private final Runnable finisher;
  private int error;

  /**
   * Creates a context in its initial state.
   *
   * @param device with a value for every limit
   * @param finisher waits for queued drawing
   */
  public GlContext(Context request, Device device, ShareGroup shared, Runnable finisher) {
    this.request = request;
    this.device = device;
    this.shared = shared;
    this.finisher = finisher;
    boolean core = request.getProfile() == Profile.CORE || request.getForwardCompatible();
    api = request.getProfile() == Profile.ES ? Api.ES : core ? Api.CORE : Api.COMPAT;
    for (StateValue limit : device.getLimitsList()) {
      StateVariable variable = Objects.requireNonNull(StateTable.find(limit.getName()));
      double[] values = new double[variable.count()];
      Arrays.setAll(values, limit::getValues);
      state.set(variable.pname(), values);
    }
    state.set(GL_POINT_SIZE_MAX, state.get(GL_ALIASED_POINT_SIZE_RANGE, 1));
    state.set(GL_DEBUG_OUTPUT, request.getDebug() ? 1 : 0);
    modelview = new MatrixStack(state.getInt(GL_MAX_MODELVIEW_STACK_DEPTH));
    projection = new MatrixStack(state.getInt(GL_MAX_PROJECTION_STACK_DEPTH));
    uniformBuffers = new BufferRange[state.getInt(GL_MAX_UNIFORM_BUFFER_BINDINGS)];
    for (TextureTarget target : TextureTarget.values()) {
      defaultTextures.put(target, new Texture(0, target));
    }
    units = new TextureUnit[state.getInt(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS)];
    for (int unit = 0; unit < units.length; unit++) {
      units[unit] = new TextureUnit(defaultTextures, state.getInt(GL_MAX_TEXTURE_STACK_DEPTH));
    }
    for (int light = 0; light < LIGHTS; light++) {
      lights[light] = Schemas.LIGHT.create();
    }
    for (int c = 0; c < 3; c++) {
      lights[0].put(GL_DIFFUSE, c, 1);
      lights[0].put(GL_SPECULAR, c, 1);
    }
    Arrays.fill(polygonStipple, -1);
    for (int slot = 0; slot < Attribute.COUNT; slot++) {
      setCurrent(slot, 0, 0, 0, 1);
    }
    setCurrent(Attribute.NORMAL, 0, 0, 1, 1);
    setCurrent(Attribute.COLOR, 1, 1, 1, 1);
    setCurrent(Attribute.EDGE_FLAG, 1, 0, 0, 1);
    setCurrent(Attribute.COLOR_INDEX, 1, 0, 0, 1);
  }

  public boolean isCompat() {
    return api == Api.COMPAT;
  }

  public boolean isEs() {
    return api == Api.ES;
  }

  /**
   * Whether this profile has a row of the state table or the table of constants, in any version.
   */
  public boolean has(Attributes row) {
    return isEs() ? api.has(row, 3, 2) : api.has(row, 4, 6);
  }

  /** Waits for queued drawing. Call it before reading or changing any image. */
  public void finish() {
    finisher.run();
  }

  /** Records an error, unless one is waiting to be read. */
  public void raise(int code) {
    if (error == GL_NO_ERROR) {
      error = code;
    }
  }

  public int takeError() {
    int taken = error;
    error = GL_NO_ERROR;
    return taken;
  }

  public void setCurrent(int slot, float x, float y, float z, float w) {
    current[4 * slot] = x;
    current[4 * slot + 1] = y;
    current[4 * slot + 2] = z;
    current[4 * slot + 3] = w;
  }

  public @Nullable Buffer buffer(BufferTarget target) {
    return target == BufferTarget.ELEMENT_ARRAY ? vertexArray.elements : buffers.get(target);
  }

  public void bindBuffer(BufferTarget target, @Nullable Buffer buffer) {
    if (target == BufferTarget.ELEMENT_ARRAY) {
      vertexArray.elements = buffer;
    } else if (buffer == null) {
      buffers.remove(target);
    } else {
      buffers.put(target, buffer);
    }
  }

  /** Notes a change to a texture, a framebuffer or anything else that a draw derives state from. */
  public void invalidateDrawState() {
    state.touch(GL_ALL_ATTRIB_BITS);
  }

  /** False while a display list is compiled and not also executed. */
  public boolean executesCommands() {
    return state.getInt(GL_LIST_MODE) != GL_COMPILE;
  }

  /** Treats an action as a command that display lists compile. */
  public void compileOrRun(Listed action) {
    if (compiling != null) {
      compiling.add(action);
    }
    if (executesCommands()) {
      action.run(this);
    }
  }

  public boolean discardsDrawing() {
    return state.isEnabled(GL_RASTERIZER_DISCARD)
        || Objects.equals(conditionFailed, true)
        || !tally.isRendering();
  }

  /** A bit for each. */
  public int enabledClipPlanes() {
    int planes = 0;
    for (int plane = 0; plane < clipPlanes.length; plane++) {
      planes |= state.isEnabled(GL_CLIP_PLANE0 + plane) ? 1 << plane : 0;
    }
    return planes;
  }

  /** The viewport or the scissor box. */
  public Box box(int pname) {
    return Box.ofSize(
        state.getInt(pname, 0),
        state.getInt(pname, 1),
        state.getInt(pname, 2),
        state.getInt(pname, 3));
  }

  /** The part of a box that passes the scissor test. */
  public Box scissored(Box box) {
    return state.isEnabled(GL_SCISSOR_TEST) ? box.intersect(box(GL_SCISSOR_BOX)) : box;
  }

  /** Whether {@code GL_CLAMP_VERTEX_COLOR}, or its like for fragments or reading, is in force. */
  public boolean clampsColors(int control) {
    if (state.getInt(control) != GL_FIXED_ONLY) {
      return state.isEnabled(control);
    }
    return (control == GL_CLAMP_READ_COLOR ? readFramebuffer : drawFramebuffer)
        .hasOnlyUnsignedColors();
  }

  /** Whether colours are encoded on their way into a buffer of this format. */
  public boolean convertsSrgb(Format format) {
    return format.isSrgb && (isEs() || state.isEnabled(GL_FRAMEBUFFER_SRGB));
  }

  public Texture defaultTexture(TextureTarget target) {
    return Objects.requireNonNull(defaultTextures.get(target));
  }

  public TextureUnit activeUnit() {
    return units[state.activeTexture()];
  }

  /** The material of {@link #FRONT} or {@link #BACK}, with the current colour if it tracks that. */
  public Parameters material(int side) {
    if (state.isEnabled(GL_COLOR_MATERIAL)) {
      for (int pname : MATERIAL_COLORS) {
        if (tracksColor(side, pname)) {
          for (int c = 0; c < 4; c++) {
            materials[side].put(pname, c, current[4 * Attribute.COLOR + c]);
          }
        }
      }
    }
    return materials[side];
  }

  /** Call before the materials stop tracking the current colour, so that they keep it. */
  public void settleMaterials() {
    material(FRONT);
    material(BACK);
    state.touch(State.MATERIAL_CHANGE);
  }

  /** Whether a colour of a side's material is the current colour. */
  public boolean tracksColor(int side, int pname) {
    int face = state.getInt(GL_COLOR_MATERIAL_FACE);
    int mode = state.getInt(GL_COLOR_MATERIAL_PARAMETER);
    return state.isEnabled(GL_COLOR_MATERIAL)
        && face != (side == FRONT ? GL_BACK : GL_FRONT)
        && (mode == pname
            || (mode == GL_AMBIENT_AND_DIFFUSE && (pname == GL_AMBIENT || pname == GL_DIFFUSE)));
  }
}
