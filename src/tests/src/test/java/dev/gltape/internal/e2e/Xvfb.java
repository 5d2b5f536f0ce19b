package dev.gltape.internal.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * An X server for each thread that runs tests, started on first use and ended with the JVM. On a
 * shared one, a window would lose its pixels to another test's window above it.
 */
final class Xvfb {
  private static final ThreadLocal<String> DISPLAY = ThreadLocal.withInitial(Xvfb::start);

  private Xvfb() {}

  /** Gives the process the display. */
  static ProcessBuilder on(ProcessBuilder builder) {
    builder.environment().put("DISPLAY", DISPLAY.get());
    return builder;
  }

  private static synchronized String start() {
    try {
      Process server =
          Gltape.program(
                  "Xvfb",
                  "-displayfd",
                  1,
                  "-screen",
                  0,
                  "1280x1024x24",
                  "-nolisten",
                  "tcp",
                  "-noreset")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      Runtime.getRuntime().addShutdownHook(new Thread(server::destroy));
      String number = server.inputReader(UTF_8).readLine();
      if (number == null) {
        throw new IllegalStateException("Xvfb did not start");
      }
      return ":" + number;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
