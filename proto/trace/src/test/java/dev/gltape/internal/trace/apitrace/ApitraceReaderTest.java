package dev.gltape.internal.trace.apitrace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.Transcript;
import dev.gltape.internal.trace.format.Traces;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ApitraceReaderTest {
  private static void assertReadsAs(ApitraceFile file, String gls) {
    String origin = "@gltape 1;@origin producer=apitrace tap=apitrace\n";
    assertThat(Transcript.of(file.source())).isEqualTo(Transcript.of(Traces.text(origin + gls)));
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5, 6})
  void wglCallsBecomeEvents(int version) {
    assertReadsAs(
        new ApitraceFile(version)
            .call(1, "wglChoosePixelFormatARB", 9, List.of(0x2042, 4, 0), 0, 1, List.of(7), 1)
            .call(1, "wglSetPixelFormat", 9, 7, 0)
            .call(100, "wglCreateContext", 9)
            .call(200, "wglCreateContextAttribsARB", 9, 0, List.of(0x2091, 4, 0x2092, 1, 0))
            .call(1, "wglShareLists", 100, 200)
            .call(1, "wglMakeCurrent", 9, 100)
            .call(null, "glViewport", 0, 0, 30, 20)
            .call(0, "wglMakeCurrent", 9, 999)
            .call(1, "wglMakeCurrent", 9, 200)
            .call(null, "glViewport", 10, 0, 30, 10)
            .call(1, "wglUseFontBitmapsA", 9, 0, 96, 1)
            .call(1, "wglSwapBuffers", 9)
            .call(1, "wglDeleteContext", 100),
        """
        @surface 1 size=30x20 samples=4
        @context 1 version=1.0
        @current 1 surface=1
        glViewport(0, 0, 30, 20)
        @surface 1 size=40x20 samples=4
        @context 2 profile=core version=4.1 share=1
        @current 2 surface=1
        glViewport(10, 0, 30, 10)
        @warning "the apitrace file does not hold what wglUseFontBitmapsA gave the GL"
        @frame 1
        @destroy context 1
        """);
  }

  @Test
  void cglCallsBecomeEventsAndOffscreenViewportsLeaveTheWindowAlone() {
    assertReadsAs(
        new ApitraceFile(6)
            .call(0, "CGLChoosePixelFormat", List.of(5, 99, 0x3200, 0), List.of(7), List.of(1))
            .call(0, "CGLCreateContext", 7, 0, List.of(100))
            .call(0, "CGLSetCurrentContext", 100)
            .call(null, "glViewport", 0, 0, 8, 8)
            .call(null, "glBindFramebuffer", 0x8D40, 1)
            .call(null, "glViewport", 0, 0, 512, 512)
            .call(0, "CGLFlushDrawable", 100),
        """
        @context size=8x8 profile=core version=3.2 forward=true
        glViewport(0, 0, 8, 8)
        glBindFramebuffer(GL_FRAMEBUFFER, 1)
        glViewport(0, 0, 512, 512)
        @frame 1
        """);
  }

  @Test
  void argumentsTakeTheTypesOfTheTable() {
    assertReadsAs(
        new ApitraceFile(6)
            .call(null, "glTexParameterf", 1, 2, 0x2601)
            .call(null, "glVertex2fv", List.of(1.5f, -2))
            .call(null, "glShaderSource", 1, 2, List.of("a", "bc"), 0)
            .call(null, "glReadPixels", 0, 0, 1, 1, 2, 3, 0x7000_0000)
            .call("Mesa", "glGetString", 1)
            .call(4096, "glMapBuffer", 1, 2)
            .call(null, "memcpy", 4100, new byte[] {1, 2}, 2)
            .call(null, "glMultiDrawElements", 1, List.of(1), 2, List.of(new byte[] {9}), 1)
            .enter("glFinish"),
        """
        glTexParameterf(1, 2, GL_LINEAR)
        glVertex2fv({1.5, -2})
        glShaderSource(1, 2, {"a", "bc"}, NULL)
        glReadPixels(0, 0, 1, 1, 2, 3, _)
        glGetString(1) = "Mesa"
        glMapBuffer(1, 2) = 4096
        @write 4100 ubyte{1, 2}
        @memory 0x400000000000 ubyte{9}
        glMultiDrawElements(1, {1}, 2, {0x400000000000}, 1)
        glFinish() !unfinished
        @end failure="the program ended during a call"
        """);
  }

  @Test
  void direct3dIsRefusedByName() {
    ApitraceFile file = new ApitraceFile(6).call(1, "Direct3DCreate9", 32);
    assertThatThrownBy(() -> TraceSummary.of(file.source()))
        .hasMessageContaining("records Direct3D (it calls Direct3DCreate9)");
  }

  @Test
  void aNewerFormatIsRefusedByNumber() {
    assertThatThrownBy(() -> new ApitraceFile(9).source().open()).hasMessageContaining("version 9");
  }

  @Test
  void aCutStreamKeepsItsWholeCalls() {
    ApitraceFile file = new ApitraceFile(6).call(null, "glFlush");
    int whole = file.stream().length;
    byte[] stream = file.call(null, "glLineWidth", 2f).stream();
    for (int length = whole + 1; length < stream.length; length++) {
      TraceSummary summary = TraceSummary.of(ApitraceFile.gzipped(Arrays.copyOf(stream, length)));
      assertThat(summary.calls()).isBetween(1L, 2L);
      assertThat(summary.isComplete()).isFalse();
    }
  }

  @Test
  void deepNestingEndsTheTrace() {
    Object nested = 1;
    for (int i = 0; i < 100; i++) {
      nested = List.of(nested);
    }
    ApitraceFile file = new ApitraceFile(6).call(null, "glVertex2fv", nested);
    assertThat(TraceSummary.of(file.source()).end().getFailure()).contains("nest over 16");
  }
}
