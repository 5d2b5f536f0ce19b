package dev.gltape.internal.demo;

import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Differ;
import dev.gltape.internal.diff.Side;
import dev.gltape.internal.drain.RecordingPlan;
import dev.gltape.internal.player.Target;
import dev.gltape.internal.remote.ReplayHost;
import dev.gltape.internal.report.DiffReport;
import dev.gltape.internal.support.SafeText;
import dev.gltape.internal.target.Targets;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.TraceSummary;
import dev.gltape.internal.trace.format.Traces;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;

/** Records the bundled program, replays it here and across a socket, and diffs. */
public final class Demo {
  private final Targets targets;
  private final PrintWriter out;

  public Demo(Targets targets, PrintWriter out) {
    this.targets = targets;
    this.out = out;
  }

  /** Leaves demo.gltape and report.html in the folder. */
  public void run(Path folder) throws IOException {
    Path file = folder.resolve("demo.gltape");
    Path report = folder.resolve("report.html");
    boolean recorded = DemoProgram.record(file, RecordingPlan.Tap.JVM);
    if (!recorded) {
      DemoProgram.writeBundledTrace(file);
    }
    TraceSource trace = Traces.file(file);
    introduce(trace, recorded);
    try (ReplayHost host = ReplayHost.onLoopback(targets::open);
        Target spec = targets.open(host.url("spec"));
        Target minimal = targets.open(host.url("spec:minimal"))) {
      if (recorded) {
        compareWithDriver(trace, spec);
      }
      Comparison finding =
          compare("spec against spec:minimal, which has only 1 px lines", trace, spec, minimal);
      DiffReport.write(finding, report);
    }
    say("See the difference in " + report.toAbsolutePath().normalize());
  }

  private void introduce(TraceSource trace, boolean recorded) {
    TraceSummary summary = TraceSummary.of(trace);
    String size = summary.calls() + " calls in " + summary.frames() + " frames";
    if (recorded) {
      String renderer = summary.devices().get(0).getRenderer();
      say("Recorded an LWJGL program on " + renderer + ": " + size + ", in " + trace.name());
    } else {
      say("This machine has no GL driver; 'gltape doctor' says how to get one.");
      say("Using a bundled trace instead: " + size + ", in " + trace.name());
    }
  }

  private void compareWithDriver(TraceSource trace, Target spec) {
    try (Target recording = targets.open("recorded");
        Target gpu = targets.open("gpu")) {
      compare("the recording against its replay on gpu", trace, recording, gpu);
      compare("spec, over a loopback socket, against gpu", trace, spec, gpu);
    }
  }

  private Comparison compare(String what, TraceSource trace, Target a, Target b) {
    Comparison comparison = Differ.compare(new Side(trace, a), new Side(trace, b));
    say("Compared " + what + ": " + comparison.verdict().label());
    comparison.worst().ifPresent(finding -> say("  " + finding.sentence()));
    return comparison;
  }

  private void say(String line) {
    out.println(SafeText.line(line));
    out.flush();
  }
}
