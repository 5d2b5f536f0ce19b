package dev.gltape.internal.trace.text;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import java.util.List;

/** Reads {@code glName(arguments) = result !flags}. */
final class CallParser {
  private final Scanner in;
  private final ScalarParser scalars;
  private final MemoryParser memory;

  CallParser(Scanner in, ScalarParser scalars, MemoryParser memory) {
    this.in = in;
    this.scalars = scalars;
    this.memory = memory;
  }

  void read(Call call, long number) {
    Command command = readCommand();
    call.reset(command, number);
    in.expect('(');
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      if (slot > 0 && !in.accept(',') && in.peek() != ')') {
        throw in.expected("','");
      }
      if (in.peek() == ')') {
        throw wrongCount(command, "too few");
      }
      readSlot(call, slot);
    }
    if (in.peek() == ',' || (command.parameterCount() == 0 && in.atDigit())) {
      throw wrongCount(command, "too many");
    }
    in.expect(')');
    if (in.accept('=')) {
      readResult(call);
    }
    while (in.accept('!')) {
      switch (in.word()) {
        case "unfinished" -> call.setUnfinished(true);
        case "incomplete" -> call.setIncomplete(true);
        default -> throw in.error("unknown mark; there are !unfinished and !incomplete");
      }
    }
  }

  private Command readCommand() {
    if (in.atDigit()) {
      // A call's number, as dump prints it; pasted lines are numbered afresh.
      scalars.read(ValueType.UINT64);
    }
    if (!in.atWord()) {
      throw in.expected("a call or a directive");
    }
    String name = in.word();
    Command command = ApiTable.find(name);
    if (command != null) {
      return command;
    }
    if (name.endsWith("SwapBuffers")) {
      throw in.error(name + " is not a GL command; end a frame with @frame");
    }
    if (DirectiveParser.NAMES.contains(name)) {
      throw in.error("unknown command " + name + "; did you mean @" + name + "?");
    }
    throw in.error("unknown command " + name + Suggestions.didYouMean(name, ApiTable.names()));
  }

  private BadInputException wrongCount(Command command, String problem) {
    List<String> names = command.parameters().stream().map(Parameter::name).toList();
    return in.error(problem + " arguments for " + command + "(" + String.join(", ", names) + ")");
  }

  private void readResult(Call call) {
    Parameter result = call.command().result();
    if (result.isVoid()) {
      throw in.error(call.command() + " has no result");
    }
    if (result.isPointer() && in.peek() == '"') {
      call.setResultMemory(Memory.wrap(memory.joinedString()));
    } else {
      call.setResult(0);
      readSlot(call, call.command().resultSlot());
    }
  }

  private void readSlot(Call call, int slot) {
    Parameter parameter = call.command().slot(slot);
    if (memory.atMemory()) {
      if (!parameter.isPointer()) {
        throw in.error(parameter.name() + " of " + call.command() + " is a single value");
      }
      call.setMemory(slot, memory.read(elementType(call, slot)));
    } else {
      String word = in.word();
      boolean unrecorded = word.equals("_") && parameter.isOutput();
      call.setValue(
          slot, unrecorded ? Call.UNRECORDED : scalars.parse(word, parameter.passedType()));
    }
  }

  /** A {@code void *} takes its element type from an earlier {@code type} argument, if any. */
  static ValueType elementType(Call call, int slot) {
    ValueType declared = call.command().slot(slot).elementType();
    int typeSlot = declared == ValueType.VOID ? call.command().slotNamed("type") : -1;
    if (typeSlot < 0 || typeSlot > slot) {
      return declared;
    }
    return switch (call.intValue(typeSlot)) {
      case GL.GL_BYTE -> ValueType.BYTE;
      case GL.GL_UNSIGNED_BYTE, GL.GL_BITMAP -> ValueType.UBYTE;
      case GL.GL_SHORT -> ValueType.SHORT;
      case GL.GL_UNSIGNED_SHORT -> ValueType.USHORT;
      case GL.GL_INT, GL.GL_FIXED -> ValueType.INT;
      case GL.GL_UNSIGNED_INT -> ValueType.UINT;
      case GL.GL_FLOAT -> ValueType.FLOAT;
      case GL.GL_DOUBLE -> ValueType.DOUBLE;
      default -> ValueType.VOID;
    };
  }
}
