package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.trace.Events;
import dev.gltape.internal.trace.MemoryTrace;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.Transcript;
import dev.gltape.internal.trace.format.Traces;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextTraceReaderTest {
  private static final String CLEAN =
      """
      # größe
      @context size=8x8
      glLineWidth(2.5)
      glShaderSource(1, 1, \"""
      void main() {
      }
      \""", NULL)
      glGetError() = GL_NO_ERROR
      @frame
      """;

  static Stream<byte[]> savedOtherWays() {
    Stream<byte[]> encoded =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(Charset::forName)
            .flatMap(
                charset ->
                    Stream.of(CLEAN.getBytes(charset), ("\ufeff" + CLEAN).getBytes(charset)));
    Stream<byte[]> typed =
        Stream.of(
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("5)", "5f);").replace("ERROR", "ERROR;"),
                CLEAN.replace("\ngl", "\n\n \t\n\tgl"),
                CLEAN.replace("(2.5)", "\u00a0( +25e-1F )\t// wide"),
                CLEAN.replace("size=8x8", "Size = 8X8 "),
                CLEAN.replace("glLineWidth", "17 glLineWidth"),
                CLEAN.strip() + "\032")
            .map(text -> text.getBytes(UTF_8));
    byte[] legacyComment = CLEAN.getBytes(Charset.forName("windows-1252"));
    return Stream.concat(Stream.concat(encoded, typed), Stream.of(legacyComment));
  }

  @ParameterizedTest
  @MethodSource("savedOtherWays")
  void readsTheSameHoweverItWasSaved(byte[] file) {
    assertThat(Transcript.of(Traces.bytes(file, "t.gls")))
        .isEqualTo(Transcript.of(Traces.text(CLEAN)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          glLineWidth(2.5) => 1075838976
          glLineWidth(-0) => 2147483648
          glClear(GL_COLOR_BUFFER_BIT | 0x100) => 16640
          glStencilMask(-1) => 4294967295
          glTexParameterf(1, 2, GL_LINEAR) => 1 2 1175979008
          glGetFloatv(1, _) => 1 -1
          glColor3ubv({1, 0xff, 3,}) => [01ff03]
          glDrawElements(1, 2, GL_UNSIGNED_SHORT, {1, 256}) => 1 2 5123 [01000001]
          glDrawElements(1, 2, 3, 16) => 1 2 3 16
          glBufferData(1, 2, float{1} ubyte {7} * 2 hex"a b" base64"/w==", 3) => 1 2 [0000803f0707abff] 3
          glShaderSource(1, 2, {"a" "b", "\\x01\\n"}, NULL) => 1 2 [616200010a00] 0
          glGetString(1) = "é" => 1 [c3a9]
          glFinish() !unfinished => unfinished
          """)
  void readsValuesAsTheManualSays(String call, String expected) {
    List<String> transcript = Transcript.of(Traces.text(call));
    assertThat(transcript.get(3)).isEqualTo("0 " + call.replaceAll("\\(.*", " ") + expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          glLineWidht(2) => did you mean glLineWidth?
          glEnable(GL_LINE_SMOTH) => did you mean GL_LINE_SMOOTH?
          glEnable(line_smooth) => did you mean GL_LINE_SMOOTH?
          @frme => did you mean frame?
          frame => did you mean @frame?
          glfwSwapBuffers(1) => end a frame with @frame
          @context profil=core => did you mean profile?
          @context size=64 => should look like 64x48
          @context size=1x1 size=2x2 => size is given twice
          glLineWidth(2,5) => too many arguments for glLineWidth(width)
          glVertex2f(1) => too few arguments for glVertex2f(x, y)
          glLineWidth(2 => not closed
          glLineWidth(1.2.3) => 1.2.3 is not a number
          glLineWidth(1e60) => does not fit in a float
          glLineWidth({2}) => width of glLineWidth is a single value
          glLineWidth(2) = 1 => glLineWidth has no result
          glLineStipple(1, 0x10000) => does not fit in 16 bits
          glLineStipple(1.5, 1) => not a whole number
          glFlush() glFlush() => expected the end of the line
          glBufferData(1, 4, {1}, 1) => write float{...}
          glBufferData(1, 4, hex"0", 1) => not valid hex
          glBufferData(1, 4, int{1} * 400000000, 1) => limit of 1 GiB
          glGetAttribLocation(1, "open) => string is not closed
          glGetAttribLocation(1, “a”) => use plain double quotes
          @gltape 2 => up to version 1
          """)
  void namesAMistakeAndItsLine(String statement, String advice) {
    assertThatThrownBy(
            () -> TraceSummary.of(Traces.text("# one\n\n" + statement + "\nglFlush()\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("trace.gls:3: ")
        .hasMessageContaining(advice);
  }

  @Test
  void aContextLineMakesAWindow() {
    Context context =
        Context.newBuilder()
            .setId(1)
            .setProfile(Profile.CORE)
            .setMajor(3)
            .setMinor(3)
            .setForwardCompatible(true)
            .build();
    assertThat(
            MemoryTrace.copyOf(Traces.text("@context size=4x2 profile=core forward=true")).events())
        .containsSequence(Events.window(Events.defaultSurface(1, 4, 2).build(), context));
  }

  @Test
  void memoryWithoutItsCallIsNotDroppedInSilence() {
    assertThatThrownBy(() -> TraceSummary.of(Traces.text("@memory 16 hex\"00\"")))
        .hasMessageContaining("must be followed by the call");
  }

  @ParameterizedTest
  @CsvSource({
    "glFlush(), 0",
    "glClear(0), 1",
    "glClear(0);@frame;glFlush(), 1",
    "@frame;@frame;glClear(0), 3"
  })
  void drawingAfterTheLastSwapIsAFrame(String text, long frames) {
    assertThat(TraceSummary.of(Traces.text(text)).frames()).isEqualTo(frames);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT)",
        "glBlendFunc(GL_ONE, GL_ZERO)",
        "glPushAttrib(GL_ALL_ATTRIB_BITS)",
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR)",
        "glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 1000)",
        "glLineStipple(2, 0xff)",
        "glGetError() = GL_NO_ERROR",
        "glGetFloatv(GL_LINE_WIDTH, {2.5})"
      })
  void writesACallAsAProgrammerWould(String call) {
    assertThat(CallText.format(MemoryTrace.copyOf(Traces.text(call)).calls().get(0)))
        .isEqualTo(call);
  }
}
