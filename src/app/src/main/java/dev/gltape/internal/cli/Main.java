package dev.gltape.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.player.TargetException;
import dev.gltape.internal.player.worker.EarlyWorker;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.support.SafeText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, runs a subcommand, and turns whatever it throws into one message. */
@Command(
    name = "gltape",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    version = "gltape " + Main.VERSION,
    description = "Records a program's OpenGL calls, replays them, and says what differs and why.",
    footerHeading = "%nExample:%n",
    footer = "  gltape demo")
public final class Main {
  public static final String VERSION = "0.1.0";

  /** Subcommand {@code xyz} is the class {@code XyzCommand}, loaded only when it is needed. */
  static final List<String> COMMANDS =
      List.of(
          "demo", "record", "info", "dump", "convert", "replay", "diff", "trim", "shrink", "probe",
          "serve", "health", "test", "merge", "doctor");

  static {
    // picocli would search every jar for Groovy, and load converters that no option here uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
  }

  private Main() {}

  public static void main(String[] args) {
    String target = TargetGuess.of(args);
    if (target != null) {
      EarlyWorker.start(target);
    }
    int exitCode = run(writer(FileDescriptor.out, false), writer(FileDescriptor.err, true), args);
    EarlyWorker.discard();
    System.exit(exitCode);
  }

  /** Runs a command line in this process and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      if (args.length == 0) {
        commandLine("").usage(err);
        return ExitCode.BAD_INPUT;
      }
      return commandLine(args[0])
          .setOut(out)
          .setErr(err)
          .setParameterExceptionHandler((e, unused) -> refuseUsage(e, err))
          .setExecutionExceptionHandler((e, line, parsed) -> report(e, out, err))
          .execute(args);
    } catch (OutOfMemoryError | StackOverflowError | LinkageError e) {
      return report(e, out, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  static CommandLine commandLine(String firstArgument) {
    CommandLine line = new CommandLine(new Main());
    for (String name : COMMANDS.contains(firstArgument) ? List.of(firstArgument) : COMMANDS) {
      String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
      try {
        line.addSubcommand(name, Class.forName(Main.class.getPackageName() + "." + type));
      } catch (ClassNotFoundException e) {
        throw new IllegalStateException("the installation lacks " + type, e);
      }
    }
    // A recorded program's own @file arguments must reach it untouched.
    return line.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static PrintWriter writer(FileDescriptor stream, boolean flushLines) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)),
        flushLines);
  }

  private static int refuseUsage(ParameterException error, PrintWriter err) {
    err.println("gltape: " + SafeText.line(String.valueOf(error.getMessage())));
    UnmatchedArgumentException.printSuggestions(error, err);
    err.println("See '" + error.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  private static int report(Throwable error, PrintWriter out, PrintWriter err) {
    String message = String.valueOf(error.getMessage());
    int code = ExitCode.BAD_INPUT;
    Throwable cause = error instanceof UncheckedIOException ? error.getCause() : error;
    if (cause instanceof IOException e) {
      message = FileErrors.describe(e);
    } else if (error instanceof TargetException e) {
      code = e.kind() == Failure.Kind.BAD_TRACE ? ExitCode.BAD_INPUT : ExitCode.TARGET_FAILED;
    } else if (error instanceof OutOfMemoryError) {
      message = "out of memory; allow more with GLTAPE_JAVA_OPTIONS=-Xmx8g";
      code = ExitCode.TARGET_FAILED;
    } else if (!(error instanceof BadInputException)) {
      message = "internal error: " + error + "; GLTAPE_DEBUG=1 shows where";
      code = ExitCode.TARGET_FAILED;
    }
    out.flush();
    err.println("gltape: " + SafeText.lines(message));
    if (System.getenv("GLTAPE_DEBUG") != null) {
      error.printStackTrace(err);
    }
    return code;
  }
}
