package dev.gltape.internal.player;

import dev.gltape.internal.player.context.Nesting;
import dev.gltape.internal.player.names.NameSlots;
import dev.gltape.internal.player.names.ProgramNames;
import dev.gltape.internal.rules.CommandRules;
import dev.gltape.internal.rules.Length;
import dev.gltape.internal.rules.PointerRule;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** All that the tables say about playing one command, worked out once. */
final class Recipe {
  /** Threads that race to fill an entry make equal recipes, whose fields are all final. */
  private static final @Nullable Recipe[] CACHE = new Recipe[ApiTable.size()];

  final Command command;

  /** The id of the canonical command. */
  final int op;

  final CommandRules rules;
  final NameSlots names;
  final int pnameSlot;

  /** The slot of a function pointer, or -1. */
  final int callbackSlot;

  /** Why it can never be played; null if it can. */
  final @Nullable String refusal;

  final boolean hasAnswer;
  final boolean retargets;
  final boolean nests;
  final boolean changesPrograms;
  final boolean builds;

  /** Whether a call needs no translation, and nothing need know of it. */
  private final boolean isPlain;

  /** Whether it is plain, and has one to four floats and nothing else. */
  final boolean isPlainFloats;

  /** For a plain command with one vector of fixed size, as glVertex3fv has, its slot; else -1. */
  private final int vectorSlot;

  private final long vectorBytes;

  private Recipe(Command command) {
    this.command = command;
    op = command.canonical().id();
    rules = CommandRules.of(command);
    names = new NameSlots(command);
    pnameSlot = Answers.pnameSlot(command);
    int callback = -1;
    boolean foreign = command.attributes().has("foreign");
    boolean answers = !command.result().isVoid();
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      answers |= isOutput(slot);
      if (parameter.attributes().has("callback")) {
        callback = slot;
      } else if (parameter.type() == ValueType.HANDLE && !parameter.attributes().has("kind")) {
        foreign = true;
      }
    }
    callbackSlot = callback;
    hasAnswer = answers;
    if (foreign) {
      refusal = "it takes a handle or address from outside GL, which no trace can carry";
    } else if (!rules.isComplete()) {
      refusal = "gltape cannot tell how much memory it reads or writes";
    } else {
      refusal = null;
    }
    retargets = command.attributes().has("retargets");
    nests = Nesting.concerns(op);
    changesPrograms = ProgramNames.concerns(op);
    builds = Builds.concerns(op);
    PointerRule only = rules.pointers().size() == 1 ? rules.pointers().get(0) : null;
    if (only != null
        && only.kind() == PointerRule.Kind.INPUT
        && only.buffer() == null
        && only.length() instanceof Length.Literal length) {
      vectorSlot = only.slot();
      vectorBytes = length.value() * only.elementSize();
    } else {
      vectorSlot = -1;
      vectorBytes = 0;
    }
    isPlain =
        (rules.pointers().isEmpty() || vectorSlot >= 0)
            && rules.draw() == null
            && rules.mapping() == null
            && names.isEmpty()
            && refusal == null
            && !(rules.changesArrays() || hasAnswer || retargets || nests || changesPrograms)
            && !(command.draws() || callback >= 0);
    isPlainFloats = isPlain && command.fewFloats() > 0;
  }

  /** For a command that is in the table. */
  static Recipe of(Command command) {
    return ofId(command.id());
  }

  static Recipe ofId(int id) {
    Recipe recipe = CACHE[id];
    if (recipe == null) {
      recipe = new Recipe(ApiTable.command(id));
      CACHE[id] = recipe;
    }
    return recipe;
  }

  /** Whether this call can go to the back end just as it is. */
  boolean passesThrough(Call call) {
    if (!isPlain || vectorSlot < 0) {
      return isPlain;
    }
    ByteBuffer vector = call.memory(vectorSlot);
    return vector != null && vector.limit() >= vectorBytes;
  }

  /** Whether the call itself writes through this slot. Later calls write to a retained one. */
  boolean isOutput(int slot) {
    Parameter parameter = command.canonical().slot(slot);
    return parameter.isOutput() && !parameter.attributes().has("retained");
  }
}
