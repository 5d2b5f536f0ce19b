package dev.gltape.internal.cli;

import dev.gltape.internal.demo.Demo;
import dev.gltape.internal.report.OutputFiles;
import dev.gltape.internal.target.DefaultTargets;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Records a bundled LWJGL program, replays it on gpu and, over a socket, on spec, and"
            + " reports what differs. It needs no display.",
    footer = "  gltape demo --out lines")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where demo.gltape and report.html go. Default: gltape-demo.")
  private Path out = Path.of("gltape-demo");

  @Override
  public Integer call() throws IOException {
    OutputFiles.createFolderOf(out.resolve("report.html"));
    new Demo(DefaultTargets.INSTANCE, spec.commandLine().getOut()).run(out);
    return ExitCode.FINE;
  }
}
