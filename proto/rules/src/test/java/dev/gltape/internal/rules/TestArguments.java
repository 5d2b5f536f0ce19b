package dev.gltape.internal.rules;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;

/** Arguments that are each a number, or the elements behind a pointer as a {@code long[]}. */
final class TestArguments implements Arguments {
  final Command command;
  private final Object[] arguments;

  TestArguments(String command, Object... arguments) {
    this.command = ApiTable.command(command);
    this.arguments = arguments;
  }

  CommandRules rules() {
    return CommandRules.of(command);
  }

  /** The bytes behind the last pointer. */
  long bytes(FakeContext context) {
    return rules().pointers().get(rules().pointers().size() - 1).bytes(this, context.state);
  }

  @Override
  public long value(int slot) {
    boolean isNumber = slot < arguments.length && arguments[slot] instanceof Number;
    return isNumber
        ? command.slot(slot).passedType().normalize(((Number) arguments[slot]).longValue())
        : 0;
  }

  @Override
  public long available(int slot) {
    return arguments[slot] instanceof long[] elements ? elements.length : 0;
  }

  @Override
  public long element(int slot, long index) {
    return command.slot(slot).elementType().normalize(((long[]) arguments[slot])[(int) index]);
  }
}
