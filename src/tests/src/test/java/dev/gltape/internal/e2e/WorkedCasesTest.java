package dev.gltape.internal.e2e;

import static dev.gltape.internal.gl.GL.GL_COMPRESSED_RGB8_ETC2;
import static dev.gltape.internal.gl.GL.GL_ETC1_RGB8_OES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.RecordedTarget;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.schema.CallResult;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.spec.image.CompressedBlocks;
import dev.gltape.internal.spec.image.Format;
import dev.gltape.internal.table.ConstantTable;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The traces in resources/worked-cases hold results that were worked out from the specification. A
 * real driver must give them too, which keeps them honest.
 */
class WorkedCasesTest {
  private static final Path CASES =
      Gltape.ROOT.resolve("src/tests/src/test/resources/worked-cases");
  private static final int BLOCKS = 200;
  private static final Plan RESULTS = Plan.newBuilder().setResults(true).build();

  static List<Arguments> cases() throws IOException {
    try (Stream<Path> files = Files.list(CASES)) {
      return files
          .sorted()
          .flatMap(
              file ->
                  Stream.of("spec", "gpu:llvmpipe").map(on -> Arguments.of(file.getFileName(), on)))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesEveryResultInTheTrace(Path name, String target) {
    TraceSource trace = Traces.file(CASES.resolve(name));
    List<String> expected = results(new RecordedTarget(), trace);
    assertThat(expected).hasSizeGreaterThan(4);
    assertThat(results(Replays.target(target), trace)).containsAll(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          GL_FRAGMENT_SHADER => void main() { while (gl_FragCoord.x > 0.0) {} } => call 7 glRectf: a loop in the fragment shader had not ended
          GL_VERTEX_SHADER => void main() { for (;;) gl_Position += 1.0; } => call 7 glRectf: a loop in the vertex shader had not ended
          GL_VERTEX_SHADER => mat4 m[9999]; => call 2 glCompileShader: the vertex shader: 0:1: error: more than 65536 scalars
          GL_VERTEX_SHADER => #extension GL_ARB_gpu_shader5 : require => extension GL_ARB_gpu_shader5 is not supported
          GL_GEOMETRY_SHADER => void main() {} => call 0 glCreateShader: geometry shaders
          """)
  void whatSpecCannotRunEndsTheReplayAtItsCall(
      String type, String source, String message, @TempDir Path folder) throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("refused.gls"),
            """
            @context size=2x2
            glCreateShader(%s) = 1; glShaderSource(1, 1, "%s", NULL); glCompileShader(1)
            glCreateProgram() = 2; glAttachShader(2, 1); glLinkProgram(2); glUseProgram(2)
            glRectf(-1, -1, 1, 1)
            glFlush()
            """
                .formatted(type, source));
    assertThat(Gltape.run("replay", "--on", "spec", trace).expect(3).err()).contains(message);
  }

  /** Random blocks reach every mode. Implementations may round S3TC and RGTC in their own ways. */
  @Test
  void compressedBlocksDecodeAsOnADriver() {
    Random random = new Random(3);
    for (Format format : Format.all().stream().filter(Format::isCompressed).toList()) {
      // Desktop GL has no ETC1, which is a part of ETC2.
      int name =
          format.internalFormat == GL_ETC1_RGB8_OES
              ? GL_COMPRESSED_RGB8_ETC2
              : format.internalFormat;
      byte[] blocks = new byte[BLOCKS * format.blockBytes];
      random.nextBytes(blocks);
      ByteBuffer expected = decodedByDriver(name, blocks);
      double[] texels = new double[64];
      double worst = 0;
      for (int block = 0; block < BLOCKS; block++) {
        CompressedBlocks.decode(format, Memory.wrap(blocks), block * format.blockBytes, texels);
        for (int i = 0; i < texels.length; i++) {
          worst = Math.max(worst, Math.abs(texels[i] - expected.getFloat(4 * (64 * block + i))));
        }
      }
      String text = ConstantTable.name(name, "InternalFormat");
      double step = format.kind == Format.Kind.SNORM ? 1.0 / 127 : 1.0 / 255;
      double allowed = text.matches(".*(ETC2|EAC)") ? 1e-3 : 2 * step;
      assertThat(worst).as(text).isLessThan(allowed);
    }
  }

  private static ByteBuffer decodedByDriver(int format, byte[] blocks) {
    String trace =
        """
        glCompressedTexImage2D(GL_TEXTURE_2D, 0, %d, 4, %d, 0, %d, hex"%s")
        glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, float{9} * %d)
        """
            .formatted(
                format, 4 * BLOCKS, blocks.length, HexFormat.of().formatHex(blocks), 64 * BLOCKS);
    return Replays.play("gpu:llvmpipe", trace, RESULTS).stream()
        .filter(Observation::hasResult)
        .map(seen -> Memory.wrap(seen.getResult().getOutputs(0).getData().toByteArray()))
        .findFirst()
        .orElseThrow();
  }

  private static List<String> results(Target target, TraceSource trace) {
    List<String> results = new ArrayList<>();
    for (Observation seen : Observations.all(target, trace, RESULTS)) {
      assertThat(seen.getFailure().getMessage()).as(seen.getFunction()).isEmpty();
      String call = (seen.getCalls() - 1) + " " + seen.getFunction();
      if (seen.getResult().hasValue()) {
        results.add(call + " = " + seen.getResult().getValue());
      }
      for (CallResult.Output output : seen.getResult().getOutputsList()) {
        String bytes = HexFormat.of().formatHex(output.getData().toByteArray());
        results.add(call + " output " + output.getSlot() + ": " + bytes);
      }
    }
    return results;
  }
}
