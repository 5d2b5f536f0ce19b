package dev.gltape.internal.gpu;

import static java.lang.Float.intBitsToFloat;
import static org.lwjgl.system.JNI.callPJPPPPPPP;
import static org.lwjgl.system.JNI.callPPPPP;
import static org.lwjgl.system.JNI.callV;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A driver's function, called as the table describes it. Common shapes go straight through JNI and
 * the rest through libffi, which takes several times longer.
 */
final class NativeFunction {
  /**
   * Every 64-bit ABI passes the first eight integers of any width alike, and lets a caller pass
   * more than the function takes. So two shapes serve all the functions without floats.
   */
  private enum Shape {
    FOUR_INTEGERS,
    EIGHT_INTEGERS,
    F,
    FF,
    FFF,
    FFFF,
    IF,
    IFF,
    IFFF,
    IFFFF,
    IIF,
    DD,
    DDD,
    OTHER
  }

  private static final Map<String, Shape> FLOAT_SHAPES = floatShapes();

  private final Command command;

  /** Whether a call goes to the driver just as it is. */
  final boolean isDirect;

  private final long address;
  private final Shape shape;
  private final @Nullable ValueType resultType;
  private @Nullable ForeignCall foreign;

  NativeFunction(Command command, long address) {
    this.command = command;
    this.address = address;
    StringBuilder letters = new StringBuilder();
    boolean pointers = command.result().isPointer();
    boolean floats = false;
    for (Parameter parameter : command.parameters()) {
      ValueType type = parameter.passedType();
      pointers |= parameter.isPointer();
      floats |= type.isFloatingPoint();
      letters.append(
          type == ValueType.FLOAT
              ? 'F'
              : type == ValueType.DOUBLE ? 'D' : type.size() == 8 ? 'L' : 'I');
    }
    isDirect = !pointers && command.id() != Op.glAccum && !BackBuffer.concerns(command);
    resultType = command.result().isVoid() ? null : command.result().passedType();
    if (floats) {
      shape =
          resultType == null
              ? FLOAT_SHAPES.getOrDefault(letters.toString(), Shape.OTHER)
              : Shape.OTHER;
    } else if (letters.length() > 8 || command.result().passedType().isFloatingPoint()) {
      shape = Shape.OTHER;
    } else {
      shape = letters.length() <= 4 ? Shape.FOUR_INTEGERS : Shape.EIGHT_INTEGERS;
    }
  }

  private static Map<String, Shape> floatShapes() {
    Map<String, Shape> shapes = new HashMap<>();
    for (Shape shape : Shape.values()) {
      shapes.put(shape.name(), shape);
    }
    return shapes;
  }

  /**
   * Takes the values of {@code in}, where a pointer's is native, and sets the result in {@code
   * out}.
   */
  void invoke(Call in, Call out) {
    long result = 0;
    switch (shape) {
      case FOUR_INTEGERS ->
          result = callPPPPP(in.value(0), in.value(1), in.value(2), in.value(3), address);
      case F -> callV(in.floatValue(0), address);
      case FF -> callV(in.floatValue(0), in.floatValue(1), address);
      case FFF -> callV(in.floatValue(0), in.floatValue(1), in.floatValue(2), address);
      case FFFF ->
          callV(in.floatValue(0), in.floatValue(1), in.floatValue(2), in.floatValue(3), address);
      default -> result = invokeRare(in);
    }
    if (resultType != null) {
      out.setResult(resultType.normalize(result));
    }
  }

  /** For a function of one to four floats, whose bits start at an index. */
  void invokeFloats(int[] bits, int start) {
    float x = intBitsToFloat(bits[start]);
    if (shape == Shape.F) {
      callV(x, address);
      return;
    }
    float y = intBitsToFloat(bits[start + 1]);
    if (shape == Shape.FF) {
      callV(x, y, address);
    } else if (shape == Shape.FFF) {
      callV(x, y, intBitsToFloat(bits[start + 2]), address);
    } else {
      callV(x, y, intBitsToFloat(bits[start + 2]), intBitsToFloat(bits[start + 3]), address);
    }
  }

  private long invokeRare(Call in) {
    int first = in.intValue(0);
    switch (shape) {
      case EIGHT_INTEGERS -> {
        return callPJPPPPPPP(
            in.value(0),
            in.value(1),
            in.value(2),
            in.value(3),
            in.value(4),
            in.value(5),
            in.value(6),
            in.value(7),
            address);
      }
      case IF -> callV(first, in.floatValue(1), address);
      case IFF -> callV(first, in.floatValue(1), in.floatValue(2), address);
      case IFFF -> callV(first, in.floatValue(1), in.floatValue(2), in.floatValue(3), address);
      case IFFFF ->
          callV(
              first,
              in.floatValue(1),
              in.floatValue(2),
              in.floatValue(3),
              in.floatValue(4),
              address);
      case IIF -> callV(first, in.intValue(1), in.floatValue(2), address);
      case DD -> callV(in.doubleValue(0), in.doubleValue(1), address);
      case DDD -> callV(in.doubleValue(0), in.doubleValue(1), in.doubleValue(2), address);
      default -> {
        if (foreign == null) {
          foreign = new ForeignCall(command);
        }
        return foreign.invoke(address, in);
      }
    }
    return 0;
  }
}
