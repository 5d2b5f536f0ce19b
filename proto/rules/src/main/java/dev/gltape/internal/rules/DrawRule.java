package dev.gltape.internal.rules;

import dev.gltape.internal.table.Command;
import org.jspecify.annotations.Nullable;

/**
 * Which parameters say what vertices a command draws. Each is a slot, or -1 when the command has no
 * such parameter. In a multi-draw, {@code first}, {@code count}, {@code indices} and {@code
 * baseVertex} are arrays of {@code drawCount} elements.
 *
 * @param first the first vertex; for glArrayElement, which has no count, the only one
 * @param type the type of the indices; absent from draws that have none
 * @param start with {@code end}, the declared range of indices, which the rules do not trust
 * @param indirect where the draws' parameters are, {@code stride} bytes apart
 * @param countOffset where the number of draws is in the parameter buffer, at most {@code
 *     drawCount}
 */
public record DrawRule(
    int first,
    int count,
    int type,
    int indices,
    int baseVertex,
    int instances,
    int baseInstance,
    int start,
    int end,
    int drawCount,
    int indirect,
    int stride,
    int countOffset) {

  static @Nullable DrawRule of(Command command) {
    if (!command.attributes().has("reads-arrays")) {
      return null;
    }
    boolean isCounted = command.slotNamed("maxdrawcount") >= 0;
    return new DrawRule(
        Math.max(command.slotNamed("first"), command.slotNamed("i")),
        command.slotNamed("count"),
        command.slotNamed("type"),
        command.slotNamed("indices"),
        command.slotNamed("basevertex"),
        command.slotNamed("instancecount"),
        command.slotNamed("baseinstance"),
        command.slotNamed("start"),
        command.slotNamed("end"),
        isCounted
            ? command.slotNamed("maxdrawcount")
            : Math.max(command.slotNamed("drawcount"), command.slotNamed("primcount")),
        command.slotNamed("indirect"),
        command.slotNamed("stride"),
        isCounted ? command.slotNamed("drawcount") : -1);
  }
}
