package dev.gltape.internal.agent;

import dev.gltape.internal.agent.foreign.Lwjgl;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Records native code, such as NanoVG's, to which LWJGL hands the addresses of GL's functions. */
final class NativeCallers {
  private record Function(String name, long address) {}

  private static final Map<Function, Long> RECORDING = new ConcurrentHashMap<>();

  private NativeCallers() {}

  /** The address of a function that records a call and then makes it. */
  static long recording(String name, long address, Class<?> caller) {
    ThreadRecorder recorder = address == 0 ? null : TapThread.current().recorder(caller);
    if (recorder == null) {
      return address;
    }
    Command command = ApiTable.find(name);
    if (command == null || !takesOnlyIntegers(command)) {
      recorder.warn("calls of " + name + " from native code are not recorded");
      return address;
    }
    return RECORDING.computeIfAbsent(
        new Function(name, address),
        unused ->
            Lwjgl.of(caller).addressOf(arguments -> call(command, address, arguments, caller)));
  }

  private static boolean takesOnlyIntegers(Command command) {
    return command.parameterCount() <= Lwjgl.MOST_ARGUMENTS
        && command.parameters().stream().noneMatch(p -> p.passedType().isFloatingPoint());
  }

  private static long call(Command command, long address, long[] arguments, Class<?> caller) {
    Object call = Hooks.command(command.id(), caller);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Hooks.value(call, slot, arguments[slot]);
    }
    Hooks.enter(call);
    long result = Lwjgl.of(caller).call(address, arguments);
    Hooks.leave(call, result);
    return result;
  }
}
