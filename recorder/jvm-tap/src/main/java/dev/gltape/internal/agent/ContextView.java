package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Driver;
import dev.gltape.internal.agent.foreign.NativeMemory;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.ring.EventWriter;
import dev.gltape.internal.rules.ClientArrays;
import dev.gltape.internal.rules.ContextFeatures;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.StateVariable.Api;
import dev.gltape.internal.table.TableText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What the tap knows of a context and can ask it. Nothing here raises or reads a GL error. */
final class ContextView {
  private static final int MOST_VALUES = 16;

  final Driver driver;
  final GlState state;
  final ClientArrays arrays;
  final Api api;

  /** The command that binds a framebuffer object here, or -1. */
  final int bindFramebuffer;

  final boolean hasReadFramebuffer;

  /** Whether the program has ever pointed a vertex array at its own memory. */
  boolean hasClientArrays;

  boolean haveArraysChanged;
  boolean isInsideBegin;

  /** Kept up to date, as a draw may come inside a glBegin that a display list has hidden. */
  boolean drawsOffscreen;

  /** Where the driver puts small answers. */
  final ByteBuffer answer = NativeMemory.allocate(MOST_VALUES * Integer.BYTES);

  private final double[] numbers = new double[MOST_VALUES];
  private final int version;
  private final List<String> extensions;
  private boolean isDescribed;

  ContextView(Driver driver) {
    this.driver = driver;
    String versionString = string(GL.GL_VERSION);
    version = ContextFeatures.version(versionString);
    extensions = readExtensions();
    api = versionString.startsWith("OpenGL ES") ? Api.ES : isCore() ? Api.CORE : Api.COMPAT;
    state = new GlState(driver, new ContextFeatures(versionString, api == Api.CORE, extensions));
    arrays = new ClientArrays(state);
    bindFramebuffer =
        IntStream.of(Op.glBindFramebuffer, Op.glBindFramebufferEXT, Op.glBindFramebufferOES)
            .filter(this::has)
            .findFirst()
            .orElse(-1);
    hasReadFramebuffer = has(Op.glBlitFramebuffer) || has(Op.glBlitFramebufferEXT);
  }

  /** Between glBegin and glEnd calls are errors, and in a display list they would be kept. */
  boolean acceptsAnyCall() {
    return !isInsideBegin && state.integer(Feature.FIXED_FUNCTION, GL.GL_LIST_INDEX) == 0;
  }

  /** Whether glBegin, with this mode, can succeed. */
  boolean takesBegin(int mode) {
    return state.has(Feature.FIXED_FUNCTION) && mode >= GL.GL_POINTS && mode <= GL.GL_PATCHES;
  }

  boolean has(int op) {
    return state.features().has(ApiTable.command(op).attributes());
  }

  int drawFramebuffer() {
    return bindFramebuffer < 0 ? 0 : state.integer(GL.GL_DRAW_FRAMEBUFFER_BINDING);
  }

  /** Records the device's strings and limits, the first time only. */
  void describeDevice(EventWriter events) {
    if (isDescribed) {
      return;
    }
    isDescribed = true;
    for (StateVariable limit : StateTable.limits(api, version / 10, version % 10)) {
      record(limit, events);
    }
    events.device(
        string(GL.GL_VENDOR),
        string(GL.GL_RENDERER),
        string(GL.GL_VERSION),
        state.has(Feature.SHADERS) ? string(GL.GL_SHADING_LANGUAGE_VERSION) : "",
        String.join(" ", extensions));
  }

  void recordState(EventWriter events) {
    // Units beyond the last coordinate set have no fixed-function state to ask for.
    boolean hasFixedUnit =
        !(state.has(Feature.FIXED_FUNCTION) && state.has(Feature.SHADERS))
            || integer(GL.GL_ACTIVE_TEXTURE) - GL.GL_TEXTURE0 < integer(GL.GL_MAX_TEXTURE_COORDS);
    for (StateVariable variable : StateTable.state(api, version / 10, version % 10)) {
      if (hasFixedUnit || !(variable.isPerTextureUnit() && variable.attributes().has("compat"))) {
        record(variable, events);
      }
    }
  }

  private void record(StateVariable variable, EventWriter events) {
    boolean isFloat = variable.type().isFloatingPoint();
    ask(isFloat ? Op.glGetFloatv : Op.glGetIntegerv, variable.pname());
    for (int i = 0; i < variable.count(); i++) {
      int bits = answer.getInt(Integer.BYTES * i);
      numbers[i] = isFloat ? (double) Float.intBitsToFloat(bits) : bits;
    }
    events.state(variable.name(), numbers, variable.count());
  }

  private List<String> readExtensions() {
    if (version < 30) {
      return TableText.split(string(GL.GL_EXTENSIONS), ' ');
    }
    List<String> names = new ArrayList<>();
    for (int i = 0, count = integer(GL.GL_NUM_EXTENSIONS); i < count; i++) {
      names.add(NativeMemory.text(driver.call(Op.glGetStringi, GL.GL_EXTENSIONS, i)));
    }
    return names;
  }

  private boolean isCore() {
    if (version < 30) {
      return false;
    }
    return (integer(GL.GL_CONTEXT_FLAGS) & GL.GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT) != 0
        || (version == 31 && !extensions.contains("GL_ARB_compatibility"))
        || (version > 31
            && (integer(GL.GL_CONTEXT_PROFILE_MASK) & GL.GL_CONTEXT_CORE_PROFILE_BIT) != 0);
  }

  private String string(int name) {
    return NativeMemory.text(driver.call(Op.glGetString, name));
  }

  private int integer(int pname) {
    return ask(Op.glGetIntegerv, pname).getInt(0);
  }

  /** All the values of a query, until the next one. */
  ByteBuffer ask(int op, int pname) {
    driver.call(op, pname, NativeMemory.address(answer.putInt(0, 0)));
    return answer;
  }
}
