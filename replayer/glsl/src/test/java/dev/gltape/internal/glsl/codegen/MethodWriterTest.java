package dev.gltape.internal.glsl.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.glsl.ir.Builder;
import dev.gltape.internal.glsl.ir.Cells;
import dev.gltape.internal.glsl.ir.Node;
import dev.gltape.internal.glsl.ir.Op;
import dev.gltape.internal.glsl.ir.Value;
import dev.gltape.internal.glsl.ir.Value.Register;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;

class MethodWriterTest {
  private static final int HOTSPOT_HUGE_METHOD = 8000;

  /** The longest encodings: integers in memory at large offsets, and exits to other steps. */
  @ParameterizedTest
  @ValueSource(strings = {"select", "load", "store", "exit"})
  void aFullMethodIsOneThatHotSpotCompiles(String kind) {
    Builder builder = new Builder();
    Cells cells =
        builder.declare(Collections.nCopies(2000, Value.of(0)).toArray(Value[]::new), true, false);
    Places places = new Places(cells.registers().size());
    places.pin(cells.registers());
    Register far = cells.registers().get(1999);
    List<Node> nodes = new ArrayList<>();
    int estimate = 0;
    for (int i = 0; ; i++) {
      Register target = cells.registers().get(1000 + i);
      Node exit = new Node.Exit(40_000);
      Node node =
          switch (kind) {
            case "select" -> new Node.Compute(target, Op.SELECT, List.of(far, far, far));
            case "load" -> new Node.LoadCell(target, cells, 1500, far);
            case "store" -> new Node.StoreCell(cells, 1500, far, far);
            default -> new Node.If(far, List.of(exit), List.of());
          };
      estimate +=
          MethodWriter.maxBytes(node) + (kind.equals("exit") ? MethodWriter.maxBytes(exit) : 0);
      if (estimate > MethodWriter.MAX_BYTES) {
        break;
      }
      nodes.add(node);
    }
    byte[] classFile = MethodWriter.write(nodes, places);

    assertThat(longestMethod(classFile))
        .isBetween(HOTSPOT_HUGE_METHOD / 2, HOTSPOT_HUGE_METHOD - 1);
    assertThat(GeneratedClasses.instantiate(classFile))
        .isSameAs(GeneratedClasses.instantiate(classFile.clone()));
  }

  /** Walks the class file of JVMS chapter 4, which here has one interface and no field. */
  private static int longestMethod(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    int at = reader.header + 12;
    int methods = reader.readUnsignedShort(at);
    int longest = 0;
    at += 2;
    for (int i = 0; i < methods; i++) {
      longest = Math.max(longest, reader.readInt(at + 18));
      at += 14 + reader.readInt(at + 10);
    }
    return longest;
  }
}
