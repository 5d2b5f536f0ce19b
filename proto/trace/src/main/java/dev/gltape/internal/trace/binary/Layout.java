package dev.gltape.internal.trace.binary;

import dev.gltape.internal.schema.Signature;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** A command with the column that each of its slots is stored in. */
final class Layout {
  static final byte INTEGER = 0;
  static final byte FLOAT = 1;
  static final byte DOUBLE = 2;
  static final byte POINTER = 3;
  static final byte NOTHING = 4;

  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z_]\\w{0,127}");

  final Command command;
  final byte[] columns;
  final ValueType[] types;

  Layout(Command command) {
    this.command = command;
    columns = new byte[command.resultSlot() + 1];
    types = new ValueType[columns.length];
    for (int slot = 0; slot < columns.length; slot++) {
      Parameter parameter = command.slot(slot);
      types[slot] = parameter.passedType();
      columns[slot] =
          switch (types[slot]) {
            case VOID -> NOTHING;
            case FLOAT -> FLOAT;
            case DOUBLE -> DOUBLE;
            default -> parameter.isPointer() ? POINTER : INTEGER;
          };
    }
  }

  /** The table's command if it has one of this name and shape, else one made from the signature. */
  static Layout of(Signature signature) throws MalformedChunkException {
    int count = signature.getSlotsCount();
    if (count == 0 || count > Command.MAX_SLOTS) {
      throw new MalformedChunkException("a signature has " + count + " slots");
    }
    List<Parameter> slots = new ArrayList<>();
    for (Signature.Slot slot : signature.getSlotsList()) {
      slots.add(parameter(slot));
    }
    String name = identifier(signature.getName());
    Layout described = new Layout(new Command(Command.UNKNOWN_ID, name, slots, Attributes.NONE));
    Command command = ApiTable.find(name);
    Layout known = command == null ? described : new Layout(command);
    return Arrays.equals(known.columns, described.columns) ? known : described;
  }

  private static Parameter parameter(Signature.Slot slot) throws MalformedChunkException {
    String name = identifier(slot.getName());
    for (ValueType type : ValueType.values()) {
      if (type.name().equals(slot.getType())
          && Integer.compareUnsigned(slot.getIndirection(), 2) <= 0) {
        return new Parameter(name, type, slot.getIndirection(), slot.getOutput(), Attributes.NONE);
      }
    }
    throw new MalformedChunkException("parameter " + name + " has an unknown type");
  }

  private static String identifier(String name) throws MalformedChunkException {
    if (!IDENTIFIER.matcher(name).matches()) {
      throw new MalformedChunkException("a signature has a name that is not an identifier");
    }
    return name;
  }

  Signature signature() {
    Signature.Builder signature = Signature.newBuilder().setName(command.name());
    for (int slot = 0; slot < columns.length; slot++) {
      Parameter parameter = command.slot(slot);
      signature.addSlots(
          Signature.Slot.newBuilder()
              .setName(parameter.name())
              .setType(parameter.type().name())
              .setIndirection(parameter.indirection())
              .setOutput(parameter.isOutput()));
    }
    return signature.build();
  }
}
