package dev.gltape.internal.rules;

import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one command does with the program's memory.
 *
 * @param pointers a rule for each pointer parameter, in order
 * @param draw how it reads vertex arrays, if it does
 * @param mapping how it starts, flushes or ends a buffer mapping, if it does
 * @param changesArrays whether it may change vertex array or primitive restart state
 * @param readsBuffers whether writes to persistent mappings must be recorded before it
 * @param isComplete whether the rules account for all the memory that it touches
 */
public record CommandRules(
    List<PointerRule> pointers,
    @Nullable DrawRule draw,
    @Nullable MapRule mapping,
    boolean changesArrays,
    boolean readsBuffers,
    boolean isComplete) {

  private static final Length NONE = new Length.Literal(0);
  private static final AtomicReferenceArray<CommandRules> CACHE =
      new AtomicReferenceArray<>(ApiTable.size());

  /** The rules of a command in the table. An alias has those of the command that it stands for. */
  public static CommandRules of(Command command) {
    if (CACHE.get(command.id()) == null) {
      CACHE.set(command.id(), derive(command.canonical()));
    }
    return CACHE.get(command.id());
  }

  private static CommandRules derive(Command command) {
    Attributes attributes = command.attributes();
    DrawRule draw = DrawRule.of(command);
    boolean changesArrays = attributes.has("changes-arrays");
    boolean readsBuffers = attributes.has("reads-buffers") || draw != null;
    boolean isComplete = !attributes.has("unsized");
    List<PointerRule> pointers = new ArrayList<>();
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      if (command.slot(slot).isPointer()) {
        PointerRule rule = pointer(command, slot);
        pointers.add(rule);
        changesArrays |= rule.kind() == PointerRule.Kind.ARRAY;
        readsBuffers |=
            rule.buffer() == BufferBinding.UNPACK || rule.buffer() == BufferBinding.PACK;
        isComplete &= rule.kind() != PointerRule.Kind.UNSIZED;
      }
    }
    return new CommandRules(
        List.copyOf(pointers), draw, MapRule.of(command), changesArrays, readsBuffers, isComplete);
  }

  private static PointerRule pointer(Command command, int slot) {
    Parameter parameter = command.slot(slot);
    Attributes attributes = parameter.attributes();
    String length = lengthText(parameter);
    PointerRule.Kind kind = kind(parameter, length != null);
    boolean isSized = kind != PointerRule.Kind.ARRAY && kind != PointerRule.Kind.OPAQUE;
    String written = attributes.get("written");
    if (written == null && parameter.isOutput() && parameter.elementType() == ValueType.CHAR) {
      written =
          length == null ? null : String.join("", "strlen(", parameter.name(), ",", length, ")");
    }
    String buffer = kind == PointerRule.Kind.ARRAY ? "array" : attributes.get("offset");
    String lengths = attributes.get("lengths");
    return new PointerRule(
        kind,
        slot,
        parameter.isStringArray() ? Long.BYTES : parameter.elementType().size(),
        isSized && length != null ? LengthParser.parse(command, length) : NONE,
        written == null || written.isEmpty() ? null : LengthParser.parse(command, written),
        buffer == null ? null : BufferBinding.valueOf(buffer.toUpperCase(Locale.ROOT)),
        lengths == null ? -1 : command.slotNamed(lengths));
  }

  private static PointerRule.Kind kind(Parameter parameter, boolean hasLength) {
    Attributes attributes = parameter.attributes();
    if (attributes.has("array")) {
      return PointerRule.Kind.ARRAY;
    } else if (attributes.has("opaque")) {
      return PointerRule.Kind.OPAQUE;
    } else if (!hasLength) {
      return PointerRule.Kind.UNSIZED;
    } else if (attributes.has("retained")) {
      return PointerRule.Kind.RETAINED;
    } else if (parameter.isStringArray()) {
      return PointerRule.Kind.STRINGS;
    }
    return parameter.isOutput() ? PointerRule.Kind.OUTPUT : PointerRule.Kind.INPUT;
  }

  /** The registry's {@code COMPSIZE} names what a length depends on, but not how. */
  private static @Nullable String lengthText(Parameter parameter) {
    String length = parameter.attributes().get("len");
    if (parameter.attributes().has("unsized")) {
      return null;
    }
    if (length != null && !length.isEmpty() && !length.contains("COMPSIZE")) {
      return length;
    }
    if (parameter.type() == ValueType.CHAR
        && parameter.indirection() == 1
        && !parameter.isOutput()) {
      return String.join("", "strlen(", parameter.name(), ")");
    }
    boolean isTyped = parameter.type() != ValueType.VOID;
    return isTyped && "COMPSIZE(pname)".equals(length) ? "count(pname)" : null;
  }
}
