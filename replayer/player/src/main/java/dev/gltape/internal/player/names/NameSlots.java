package dev.gltape.internal.player.names;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.table.Attributes;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import java.util.ArrayList;
import java.util.List;

/** Which slots of a command hold names, as corrections-names.txt describes them. */
public final class NameSlots {
  /**
   * An object's name, or an array of them.
   *
   * @param kindSlot the slot whose value decides the kind, or -1
   * @param isAnswer whether the GL gives the name rather than takes it
   */
  record ObjectSlot(
      int index, String kind, int kindSlot, boolean isAnswer, boolean creates, boolean deletes) {}

  /**
   * The location or index of something in a program.
   *
   * @param source the table's word for the program interface
   * @param selectorSlot the slot that completes the interface, or -1
   */
  record ResourceSlot(
      int index, boolean isLocation, String source, int selectorSlot, boolean isAnswer) {

    int programInterface(Call call) {
      return switch (source) {
        case "uniform" -> GL.GL_UNIFORM;
        case "uniform-block" -> GL.GL_UNIFORM_BLOCK;
        case "storage-block" -> GL.GL_SHADER_STORAGE_BLOCK;
        case "input" -> GL.GL_PROGRAM_INPUT;
        case "output" -> GL.GL_PROGRAM_OUTPUT;
        case "subroutine" -> GL.GL_VERTEX_SUBROUTINE + stage(call);
        case "subroutine-uniform" -> GL.GL_VERTEX_SUBROUTINE_UNIFORM + stage(call);
        default -> call.intValue(selectorSlot);
      };
    }

    private int stage(Call call) {
      return Math.max(STAGES.indexOf(call.intValue(selectorSlot)), 0);
    }
  }

  /** In the order of the subroutine interfaces' constants. */
  private static final List<Integer> STAGES =
      List.of(
          GL.GL_VERTEX_SHADER,
          GL.GL_TESS_CONTROL_SHADER,
          GL.GL_TESS_EVALUATION_SHADER,
          GL.GL_GEOMETRY_SHADER,
          GL.GL_FRAGMENT_SHADER,
          GL.GL_COMPUTE_SHADER);

  final List<ObjectSlot> objects = new ArrayList<>();
  final List<ResourceSlot> resources = new ArrayList<>();

  /** The slot of the program that the resources belong to; -1 for the current program. */
  final int programSlot;

  /** The slot of the resources' names, given or answered; -1 for none. */
  final int textSlot;

  public NameSlots(Command command) {
    int program = -1;
    int text = -1;
    for (int index = 0; index <= command.resultSlot(); index++) {
      Parameter slot = command.slot(index);
      Attributes facts = slot.attributes();
      boolean isAnswer = slot.isOutput() || index == command.resultSlot();
      String kind = facts.values().getOrDefault("kind", "");
      String kindBy = facts.get("kind-by");
      // An alias may call its parameters otherwise.
      int kindSlot = kindBy == null ? -1 : command.canonical().slotNamed(kindBy);
      if (!kind.isEmpty() || kindSlot >= 0) {
        boolean creates = isAnswer && !facts.has("existing");
        objects.add(new ObjectSlot(index, kind, kindSlot, isAnswer, creates, facts.has("deletes")));
      }
      String source = facts.has("location") ? facts.get("location") : facts.get("index");
      if (source != null) {
        int selector = command.slotNamed(source.equals("any") ? "programInterface" : "shadertype");
        resources.add(new ResourceSlot(index, facts.has("location"), source, selector, isAnswer));
      }
      program = program < 0 && kind.equals("program") && !isAnswer ? index : program;
      text = slot.type() == ValueType.CHAR && slot.isPointer() ? index : text;
    }
    programSlot = program;
    textSlot = text;
  }

  public boolean isEmpty() {
    return objects.isEmpty() && resources.isEmpty();
  }
}
