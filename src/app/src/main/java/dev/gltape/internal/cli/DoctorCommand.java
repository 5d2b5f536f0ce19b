package dev.gltape.internal.cli;

import dev.gltape.internal.doctor.Checkup;
import dev.gltape.internal.doctor.DeviceCheck;
import dev.gltape.internal.doctor.TapCheck;
import dev.gltape.internal.drain.RecordingPlan.Tap;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.target.DefaultTargets;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Tries each device and tap, and says how to mend those that do not work.",
    footer = "  gltape doctor")
final class DoctorCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    spec.commandLine()
        .getOut()
        .printf(
            "gltape %s on Java %s, %s %s%n",
            Main.VERSION,
            System.getProperty("java.version"),
            System.getProperty("os.name"),
            System.getProperty("os.arch"));
    new DeviceCheck(DefaultTargets.INSTANCE).tryAll(this::print);
    print(TapCheck.tryTap(Tap.JVM));
    print(TapCheck.tryTap(Tap.NATIVE));
    return ExitCode.FINE;
  }

  private void print(Checkup checkup) {
    PrintWriter out = spec.commandLine().getOut();
    String state = checkup.works() ? "works" : "FAILS";
    out.printf("%s  %-13s %s%n", state, checkup.subject(), SafeText.line(checkup.detail()));
    if (!checkup.works()) {
      out.printf("%21s%s%n", "", SafeText.line(checkup.remedy()));
    }
    out.flush();
  }
}
