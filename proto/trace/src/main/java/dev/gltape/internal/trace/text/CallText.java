package dev.gltape.internal.trace.text;

import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Writes a call as {@code glName(arguments) = result}, in printable ASCII. */
public final class CallText {
  private static final int MAX_ELEMENTS_SHOWN = 32;
  private static final int MAX_ELEMENTS_WRITTEN = 256;

  private CallText() {}

  /** One line for people to read: long data is given only by its size. */
  public static String format(Call call) {
    return format(call, false);
  }

  /** Everything but the call's client memory, on several lines if a string has several. */
  static String formatLossless(Call call) {
    return format(call, true);
  }

  private static String format(Call call, boolean lossless) {
    Command command = call.command();
    StringJoiner arguments = new StringJoiner(", ", command.name() + "(", ")");
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      arguments.add(slot(call, slot, lossless));
    }
    return arguments
        + (call.hasResult() ? " = " + slot(call, command.resultSlot(), lossless) : "")
        + (call.isUnfinished() ? " !unfinished" : "")
        + (call.isIncomplete() ? " !incomplete" : "");
  }

  /** One argument or the result, as {@link #format} shows it. */
  public static String formatSlot(Call call, int slot) {
    return slot(call, slot, false);
  }

  private static String slot(Call call, int slot, boolean lossless) {
    Parameter parameter = call.command().slot(slot);
    ByteBuffer memory = call.memory(slot);
    if (memory == null) {
      return parameter.isOutput() && call.value(slot) == Call.UNRECORDED
          ? "_"
          : ScalarText.format(call.value(slot), parameter.passedType(), parameter);
    }
    if (slot == call.command().resultSlot()) {
      return MemoryText.quoted(Memory.toArray(memory));
    }
    ValueType type = CallParser.elementType(call, slot);
    if (type == ValueType.CHAR) {
      return strings(Memory.toArray(memory), parameter.isStringArray(), lossless);
    }
    int count = memory.limit() / type.size();
    if (count > (lossless ? MAX_ELEMENTS_WRITTEN : MAX_ELEMENTS_SHOWN)) {
      return lossless ? MemoryText.encoded(memory) : "<" + memory.limit() + " bytes>";
    }
    if (type == ValueType.VOID || memory.limit() % type.size() != 0) {
      return MemoryText.encoded(memory);
    }
    StringJoiner elements = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < count; i++) {
      elements.add(ScalarText.format(Memory.element(memory, type, i), type, parameter));
    }
    return elements.toString();
  }

  private static String strings(byte[] bytes, boolean isArray, boolean mayBreakLines) {
    if (bytes.length == 0 || bytes[bytes.length - 1] != 0) {
      return "chars" + MemoryText.quoted(bytes);
    }
    List<String> strings = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < bytes.length; i++) {
      if (bytes[i] == 0 && (isArray || i == bytes.length - 1)) {
        byte[] string = Arrays.copyOfRange(bytes, start, i);
        strings.add(mayBreakLines ? MemoryText.quotedLines(string) : MemoryText.quoted(string));
        start = i + 1;
      }
    }
    return isArray ? "{" + String.join(", ", strings) + "}" : strings.get(0);
  }
}
