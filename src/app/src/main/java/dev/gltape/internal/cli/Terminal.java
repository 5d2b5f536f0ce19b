package dev.gltape.internal.cli;

import java.io.Console;

/** Tells a person's terminal from a pipe or a log. */
final class Terminal {
  private Terminal() {}

  // Some JDKs from 22 on have a console even when redirected; those also have isTerminal.
  @SuppressWarnings("SystemConsoleNull")
  static boolean isInteractive() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
