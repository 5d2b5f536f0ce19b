package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Plan;
import dev.gltape.internal.trace.format.Traces;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A call that would touch memory which the trace does not hold is refused, on every back end. */
class PointerChecksTest {
  private static final String ARRAY = "glEnableClientState(GL_VERTEX_ARRAY);";
  private static final String BUFFER =
      "glBindBuffer(GL_ARRAY_BUFFER, 1); glBufferData(GL_ARRAY_BUFFER, 8, NULL, GL_STATIC_DRAW);";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "glLoadMatrixf({1, 0, 0}) | call 0 glLoadMatrixf: 'm' holds 12 bytes, but the call would read 64",
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 3, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, {0} * 20) | would read 21",
        "glPixelStorei(GL_UNPACK_SKIP_ROWS, 1000); glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {0} * 4) | would read 4004",
        "glBufferData(GL_ARRAY_BUFFER, 0x7fffffffffff, ubyte{1}, GL_STATIC_DRAW) | holds 1 bytes",
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, 4096) | offset 4096 with no buffer bound",
        "glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, 4096) | would write 256 bytes",
        "glReadPixels(0, 0, 8, 8, GL_RGBA, GL_UNSIGNED_BYTE, NULL) | offset 0 with no buffer bound",
        "glDrawElements(GL_POINTS, 3, GL_UNSIGNED_INT, 64) | offset 64 with no buffer bound",
        "glColor4fv(0x41414141) | the address 0x41414141",
        "glColor4fv(NULL) | 'v' is null",
        "glCreateShader(GL_VERTEX_SHADER) = 1; glShaderSource(1, 3, {\"a\", \"b\"}, NULL) | holds 2 strings",
        "glCreateProgram() = 1; glBindAttribLocation(1, 0, chars\"unended\") | holds 7 bytes",
        "glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1); glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, {0} * 4) | take it for an offset",
        ARRAY
            + "glVertexPointer(2, GL_FLOAT, 0, {0, 0}); glDrawArrays(GL_POINTS, 0, 2) | call 2 glDrawArrays: the vertex array holds 8 bytes",
        ARRAY
            + "glVertexPointer(2, GL_FLOAT, 0, {0, 0}); glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, {0x7fffffff}) | holds 8 bytes",
        ARRAY
            + "glVertexPointer(2, GL_FLOAT, 0, {0, 0}); glBegin(GL_POINTS); glArrayElement(1) | holds 8 bytes",
        ARRAY
            + "glVertexPointer(2, GL_FLOAT, 0, 16); glDrawArrays(GL_POINTS, 0, 1) | has no buffer bound",
        ARRAY + "glDrawArrays(GL_POINTS, 0, 1) | has no buffer bound",
        ARRAY
            + "glVertexPointer(2, GL_FLOAT, 0, 4096); @memory 4096 float{0}; glDrawArrays(GL_POINTS, 0, 1) | does not hold the 8 bytes",
        ARRAY
            + BUFFER
            + "glVertexPointer(2, GL_FLOAT, 0, 0); glDrawArrays(GL_POINTS, 0, 1); glDeleteBuffers(1, {1}); glDrawArrays(GL_POINTS, 0, 1) | call 6 glDrawArrays: the vertex array has no buffer",
        "glEnableVertexAttribArray(0); glDrawArrays(GL_POINTS, 0, 1) | attribute 0 has no buffer bound",
        "glMultiDrawElements(GL_POINTS, {3}, GL_UNSIGNED_BYTE, {4096}, 1) | neither in a buffer nor in the trace",
        "glFlush(); @write 4096 ubyte{1} | after call 0 glFlush: the 1 bytes written at 0x1000 lie in no mapped buffer",
        BUFFER
            + "glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 4096; @write 4103 ubyte{1, 2} | no mapped buffer",
        BUFFER
            + "glMapBuffer(GL_ARRAY_BUFFER, GL_READ_ONLY) = 4096; @write 4096 ubyte{1} | only for reading",
        BUFFER
            + "glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 4096;"
            + BUFFER
            + "@write 4096 ubyte{1} | no mapped buffer",
        BUFFER
            + "glMapBuffer(GL_ARRAY_BUFFER, GL_WRITE_ONLY) = 4096; glDeleteBuffers(1, {1}); @write 4096 ubyte{1} | no mapped buffer",
        "glFlush(); @current 7 surface=1 | there is no context 7",
      })
  void refusesAsABadTrace(String trace, String reason) {
    assertRefused(trace, Failure.Kind.BAD_TRACE, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "glEGLImageTargetTexture2DOES(GL_TEXTURE_2D, 0x1000) | UNSUPPORTED | from outside GL",
        "glImportMemoryFdEXT(1, 16, GL_HANDLE_TYPE_OPAQUE_FD_EXT, 0) | UNSUPPORTED | from outside GL",
        "glColor4fv(0x1000) !incomplete | UNSUPPORTED | could not capture",
        "glReadPixels(0, 0, 65536, 65536, GL_RGBA, GL_FLOAT, _) | LIMIT | 1 GiB",
        "@context size=16385x1 | LIMIT | over the limit of 16384",
      })
  void refusesByName(String trace, Failure.Kind kind, String reason) {
    assertRefused(trace, kind, reason);
  }

  private static void assertRefused(String trace, Failure.Kind kind, String reason) {
    for (String target : List.of("gpu", "spec")) {
      Observation last =
          Replays.last(
              Observations.all(
                  Replays.target(target), Traces.text(trace), Plan.getDefaultInstance()));
      assertThat(Observations.describeFailure(last)).as(target).contains(reason);
      assertThat(last.getFailure().getKind()).as(target).isEqualTo(kind);
    }
  }
}
