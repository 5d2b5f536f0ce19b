package dev.gltape.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.gl.GL;
import dev.gltape.internal.rules.PointerRule.Kind;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.Command;
import dev.gltape.internal.table.Parameter;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CommandRulesTest {
  private static final long[] HOSTILE = {
    0,
    1,
    -1,
    2,
    7,
    Integer.MAX_VALUE,
    Integer.MIN_VALUE,
    Long.MAX_VALUE,
    Long.MIN_VALUE,
    GL.GL_RGBA,
    GL.GL_FLOAT,
    GL.GL_UNSIGNED_INT,
    GL.GL_BITMAP,
    GL.GL_COLOR_INDEX,
    GL.GL_MAP2_COLOR_4
  };

  @Test
  void everyCommandHasARuleForEachPointerOrIsFlagged() {
    int ruled = 0;
    int flagged = 0;
    for (Command command : ApiTable.commands()) {
      CommandRules rules = CommandRules.of(command);
      assertThat(rules.pointers().stream().map(rule -> command.slot(rule.slot())))
          .containsExactlyElementsOf(
              command.parameters().stream().filter(Parameter::isPointer).toList());
      if (rules.pointers().stream().anyMatch(rule -> rule.kind() == Kind.UNSIZED)) {
        assertThat(rules.isComplete()).as(command.name()).isFalse();
      }
      ruled += rules.isComplete() && !rules.pointers().isEmpty() ? 1 : 0;
      flagged += rules.isComplete() ? 0 : 1;
    }
    // docs/memory-rules.md gives these numbers.
    assertThat(List.of(ruled, flagged)).containsExactly(1606, 167);
  }

  @Test
  void noCommandOfAnyVersionOfGlOrEsIsFlagged() {
    List<Command> core =
        ApiTable.commands().stream()
            .filter(command -> Stream.of("gl", "es1", "es").anyMatch(command.attributes()::has))
            .toList();

    assertThat(core).hasSizeGreaterThan(1000).allMatch(c -> CommandRules.of(c).isComplete());
  }

  @Test
  void anAliasHasPointersWhereItsCommandDoes() {
    for (Command alias : ApiTable.commands()) {
      for (PointerRule rule : CommandRules.of(alias).pointers()) {
        assertThat(alias.slot(rule.slot()).elementType().size())
            .as(alias.name())
            .isEqualTo(alias.canonical().slot(rule.slot()).elementType().size());
      }
    }
  }

  @Test
  void aVectorIsAsLongAsItsCommandsNameSays() {
    Pattern vector =
        Pattern.compile(
            "gl(?:Program)?(?:Uniform|VertexAttribs?[IL]?|Vertex|Color|(?:Multi)?TexCoord|RasterPos)"
                + "(Matrix)?([1-4])(?:x([2-4]))?N?(?:u?[bsi]|u?i64|[dfhx])v[A-Z]*");
    int checked = 0;
    for (Command command : ApiTable.commands()) {
      Matcher name = vector.matcher(command.name());
      if (name.matches()) {
        int size = Integer.parseInt(name.group(2));
        int rows = name.group(3) != null ? Integer.parseInt(name.group(3)) : size;
        long count = command.slotNamed("count") >= 0 || command.slotNamed("n") >= 0 ? 5 : 1;
        TestArguments call = new TestArguments(command.name(), 5, 5, 5, 5, 5);
        int elementSize = call.rules().pointers().get(0).elementSize();
        assertThat(call.bytes(new FakeContext()) / elementSize)
            .as(command.name())
            .isEqualTo(count * size * (name.group(1) != null ? rows : 1));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(400);
  }

  @Test
  void everyArrayPointerAndDrawIsKnownAsOne() {
    for (Command command : ApiTable.commands()) {
      CommandRules rules = CommandRules.of(command);
      if (command.name().matches("gl(?!Get).*Pointer(v|List)?[A-Z]*")) {
        assertThat(rules.pointers()).as(command.name()).allMatch(r -> r.kind() != Kind.INPUT);
      }
      if (command.name().matches("gl(Multi)?(Mode)?Draw(Range|Mesh)?(Arrays|Element).*")) {
        assertThat(rules.draw() != null || !rules.isComplete()).as(command.name()).isTrue();
      }
    }
  }

  @Test
  void hostileArgumentsAndStateGiveASizeAndNoException() {
    Random random = new Random(1);
    FakeContext context = new FakeContext();
    for (Command command : ApiTable.commands()) {
      for (int round = 0; round < 12 && !CommandRules.of(command).pointers().isEmpty(); round++) {
        context.set(GL.GL_UNPACK_ROW_LENGTH, hostile(random) & Integer.MAX_VALUE);
        context.set(GL.GL_UNPACK_SKIP_IMAGES, hostile(random) & Integer.MAX_VALUE);
        context.set(GL.GL_UNPACK_COMPRESSED_BLOCK_SIZE, hostile(random));
        context.set(GL.GL_UNPACK_COMPRESSED_BLOCK_WIDTH, hostile(random));
        Object[] values =
            command.parameters().stream()
                .map(p -> p.isPointer() ? new long[] {hostile(random)} : (Object) hostile(random))
                .toArray();
        TestArguments arguments = new TestArguments(command.name(), values);
        for (PointerRule rule : arguments.rules().pointers()) {
          long bytes = rule.bytes(arguments, context.state);
          assertThat(bytes).as(command.name()).isBetween(0L, Sizes.TOO_LARGE);
          assertThat(rule.writtenBytes(arguments, context.state)).isBetween(0L, bytes);
        }
      }
    }
  }

  @Test
  void sizesFollowTheSpecification() {
    FakeContext context = new FakeContext();
    long[] text = {'a', 'b', 0, 'c'};

    assertThat(new TestArguments("glUniformMatrix3x4dv", 0, 2, 0, 0).bytes(context))
        .isEqualTo(2 * 12 * 8);
    assertThat(new TestArguments("glLightfv", 0, GL.GL_SPOT_DIRECTION, 0).bytes(context))
        .isEqualTo(12);
    assertThat(new TestArguments("glCallLists", 5, GL.GL_3_BYTES, 0).bytes(context)).isEqualTo(15);
    assertThat(new TestArguments("glMap1f", GL.GL_MAP1_VERTEX_3, 0, 0, 5, 4, 0).bytes(context))
        .isEqualTo((3 * 5 + 3) * 4);
    assertThat(new TestArguments("glMultiDrawElementsIndirect", 0, 0, 0, 3, 32).bytes(context))
        .isEqualTo(2 * 32 + 20);
    assertThat(new TestArguments("glObjectLabel", 0, 0, -1, text).bytes(context)).isEqualTo(3);
    assertThat(new TestArguments("glObjectLabel", 0, 0, 0, text).bytes(context)).isZero();
    assertThat(new TestArguments("glInsertEventMarkerEXT", 0, text).bytes(context)).isEqualTo(3);
  }

  @Test
  void aStringWithoutItsEndNeedsMoreThanThereIs() {
    TestArguments call = new TestArguments("glGetUniformLocation", 1, new long[] {'a', 'b'});

    assertThat(call.bytes(new FakeContext())).isEqualTo(3);
  }

  @Test
  void aProductTooLargeForAnyMemoryDoesNotWrapAround() {
    int most = Integer.MAX_VALUE;
    TestArguments call =
        new TestArguments("glTexImage3D", 0, 0, 0, most, most, most, 0, GL.GL_RGBA, GL.GL_FLOAT, 0);

    assertThat(call.bytes(new FakeContext())).isEqualTo(Sizes.TOO_LARGE);
  }

  private static long hostile(Random random) {
    return HOSTILE[random.nextInt(HOSTILE.length)];
  }
}
