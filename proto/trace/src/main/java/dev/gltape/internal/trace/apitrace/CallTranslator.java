package dev.gltape.internal.trace.apitrace;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns an invocation of a GL command into a call, by the types in the API table. */
final class CallTranslator {
  /** Where index lists that apitrace stored in place are pretended to have been. */
  private static final long MADE_UP_ADDRESS = 0x4000_0000_0000L;

  private final Map<String, Command> commands = new HashMap<>();

  /**
   * Fills the call.
   *
   * @param writesToBuffers whether a buffer is bound that output pointers may be offsets into
   */
  void translate(Invocation invocation, boolean writesToBuffers, Call call, long number)
      throws IOException {
    Command command = command(invocation);
    call.reset(command, number);
    call.setUnfinished(!invocation.returned);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      Value value = invocation.arguments[slot];
      boolean isAddress = value instanceof Value.Whole && value.number() != 0 && !writesToBuffers;
      if (parameter.isOutput() && (value == null || isAddress)) {
        call.setValue(slot, Call.UNRECORDED);
      } else {
        setSlot(call, slot, invocation.argument(slot));
      }
    }
    if (invocation.result instanceof Value.Bytes string && command.result().isPointer()) {
      call.setResultMemory(string.bytes());
    } else if (invocation.result != null && !command.result().isVoid()) {
      call.setResult(scalar(invocation.result, command.result().passedType()));
    }
  }

  private Command command(Invocation invocation) throws IOException {
    int count = invocation.arguments.length;
    Command command = commands.get(invocation.function);
    if (command == null) {
      command = ApiTable.find(invocation.function);
    }
    if (command == null || command.parameterCount() != count) {
      command = unknownCommand(invocation.function, count);
    }
    commands.put(invocation.function, command);
    return command;
  }

  /** Keeps the call, so that it can be listed, and so that a replay refuses it by name. */
  private static Command unknownCommand(String name, int count) throws IOException {
    if (count >= Command.MAX_SLOTS || !name.matches("\\w{1,128}")) {
      throw new IOException("a function is not shaped like a GL command");
    }
    List<Parameter> slots = new ArrayList<>();
    for (int slot = 0; slot <= count; slot++) {
      slots.add(new Parameter("argument" + slot, ValueType.VOID, 1, false, Attributes.NONE));
    }
    return new Command(Command.UNKNOWN_ID, name, slots, Attributes.NONE);
  }

  private static void setSlot(Call call, int slot, Value value) {
    Parameter parameter = call.command().slot(slot);
    if (parameter.isPointer() && value instanceof Value.Bytes bytes) {
      boolean endsWithNul = bytes.isString() && parameter.type() != ValueType.VOID;
      call.setMemory(slot, endsWithNul ? strings(List.of(bytes)) : bytes.bytes());
    } else if (parameter.isPointer() && value instanceof Value.Array array) {
      call.setMemory(
          slot,
          parameter.isStringArray()
              ? strings(array.elements())
              : elements(array.elements(), parameter.elementType(), call));
    } else {
      call.setValue(slot, scalar(value, parameter.passedType()));
    }
  }

  private static ByteBuffer strings(List<Value> strings) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    for (Value string : strings) {
      if (string instanceof Value.Bytes bytes) {
        joined.writeBytes(bytes.bytes().array());
      }
      joined.write(0);
    }
    return Memory.wrap(joined.toByteArray());
  }

  private static ByteBuffer elements(List<Value> elements, ValueType type, Call call) {
    ByteBuffer memory = Memory.allocate(elements.size() * type.size());
    long address = MADE_UP_ADDRESS;
    for (int i = 0; i < elements.size(); i++) {
      if (elements.get(i) instanceof Value.Bytes pointed && type == ValueType.HANDLE) {
        call.addClientMemory(address, pointed.bytes());
        Memory.setElement(memory, type, i, address);
        address += (pointed.bytes().limit() + 16L) & ~15;
      } else {
        Memory.setElement(memory, type, i, scalar(elements.get(i), type));
      }
    }
    return memory;
  }

  private static long scalar(Value value, ValueType type) {
    if (!type.isFloatingPoint()) {
      return type.normalize(value.number());
    }
    if (value instanceof Value.Real real && real.isFloat() == (type == ValueType.FLOAT)) {
      return real.bits();
    }
    double number = value instanceof Value.Real real ? real.value() : (double) value.number();
    return type == ValueType.FLOAT
        ? Integer.toUnsignedLong(Float.floatToIntBits((float) number))
        : Double.doubleToLongBits(number);
  }
}
