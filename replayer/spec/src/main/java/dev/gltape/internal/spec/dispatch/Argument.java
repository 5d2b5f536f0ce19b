package dev.gltape.internal.spec.dispatch;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.spec.call.Extent;
import dev.gltape.internal.spec.call.Offset;
import dev.gltape.internal.spec.call.Pointer;
import dev.gltape.internal.spec.call.Results;
import dev.gltape.internal.spec.call.Selector;
import dev.gltape.internal.spec.call.Values;
import dev.gltape.internal.spec.image.ClientPixels;
import dev.gltape.internal.spec.state.GlContext;
import dev.gltape.internal.spec.state.PixelPointers;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.List;

/** How one parameter of a method is made from a run of a call's slots. */
final class Argument {
  private static final List<String> OFFSET_NAMES = List.of("xoffset", "yoffset", "zoffset");
  private static final List<String> EXTENT_NAMES = List.of("width", "height", "depth");

  private enum Kind {
    INT(int.class),
    LONG(long.class),
    FLOAT(float.class),
    DOUBLE(double.class),
    BOOLEAN(boolean.class),
    VALUES(Values.class),
    RESULTS(Results.class),
    POINTER(Pointer.class),
    TEXT(String.class),
    SELECTOR(Selector.class),
    OFFSET(Offset.class),
    EXTENT(Extent.class),
    PIXELS(ClientPixels.class),
    COMMAND(Command.class),
    CALL(Call.class);

    final Class<?> type;

    Kind(Class<?> type) {
      this.type = type;
    }

    static Kind of(Class<?> type) {
      for (Kind kind : values()) {
        if (kind.type == type) {
          return kind;
        }
      }
      throw new IllegalArgumentException("a command cannot take a " + type.getSimpleName());
    }
  }

  /** How many slots it takes. */
  final int slots;

  private final Kind kind;
  private final int slot;
  private final Parameter parameter;
  private final Selector.Way way;
  private final Values values = new Values();
  private final int maxElements;
  private Integer lastInt = 0;

  Argument(Class<?> type, Command command, int slot) {
    kind = Kind.of(type);
    this.slot = slot;
    parameter = command.slot(slot);
    way = kind == Kind.SELECTOR ? way(command, parameter) : Selector.Way.BOUND;
    slots =
        switch (kind) {
          case COMMAND, CALL -> 0;
          case VALUES -> parameter.isPointer() ? 1 : command.parameterCount() - slot;
          case SELECTOR -> isPair(way) ? 2 : 1;
          case OFFSET -> run(command, slot, OFFSET_NAMES);
          case EXTENT -> run(command, slot, EXTENT_NAMES);
          default -> 1;
        };
    if (slot + slots > command.parameterCount() || !fits()) {
      throw new IllegalArgumentException(
          command + "." + parameter.name() + " is no " + type.getSimpleName());
    }
    String length = parameter.attributes().get("len");
    maxElements =
        length != null && length.length() == 1 && Character.isDigit(length.charAt(0))
            ? Integer.parseInt(length)
            : Integer.MAX_VALUE;
  }

  private static Selector.Way way(Command command, Parameter first) {
    if (first.type() == ValueType.ENUM) {
      return first.name().equals("texunit") ? Selector.Way.UNIT_AND_TARGET : Selector.Way.BOUND;
    }
    if (!command.attributes().list("ext").contains("EXT_direct_state_access")) {
      return Selector.Way.NAME;
    }
    return first.name().equals("texture")
        ? Selector.Way.TEXTURE_AND_TARGET
        : Selector.Way.NAME_THAT_CREATES;
  }

  private static boolean isPair(Selector.Way way) {
    return way == Selector.Way.TEXTURE_AND_TARGET || way == Selector.Way.UNIT_AND_TARGET;
  }

  private static int run(Command command, int first, List<String> names) {
    int count = 0;
    while (count < names.size() && command.slot(first + count).name().equals(names.get(count))) {
      count++;
    }
    return count;
  }

  private boolean fits() {
    boolean floating = parameter.passedType().isFloatingPoint();
    return switch (kind) {
      case INT, BOOLEAN, SELECTOR -> !floating && !parameter.isPointer();
      case LONG -> !floating;
      case FLOAT, DOUBLE -> floating;
      case RESULTS -> parameter.isOutput();
      case POINTER, TEXT, PIXELS -> parameter.isPointer();
      case VALUES, OFFSET, EXTENT -> slots > 0;
      case COMMAND, CALL -> true;
    };
  }

  /** The result may share the call's memory, and be overwritten by the next call. */
  Object decode(GlContext gl, Call call) {
    long value = call.value(slot);
    return switch (kind) {
      case INT -> box((int) value);
      case LONG -> Long.valueOf(value);
      case FLOAT -> Float.valueOf((float) Values.number(value, parameter.type()));
      case DOUBLE -> Double.valueOf(Values.number(value, parameter.type()));
      case BOOLEAN -> Boolean.valueOf(value != 0);
      case VALUES ->
          parameter.isPointer()
              ? values.loadVector(call, slot, parameter.elementType(), maxElements)
              : values.loadScalars(call, slot, parameter.type());
      case RESULTS -> new Results(call.memory(slot), parameter.elementType());
      case POINTER -> new Pointer(call.memory(slot), value);
      case TEXT -> text(call);
      case SELECTOR -> new Selector(way, call.intValue(slot + slots - 1), (int) value);
      case OFFSET -> new Offset(axis(call, 0, 0), axis(call, 1, 0), axis(call, 2, 0));
      case EXTENT -> new Extent(axis(call, 0, 1), axis(call, 1, 1), axis(call, 2, 1), slots);
      case PIXELS ->
          PixelPointers.resolve(gl, new Pointer(call.memory(slot), value), parameter.isOutput());
      case COMMAND -> call.command();
      case CALL -> call;
    };
  }

  /** A decoded argument that a display list can keep. */
  static Object retain(Object decoded) {
    if (decoded instanceof Values numbers) {
      return numbers.copy();
    }
    if (decoded instanceof Pointer pointer) {
      return pointer.copy();
    }
    if (decoded instanceof Call call) {
      return call.copy();
    }
    return decoded instanceof ClientPixels pixels ? pixels.copy() : decoded;
  }

  /** Per-vertex commands repeat their constants, and so need no new object. */
  private Integer box(int value) {
    if (lastInt != value) {
      lastInt = value;
    }
    return lastInt;
  }

  private int axis(Call call, int axis, int otherwise) {
    return axis < slots ? call.intValue(slot + axis) : otherwise;
  }

  private String text(Call call) {
    ByteBuffer memory = call.memory(slot);
    byte[] bytes = memory == null ? new byte[0] : Memory.toArray(memory);
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    return new String(bytes, 0, length, UTF_8);
  }
}
