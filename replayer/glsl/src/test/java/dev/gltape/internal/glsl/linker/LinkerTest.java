package dev.gltape.internal.glsl.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.glsl.Environments;
import dev.gltape.internal.glsl.Glsl;
import dev.gltape.internal.glsl.language.Environment;
import dev.gltape.internal.glsl.language.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkerTest {
  private static final Environment CORE = Environments.of(Environment.Api.CORE);

  /** The offsets follow from rules 1 to 10 of "Standard Uniform Block Layout" in OpenGL 3.3. */
  @Test
  void blocksHaveTheStd140Layout() {
    LinkedProgram program =
        link(
            new Requests(),
            """
            struct Inner { bool on; vec2 uv; };
            layout(std140) uniform Block {
              float a; vec3 b; float c; vec2 d; float e[2]; Inner f[2]; int g;
              mat2x3 h; layout(row_major) mat2x3 i; uvec2 j;
            };
            void main() { gl_Position = vec4(a); }
            """,
            "void main() {}");
    UniformBlock block = program.blocks().get(0);

    assertThat(block.members().stream().map(m -> m.listedName() + "@" + m.layout().offset()))
        .containsExactly(
            "a@0",
            "b@16",
            "c@28",
            "d@32",
            "e[0]@48",
            "f[0].on@80",
            "f[0].uv@88",
            "f[1].on@96",
            "f[1].uv@104",
            "g@112",
            "h@128",
            "i@160",
            "j@208");
    assertThat(block.bytes()).isEqualTo(224);
    assertThat(block.scalarOffsets())
        .endsWith(128, 132, 136, 144, 148, 152, 160, 176, 192, 164, 180, 196, 208, 212);
  }

  @Test
  void aMemberMayAskForALaterOffset() {
    String block =
        "uniform Block { float a; layout(offset = %d) vec2 b; float c; }; void main() {}";

    assertThat(
            link(new Requests(), block.formatted(40), "void main() {}")
                .blocks()
                .get(0)
                .scalarOffsets())
        .containsExactly(0, 40, 44, 48);
    assertThatThrownBy(() -> link(new Requests(), block.formatted(44), "void main() {}"))
        .hasMessageContaining("the offset of 'b' is misaligned");
  }

  @Test
  void aLayoutPrevailsOverARequestAndTheRestFillTheGaps() {
    Requests requests = new Requests();
    requests.bindAttribute("fixedHere", 9);
    requests.bindAttribute("asked", 3);
    LinkedProgram program =
        link(
            requests,
            """
            in float single; layout(location = 1) in float fixedHere; in float asked; in mat2 wide;
            void main() { gl_Position = vec4(single, fixedHere, asked, wide[1].x); }
            """,
            "void main() {}");

    assertThat(program.attributes().stream().map(a -> a.variable().name() + "@" + a.location()))
        .containsExactly("single@0", "fixedHere@1", "asked@3", "wide@4");
  }

  @Test
  void onlyWhatReachesAnOutputIsActive() {
    LinkedProgram program =
        link(
            new Requests(),
            """
            in vec4 position, spare; uniform float scale, spareScale; out vec4 read, unread;
            void main() { read = position * scale; unread = spare * spareScale; }
            """,
            "in vec4 read, unread; out vec2 color; void main() { vec4 x = unread; color = read.yw; }");

    assertThat(program.attributes())
        .extracting(a -> a.variable().name())
        .containsExactly("position");
    assertThat(program.uniforms()).extracting(ActiveUniform::name).containsExactly("scale");
    assertThat(program.vertex().inputs()).extracting(Port::index).containsExactly(1, 3);
  }

  private static LinkedProgram link(Requests requests, String vertex, String fragment) {
    return Linker.link(
        List.of(
            Glsl.compile("#version 440\n" + vertex, Stage.VERTEX, CORE),
            Glsl.compile("#version 440\n" + fragment, Stage.FRAGMENT, CORE)),
        requests,
        CORE);
  }
}
