package dev.gltape.internal.diff;

import com.google.protobuf.ByteString;
import dev.gltape.internal.diff.Lead.Place;
import dev.gltape.internal.diff.judge.Numbers;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.table.StateVariable;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.text.ScalarText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compares what one call gave back on the two sides. */
final class ResultComparison {
  private static final int MAX_ELEMENTS_SHOWN = 16;
  private static final double READBACK_COLOR = 2.5 / 255;
  private static final double READBACK_DEPTH = 1e-5;

  private final Command command;
  private final Place place;
  private final long frame;
  private final int pname;
  private final @Nullable Call call;
  private final @Nullable StateVariable variable;

  private ResultComparison(Command command, Observation observation, @Nullable Call call) {
    this.call = call;
    this.command = command;
    this.place = new Place(Party.A, observation.getCalls() - 1);
    this.frame = observation.getFrame();
    this.pname = observation.getResult().getPname();
    this.variable =
        call != null && command.attributes().has("gets") ? StateTable.find(call.intValue(0)) : null;
  }

  /** Null if they agree, or differ only in what depends on the device or on timing. */
  static @Nullable Dispute compare(Observation a, Observation b, CallCursor cursor) {
    CallResult onA = a.getResult();
    CallResult onB = b.getResult();
    if (onA.equals(onB)
        || onA.getDependence() != CallResult.Dependence.NONE
        || onB.getDependence() != CallResult.Dependence.NONE) {
      return null;
    }
    Command command = ApiTable.find(a.getFunction());
    return command == null
        ? null
        : new ResultComparison(command, a, cursor.at(a.getCalls() - 1)).compare(onA, onB);
  }

  private @Nullable Dispute compare(CallResult onA, CallResult onB) {
    Parameter result = command.result();
    if (onA.hasValue()
        && onB.hasValue()
        && onA.getValue() != onB.getValue()
        && !Recordings.isName(result)) {
      return new Dispute.Value(
          place,
          "result",
          subject(),
          variable,
          List.of((double) onA.getValue()),
          List.of((double) onB.getValue()),
          ScalarText.format(onA.getValue(), result.passedType(), result),
          ScalarText.format(onB.getValue(), result.passedType(), result),
          false,
          false);
    }
    for (CallResult.Output mine : onA.getOutputsList()) {
      for (CallResult.Output theirs : onB.getOutputsList()) {
        int slot = mine.getSlot();
        if (slot != theirs.getSlot() || slot < 0 || slot > command.resultSlot()) {
          continue;
        }
        int length = Math.min(mine.getData().size(), theirs.getData().size());
        ByteString dataOnA = mine.getData().substring(0, length);
        ByteString dataOnB = theirs.getData().substring(0, length);
        Parameter parameter = command.slot(slot);
        if (dataOnA.equals(dataOnB)
            || (Recordings.isName(parameter) && slot != command.resultSlot())) {
          continue;
        }
        ByteBuffer bytesOnA = Memory.wrap(dataOnA.toByteArray());
        ByteBuffer bytesOnB = Memory.wrap(dataOnB.toByteArray());
        return parameter.elementType() == ValueType.VOID
            ? compareReadbacks(bytesOnA, bytesOnB)
            : compareValues(parameter.elementType(), bytesOnA, bytesOnB);
      }
    }
    return null;
  }

  private String subject() {
    String name = variable != null ? variable.name() : ConstantTable.name(pname, "GetPName");
    return (variable == null && pname == 0 ? "it" : "the query of " + name) + " gives";
  }

  private @Nullable Dispute compareValues(
      ValueType type, ByteBuffer bytesOnA, ByteBuffer bytesOnB) {
    List<Double> onA = values(type, bytesOnA);
    List<Double> onB = values(type, bytesOnB);
    if (onA.equals(onB) || (variable != null && !StateValues.differ(variable, onA, onB))) {
      return null;
    }
    boolean isScaled = variable != null && variable.type() == StateVariable.Type.COLOR;
    boolean isClose = (type.isFloatingPoint() || isScaled) && StateValues.areClose(onA, onB);
    int from = 0;
    while (onA.size() > MAX_ELEMENTS_SHOWN && onA.get(from).equals(onB.get(from))) {
      from++;
    }
    int to = Math.min(onA.size(), from + MAX_ELEMENTS_SHOWN);
    onA = List.copyOf(onA.subList(from, to));
    onB = List.copyOf(onB.subList(from, to));
    String subject = subject() + (from == 0 ? "" : ", from element " + from + ",");
    return new Dispute.Value(
        place,
        "result",
        subject,
        variable,
        onA,
        onB,
        StateValues.text(variable, onA),
        StateValues.text(variable, onB),
        isClose,
        type.isSignedInteger());
  }

  private static List<Double> values(ValueType type, ByteBuffer bytes) {
    List<Double> values = new ArrayList<>();
    for (int i = 0; i < bytes.limit() / type.size(); i++) {
      values.add(Numbers.of(type, Memory.element(bytes, type, i)) + 0.0);
    }
    return values;
  }

  private Dispute compareReadbacks(ByteBuffer onA, ByteBuffer onB) {
    int differing = 0;
    for (int i = 0; i < onA.limit(); i++) {
      differing += onA.get(i) != onB.get(i) ? 1 : 0;
    }
    int formatSlot = command.slotNamed("format");
    int typeSlot = command.slotNamed("type");
    boolean isRounding =
        call != null
            && formatSlot >= 0
            && typeSlot >= 0
            && isRounding(call.intValue(formatSlot), call.intValue(typeSlot), onA, onB);
    return new Dispute.Readback(
        place, frame, command.attributes().has("reads-framebuffer"), differing, isRounding);
  }

  private static boolean isRounding(int format, int type, ByteBuffer onA, ByteBuffer onB) {
    String formatName = ConstantTable.name(format, "PixelFormat");
    if (formatName.contains("INTEGER") || formatName.contains("STENCIL")) {
      return false;
    }
    double margin = format == GL.GL_DEPTH_COMPONENT ? READBACK_DEPTH : READBACK_COLOR;
    ValueType element =
        switch (type) {
          case GL.GL_UNSIGNED_BYTE, GL.GL_UNSIGNED_INT_8_8_8_8, GL.GL_UNSIGNED_INT_8_8_8_8_REV ->
              ValueType.UBYTE;
          case GL.GL_UNSIGNED_SHORT -> ValueType.USHORT;
          case GL.GL_UNSIGNED_INT -> ValueType.UINT;
          case GL.GL_FLOAT -> ValueType.FLOAT;
          default -> ValueType.VOID;
        };
    double one = element == ValueType.FLOAT ? 1 : Math.scalb(1.0, Byte.SIZE * element.size()) - 1;
    for (int i = 0; element != ValueType.VOID && i < onA.limit() / element.size(); i++) {
      long mine = Memory.element(onA, element, i);
      long theirs = Memory.element(onB, element, i);
      double apart = Math.abs(Numbers.of(element, mine) - Numbers.of(element, theirs));
      if (mine != theirs
          && !(apart <= Math.max(margin * one, element == ValueType.FLOAT ? 0 : 1))) {
        return false;
      }
    }
    return element != ValueType.VOID;
  }
}
