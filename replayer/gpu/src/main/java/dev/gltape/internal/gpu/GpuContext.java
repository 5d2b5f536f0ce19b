package dev.gltape.internal.gpu;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.context.Driver;
import dev.gltape.internal.player.context.Features;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.StateVariable.Api;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;

/** One of the driver's contexts: the functions that it has, and the memory that it holds on to. */
final class GpuContext implements AutoCloseable {
  private static final List<String> SUFFIXES = List.of("", "ARB", "EXT", "OES", "KHR", "NV");

  /** Whether it has had a surface, and with it its first viewport and draw buffer. */
  boolean hadSurface;

  /** Present if that surface was recorded with a back buffer, and has only one buffer here. */
  @Nullable BackBuffer backBuffer;

  /** The surfaces that it has read since they were last created or resized. */
  final Set<Integer> seenSurfaces = new HashSet<>();

  private final Context requested;
  private final WindowSystem system;
  private final @Nullable NativeFunction[] functions = new NativeFunction[ApiTable.size()];
  private final Map<Command, ByteBuffer> retained = new HashMap<>();
  private final List<ByteBuffer> outgrown = new ArrayList<>();
  private @Nullable Features features;
  private @Nullable Features recorded;
  private boolean isAskingFeatures;

  GpuContext(Context requested, WindowSystem system) {
    this.requested = requested;
    this.system = system;
  }

  /** The first time, this context must be current and outside glBegin and glEnd. */
  Features features(Driver driver) {
    Features known = features;
    if (known == null) {
      isAskingFeatures = true;
      known = Features.query(driver, requested);
      isAskingFeatures = false;
      features = known;
    }
    return known;
  }

  void recordedOn(Device device) {
    recorded = Features.of(requested, device);
  }

  NativeFunction function(Command command, Driver driver) {
    NativeFunction function = functions[command.id()];
    return function != null ? function : load(command, driver);
  }

  private NativeFunction load(Command command, Driver driver) {
    Command available = isAskingFeatures ? command : available(command, features(driver));
    long address = system.function(available.name());
    if (address == 0) {
      throw lacks(command);
    }
    NativeFunction function = new NativeFunction(command, address);
    functions[command.id()] = function;
    return function;
  }

  /** The address of a feedback or selection buffer, which later calls write. */
  long retain(Command command, long bytes) {
    ByteBuffer buffer = retained.get(command);
    if (buffer == null || buffer.capacity() < bytes) {
      if (buffer != null) {
        // If this call fails, the driver goes on using the old one.
        outgrown.add(buffer);
      }
      buffer = NativeMemory.allocate(2 * bytes + 1);
      retained.put(command, buffer);
    }
    return MemoryUtil.memAddress(buffer);
  }

  @Override
  public void close() {
    outgrown.addAll(retained.values());
    for (ByteBuffer buffer : outgrown) {
      MemoryUtil.memFree(buffer);
    }
  }

  /** Loaders give an address for any name, and a function that is not there may do nothing. */
  private Command available(Command command, Features here) {
    if (here.has(command.attributes())) {
      return command;
    }
    Command canonical = command.canonical();
    for (String suffix : SUFFIXES) {
      Command other = ApiTable.find(canonical.name().concat(suffix));
      if (other != null && other.canonical() == canonical && here.has(other.attributes())) {
        return other;
      }
    }
    // A program may call what its context lacks; the driver's error is then the right answer.
    boolean isRemoved = here.api() != Api.COMPAT && canonical.attributes().has("compat");
    if (isRemoved || (recorded != null && !recorded.has(command.attributes()))) {
      return command;
    }
    throw lacks(command);
  }

  private TargetException lacks(Command command) {
    List<String> sources = new ArrayList<>();
    boolean isEs = features != null && features.api() == Api.ES;
    String version = command.attributes().get(isEs ? "es" : "gl");
    if (version != null) {
      sources.add((isEs ? "OpenGL ES " : "OpenGL ") + version);
    }
    for (String extension : command.attributes().list("ext")) {
      sources.add("GL_" + extension);
    }
    String needs = sources.isEmpty() ? "" : "; it needs " + String.join(" or ", sources);
    return TargetException.unsupported("the driver's context does not have " + command + needs);
  }
}
