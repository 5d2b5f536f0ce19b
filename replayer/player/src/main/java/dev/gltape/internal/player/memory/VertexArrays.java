package dev.gltape.internal.player.memory;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.Backend;
import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.GlContext;
import dev.gltape.internal.rules.ArrayKind;
import dev.gltape.internal.rules.BufferBinding;
import dev.gltape.internal.rules.ClientArray;
import dev.gltape.internal.rules.ClientArrays;
import dev.gltape.internal.rules.DrawRule;
import dev.gltape.internal.rules.Feature;
import dev.gltape.internal.rules.GlState;
import dev.gltape.internal.rules.Lookup;
import dev.gltape.internal.rules.VertexRange;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryRegion;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Sees to it that each draw of one context brings all that it reads from client arrays. */
public final class VertexArrays {
  private final Backend backend;
  private final GlContext context;
  private final GlState state;
  private final InlineArrays inline;
  private final ClientArrays arrays;
  private final List<ClientArray> switchedOff = new ArrayList<>();

  /** False while a program has used only immediate mode, when there is nothing to ask. */
  private boolean inUse;

  private boolean changed;

  /** How many generic attributes may be enabled, while no other kind of array can be. */
  private long attributesInUse;

  private boolean mayUseAnyArray;

  public VertexArrays(Backend backend, GlContext context, GlState state, InlineArrays inline) {
    this.backend = backend;
    this.context = context;
    this.state = state;
    this.inline = inline;
    this.arrays = new ClientArrays(state);
  }

  /** Takes note of a call whose rules say that it may change the arrays. */
  public void noteChange(Call call) {
    int op = call.command().id();
    if (op == Op.glPopAttrib) {
      changed |= arrays.count() > 0;
    } else if ((op != Op.glEnable && op != Op.glDisable)
        || ClientArrays.dependOn(call.intValue(0))) {
      inUse = true;
      changed = true;
      noteWhatIsEnabled(call);
    }
  }

  private void noteWhatIsEnabled(Call call) {
    switch (call.command().canonical().id()) {
      case Op.glEnableVertexAttribArray ->
          attributesInUse = Math.max(attributesInUse, call.value(0) + 1);
      case Op.glDisableVertexAttribArray,
          Op.glVertexAttribPointer,
          Op.glVertexAttribIPointer,
          Op.glVertexAttribDivisor,
          Op.glBindVertexArray,
          Op.glBindVertexBuffer,
          Op.glDeleteVertexArrays,
          Op.glDeleteBuffers -> {}
      default -> mayUseAnyArray = true;
    }
    arrays.askOnlyAbout(mayUseAnyArray ? Long.MAX_VALUE : attributesInUse, mayUseAnyArray);
  }

  /** Asks for the arrays now, since glArrayElement may come when nothing can be asked. */
  public void beforePrimitive() {
    if (changed && context.canQuery()) {
      changed = false;
      arrays.invalidate();
      arrays.refresh();
    }
  }

  /** Turns the argument of a pointer call, with no buffer bound, into the back end's pointer. */
  void place(Call live, int slot) {
    ByteBuffer memory = live.memory(slot);
    long address = memory == null ? live.value(slot) : inline.store(key(live), memory);
    live.setMemory(slot, null);
    live.setValue(slot, address == 0 ? 0 : backend.placeArray(address));
  }

  private InlineArrays.Key key(Call live) {
    int command = live.command().canonical().id();
    int index = 0;
    if (command == Op.glTexCoordPointer
        || command == Op.glTexCoordPointerEXT
        || command == Op.glInterleavedArrays) {
      index = state.integer(Feature.MULTITEXTURE, GL.GL_CLIENT_ACTIVE_TEXTURE);
    } else if (command == Op.glMultiTexCoordPointerEXT || live.command().slotNamed("index") == 0) {
      index = live.intValue(0);
    }
    boolean hasObjects = context.features().hasCommand(Op.glBindVertexArray);
    return new InlineArrays.Key(
        context,
        hasObjects ? state.integer(GL.GL_VERTEX_ARRAY_BINDING) : 0,
        state.integer(Feature.FIXED_FUNCTION, GL.GL_CLIENT_ATTRIB_STACK_DEPTH),
        command,
        index);
  }

  /** Gives {@code live} the memory that it reads, or refuses it. Follow with {@link #afterDraw}. */
  public void beforeDraw(DrawRule draw, Call recorded, Call live) {
    if (changed && live.command().canonical().id() != Op.glArrayElement) {
      // A glBegin that failed leaves the context open to questions, and to draws.
      arrays.invalidate();
      changed = !context.canQuery();
    }
    beforePrimitive();
    if (inUse) {
      arrays.refresh();
    }
    boolean pointsToIndices = draw.drawCount() >= 0 && draw.indices() >= 0;
    if (arrays.count() == 0 && !pointsToIndices) {
      return;
    }
    Regions regions = new Regions(withInlineArrays(recorded.clientMemory()));
    CallArguments arguments = new CallArguments(live);
    if (!(inUse
        ? arrays.require(draw, arguments, regions)
        : arrays.requireIndices(draw, arguments, regions))) {
      throw TargetException.badTrace("the draw's indices are neither in a buffer nor in the trace");
    }
    for (int i = 0; i < arrays.count(); i++) {
      check(arrays.get(i), regions);
    }
    narrowDeclaredRange(draw, live);
    for (MemoryRegion region : regions.all()) {
      live.addClientMemory(region.address(), region.bytes());
    }
    if (pointsToIndices && state.bound(BufferBinding.ELEMENT) == 0) {
      gatherIndices(draw, live, regions);
    }
  }

  public void afterDraw() {
    for (int i = 0; i < switchedOff.size(); i++) {
      setEnabled(switchedOff.get(i), true);
    }
    switchedOff.clear();
  }

  private List<MemoryRegion> withInlineArrays(List<MemoryRegion> recorded) {
    List<MemoryRegion> all = new ArrayList<>(recorded);
    for (int i = 0; i < arrays.count(); i++) {
      MemoryRegion region = inline.find(backend.arrayAddress(arrays.get(i).pointer()));
      if (region != null) {
        all.add(region);
      }
    }
    return all;
  }

  private void check(ClientArray array, Regions regions) {
    long start = array.start(arrays.range());
    long bytes = array.bytes(arrays.range());
    long address = backend.arrayAddress(array.pointer());
    if (bytes == 0) {
      return;
    }
    if (address != 0 && start >= 0 && regions.require(address + start, bytes)) {
      if (start + bytes > Backend.ARRAY_REACH) {
        throw TargetException.limit(name(array) + " is read beyond the limit of 256 MiB");
      }
      return;
    }
    MemoryRegion given = inline.find(address);
    if (given != null) {
      long held = given.address() + given.bytes().limit() - address;
      throw TargetException.badTrace(
          name(array) + " holds " + held + " bytes, but the draw would read " + (start + bytes));
    }
    if (!context.canQuery() || isRead(array)) {
      throw TargetException.badTrace(
          name(array)
              + " has no buffer bound, and the trace does not hold the "
              + bytes
              + " bytes that the draw would read at 0x"
              + Long.toHexString((address != 0 ? address : array.pointer()) + start));
    }
    // Programs get away with a dangling array that nothing reads.
    setEnabled(array, false);
    switchedOff.add(array);
  }

  private boolean isRead(ClientArray array) {
    int program = state.integer(Feature.SHADERS, GL.GL_CURRENT_PROGRAM);
    Optional<Boolean> byShader =
        program == 0 ? Optional.empty() : AttributeUse.isRead(context, program, array);
    if (byShader.isPresent()) {
      return byShader.get();
    }
    return switch (array.kind()) {
      case VERTEX, COLOR -> true;
      case NORMAL -> state.isEnabled(GL.GL_LIGHTING);
      case TEXTURE_COORD -> array.index() == 0 && state.isEnabled(GL.GL_TEXTURE_2D);
      case GENERIC -> array.index() == 0;
      default -> false;
    };
  }

  private void setEnabled(ClientArray array, boolean enabled) {
    Driver driver = context.driver();
    if (array.kind() == ArrayKind.GENERIC) {
      driver.call(
          enabled ? Op.glEnableVertexAttribArray : Op.glDisableVertexAttribArray, array.index());
      return;
    }
    int active = state.integer(Feature.MULTITEXTURE, GL.GL_CLIENT_ACTIVE_TEXTURE);
    if (active != 0) {
      driver.call(Op.glClientActiveTexture, GL.GL_TEXTURE0 + array.index());
    }
    int capability = array.kind().names().enabled();
    driver.call(enabled ? Op.glEnableClientState : Op.glDisableClientState, capability);
    if (active != 0) {
      driver.call(Op.glClientActiveTexture, active);
    }
  }

  /** Drivers span all of a multi-draw's indices with one upload, so they are put side by side. */
  private void gatherIndices(DrawRule draw, Call live, Regions regions) {
    CallArguments arguments = new CallArguments(live);
    int type = live.intValue(draw.type());
    boolean isValid =
        type == GL.GL_UNSIGNED_BYTE || type == GL.GL_UNSIGNED_SHORT || type == GL.GL_UNSIGNED_INT;
    long indexBytes = isValid ? Lookup.BYTES.get(type) : 0;
    int draws = Math.max(live.intValue(draw.drawCount()), 0);
    ByteBuffer offsets = Memory.allocate(Long.BYTES * draws);
    ByteArrayOutputStream gathered = new ByteArrayOutputStream();
    for (int i = 0; i < draws; i++) {
      long bytes = indexBytes * Math.max(arguments.element(draw.count(), i), 0);
      if (gathered.size() + bytes > Backend.ARRAY_REACH) {
        throw TargetException.limit("the draw's indices are over the limit of 256 MiB");
      }
      offsets.putLong(Long.BYTES * i, gathered.size());
      if (bytes > 0) {
        gathered.writeBytes(regions.copy(arguments.element(draw.indices(), i), (int) bytes));
      }
    }
    ByteBuffer indices = Memory.wrap(gathered.toByteArray());
    long address =
        inline.store(new InlineArrays.Key(context, 0, 0, Op.glMultiDrawElements, 0), indices);
    long pointer = backend.placeArray(address);
    for (int at = 0; at < offsets.limit(); at += Long.BYTES) {
      offsets.putLong(at, pointer + offsets.getLong(at));
    }
    live.setMemory(draw.indices(), offsets);
    live.addClientMemory(address, indices);
  }

  /** A driver may read every vertex of the declared range, but only those used are in the trace. */
  private void narrowDeclaredRange(DrawRule draw, Call live) {
    VertexRange range = arrays.range();
    if (draw.start() >= 0
        && !range.isEmpty()
        && live.value(draw.start()) <= live.value(draw.end())) {
      long base = draw.baseVertex() < 0 ? 0 : live.value(draw.baseVertex());
      live.setValue(draw.start(), range.first() - base);
      live.setValue(draw.end(), range.last() - base);
    }
  }

  private static String name(ClientArray array) {
    return array.kind() == ArrayKind.GENERIC
        ? "the array of vertex attribute " + array.index()
        : "the " + array.kind().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " array";
  }
}
