package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.target.DefaultTargets;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Whatever a call's pointers hold, it is played or refused, and nothing crashes. */
class RandomCallsTest {
  private static final int TRACES = Integer.getInteger("gltape.randomTraces", 100);
  private static final int CALLS_PER_TRACE = 4;

  /** None is negative: Mesa crashes on some negative counts and indices, whatever the pointers. */
  private static final long[] INTEGERS = {0, 1, 1, 1, 2, 2, 3, 4, 16, 70};

  private static final String OBJECTS =
      """
      @context size=8x8 version=3.3
      glCreateProgram() = 1
      glCreateShader(GL_VERTEX_SHADER) = 2
      glShaderSource(2, 1, "uniform vec4 u[2]; attribute vec4 a; void main() { gl_Position = a + u[1]; }", NULL)
      glCompileShader(2); glAttachShader(1, 2); glLinkProgram(1); glUseProgram(1)
      glGetUniformLocation(1, "u") = 1
      glBindTexture(GL_TEXTURE_2D, 1)
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL)
      glBindBuffer(GL_COPY_READ_BUFFER, 1)
      glBufferData(GL_COPY_READ_BUFFER, 64, NULL, GL_STATIC_DRAW)
      glVertexAttribPointer(0, 2, GL_FLOAT, false, 0, {0} * 16)
      glEnableVertexAttribArray(0)
      """;

  private final Random random = new Random(Integer.getInteger("gltape.randomSeed", 11));
  private final Map<String, List<Constant>> groups = new HashMap<>();

  /** Its own worker, so that what other tests left in a driver neither matters nor is harmed. */
  @AutoClose private final Target gpu = DefaultTargets.INSTANCE.open("gpu");

  @Test
  void noCallCrashesTheDriverOrThePlayer() {
    for (Constant constant : ConstantTable.constants()) {
      for (String group :
          constant.isCore() ? constant.attributes().list("group") : List.<String>of()) {
        groups.computeIfAbsent(group, name -> new ArrayList<>()).add(constant);
      }
    }
    List<Command> commands =
        ApiTable.commands().stream()
            .filter(command -> command.attributes().has("gl"))
            .filter(command -> command.parameters().stream().anyMatch(Parameter::isPointer))
            .toList();
    List<String> crashes = new ArrayList<>();
    int finished = 0;
    for (int i = 0; i < TRACES; i++) {
      MemoryTrace trace = MemoryTrace.copyOf(Traces.text(OBJECTS));
      for (int k = 0; k < CALLS_PER_TRACE; k++) {
        trace.call(randomCall(commands.get(random.nextInt(commands.size()))));
      }
      Observation last = Replays.last(Observations.all(gpu, trace, Replays.RESULTS));
      finished += last.hasFinished() ? 1 : 0;
      if (last.getFailure().getKind() == Failure.Kind.CRASH) {
        crashes.add(
            Observations.describeFailure(last)
                + ": "
                + CallText.format(trace.calls().get((int) last.getCalls() - 1)));
      }
    }
    assertThat(crashes).isEmpty();
    assertThat(finished).isBetween(1, TRACES - 1);
  }

  private Call randomCall(Command command) {
    Call call = new Call(command);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      int choice = random.nextInt(12);
      if (!parameter.isPointer()) {
        call.setValue(slot, parameter.type().normalize(randomValue(parameter)));
      } else if (choice < 2) {
        call.setValue(slot, choice * 0x1000L);
      } else {
        byte[] bytes = new byte[choice == 2 ? random.nextInt(8) : 256];
        for (int at = 0; at < bytes.length; at += 4) {
          bytes[at] = (byte) random.nextInt(4);
        }
        call.setMemory(slot, Memory.wrap(bytes));
      }
    }
    return call;
  }

  private long randomValue(Parameter parameter) {
    List<Constant> group = groups.get(parameter.attributes().get("group"));
    long integer = INTEGERS[random.nextInt(INTEGERS.length)];
    if (parameter.type() == ValueType.FLOAT) {
      return Float.floatToRawIntBits((float) integer);
    } else if (parameter.type() == ValueType.DOUBLE) {
      return Double.doubleToRawLongBits((double) integer);
    }
    return group == null ? integer : group.get(random.nextInt(group.size())).value();
  }
}
