package dev.gltape.internal.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Device;
import dev.gltape.internal.schema.MakeCurrent;
import dev.gltape.internal.schema.StateValue;
import dev.gltape.internal.spec.device.Imitation;
import dev.gltape.internal.spec.dispatch.Dispatcher;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Constant;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.table.Parameter;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Call;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.format.Traces;
import dev.gltape.internal.trace.text.CallText;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Whatever the arguments and the state, a call is done, raises a GL error, or is refused. */
class AnyCallTest {
  private static final int CONTEXTS = Integer.getInteger("gltape.randomTraces", 40);
  private static final int CALLS = 2000;
  private static final long[] SMALL = {0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 4, 4, 8, 17, -1};
  private static final long[] EXTREME = {Integer.MAX_VALUE, Integer.MIN_VALUE, 70_000, -70_000};
  private static final double[] REAL = {
    0, 1, -1, 0.3, -0.7, 0.5, 2.5, 40, 1e-30, 1e30, -1e9, Double.NaN, Double.POSITIVE_INFINITY
  };

  /** The player sees that memory is as long as these say. */
  private static final Pattern SIZES_MEMORY =
      Pattern.compile("n|.*[cC]ount|.*[sS]ize|length|[uv]?stride|range|[ij][12]");

  private static final String DRAW =
      """
      glBegin(GL_TRIANGLE_FAN); glTexCoord2f(0, 1); glVertex2f(-2, -0.5); glVertex3f(0.5, -0.5, 2); glTexCoord2f(9, 3)
      glVertex2f(0.7, 0.9); glEnd(); glBegin(GL_LINE_LOOP); glVertex2f(0, 0); glVertex2f(0.5, 3); glEnd()
      glBegin(GL_POINTS); glVertex2f(0, 0); glEnd(); glEndList(); glCallList(1); glFinish()
      """;

  private final Random random = new Random(Integer.getInteger("gltape.randomSeed", 5));
  private final Map<String, List<Long>> groups = new HashMap<>();
  private final Map<String, String> crashes = new TreeMap<>();

  @Test
  void nothingCrashes() {
    for (Constant constant : ConstantTable.constants()) {
      for (String group :
          constant.isCore() ? constant.attributes().list("group") : List.<String>of()) {
        groups.computeIfAbsent(group, name -> new ArrayList<>()).add(constant.value());
      }
    }
    List<Command> commands =
        new ArrayList<>(Dispatcher.commandNames().stream().map(ApiTable::command).toList());
    // Half of all commands only set a current value, and these few do the most.
    for (String name :
        List.of(
            "glEnable",
            "glTexImage2D",
            "glTexImage3D",
            "glTexParameteri",
            "glBindTexture",
            "glBindBuffer",
            "glBindFramebuffer",
            "glFramebufferTexture2D")) {
      commands.addAll(Collections.nCopies(25, ApiTable.command(name)));
    }
    List<Call> draw = MemoryTrace.copyOf(Traces.text(DRAW)).calls();
    Device smallImages =
        Device.newBuilder()
            .addLimits(StateValue.newBuilder().setName("GL_MAX_TEXTURE_SIZE").addValues(64))
            .build();
    int done = 0;
    for (int i = 0; i < CONTEXTS; i++) {
      try (SpecBackend spec = new SpecBackend(new Imitation(smallImages), 1)) {
        spec.defineSurface(
            Events.defaultSurface(1, 9, 7).setSamples(4 * (i % 2)).setAccumBits(16).build());
        spec.createContext(Context.newBuilder().setId(1).build());
        spec.makeCurrent(MakeCurrent.newBuilder().setContext(1).setDraw(1).setRead(1).build());
        for (int k = 0; k < CALLS; k++) {
          done +=
              execute(
                  spec,
                  k % 40 < draw.size()
                      ? draw.get(k % 40)
                      : call(commands.get(random.nextInt(commands.size()))));
        }
      }
    }
    assertThat(crashes).isEmpty();
    assertThat(done).isGreaterThan(CONTEXTS * CALLS * 9 / 10);
  }

  private int execute(SpecBackend spec, Call call) {
    try {
      spec.execute(call);
      return 1;
    } catch (TargetException refusal) {
      return 0;
    } catch (RuntimeException e) {
      String place =
          List.of(e.getStackTrace()).stream()
              .filter(frame -> frame.getClassName().startsWith("dev."))
              .findFirst()
              .map(String::valueOf)
              .orElse("");
      crashes.putIfAbsent(place, e + " in " + CallText.format(call));
      return 0;
    }
  }

  private Call call(Command command) {
    Call call = new Call(command);
    for (int slot = 0; slot < command.parameterCount(); slot++) {
      Parameter parameter = command.slot(slot);
      if (!parameter.isPointer()) {
        call.setValue(slot, value(parameter, parameter.type()));
        continue;
      }
      ByteBuffer memory = Memory.allocate(8192);
      for (int i = 0; i < 16; i++) {
        Memory.setElement(
            memory,
            parameter.elementType(),
            i,
            parameter.elementType().isFloatingPoint()
                ? value(parameter, parameter.type())
                : SMALL[random.nextInt(SMALL.length)]);
      }
      call.setMemory(slot, memory);
    }
    return call;
  }

  private long value(Parameter parameter, ValueType type) {
    List<Long> group = groups.get(parameter.attributes().get("group"));
    double real = REAL[random.nextInt(REAL.length)];
    if (type.isFloatingPoint()) {
      return type == ValueType.FLOAT
          ? type.normalize(Float.floatToRawIntBits((float) real))
          : Double.doubleToRawLongBits(real);
    }
    if (group != null) {
      // The early constants of a group are the widely valid ones.
      return group.get(random.nextInt(1 + random.nextInt(group.size())));
    }
    boolean extreme = random.nextInt(12) == 0 && !SIZES_MEMORY.matcher(parameter.name()).matches();
    return type.normalize(
        extreme ? EXTREME[random.nextInt(EXTREME.length)] : SMALL[random.nextInt(SMALL.length)]);
  }
}
