package dev.gltape.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.diff.CallRef;
import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Exhibits.Exhibit;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.Party;
import dev.gltape.internal.diff.Verdict;
import dev.gltape.internal.support.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a comparison as one HTML page that loads nothing and runs no script but its own. */
public final class DiffReport {
  private DiffReport() {}

  /** Replays once more for the pictures, so the comparison's targets must still be open. */
  public static void write(Comparison comparison, Path file) {
    Map<String, Object> page = new HashMap<>();
    for (String asset : List.of("css", "js")) {
      String text = resource("diff." + asset);
      page.put(asset, text);
      page.put(asset + "Hash", sha256(text));
    }
    page.put("verdict", comparison.verdict().label());
    page.put("meaning", meaning(comparison.verdict()));
    page.put("counts", ComparisonText.counts(comparison));
    page.put("sides", List.of(side(Party.A, comparison.a()), side(Party.B, comparison.b())));
    page.put("targetA", SafeText.line(comparison.a().side().target().name()));
    page.put("targetB", SafeText.line(comparison.b().side().target().name()));
    page.put("notes", comparison.notes().stream().map(SafeText::line).toList());
    page.put("frameCount", comparison.frames().count());
    page.put("lastFrame", comparison.frames().count() - 1);
    List<Finding> findings = comparison.findings();
    if (!findings.isEmpty()) {
      page.put("worst", finding(findings.get(0)));
      putList(page, "calls", ReportTables.calls(comparison, findings.get(0)));
      putList(page, "others", findings.stream().skip(1).map(DiffReport::finding).toList());
    }
    List<Map<String, Object>> strip = ReportTables.strip(comparison.frames());
    putList(page, "strip", strip);
    page.put("legend", strip.stream().map(run -> run.get("mark")).distinct().toList());
    putList(page, "edits", ReportTables.edits(comparison));
    putList(page, "stateDifferences", ReportTables.stateDifferences(comparison));
    putList(page, "limits", ReportTables.limits(comparison));
    Gallery gallery = Gallery.of(comparison);
    putList(page, "views", gallery.views());
    Exhibit focus = gallery.focus();
    if (focus != null) {
      putList(page, "state", ReportTables.state(focus));
      page.put(
          "stateMoment",
          focus.call() < 0 ? "at the end of frame " + focus.frame() : "after call " + focus.call());
    }
    OutputFiles.write(file, Pages.render("report/diff", page).getBytes(UTF_8));
  }

  /** The template shows a list, with its heading, only if it has rows. */
  private static void putList(Map<String, Object> page, String name, List<?> rows) {
    if (!rows.isEmpty()) {
      page.put(name, Map.of("rows", rows));
    }
  }

  private static String meaning(Verdict verdict) {
    return switch (verdict) {
      case IDENTICAL -> "The same pixels, state, errors and results.";
      case TOLERATED -> "They differ only within freedoms that the specification gives.";
      case DEVICE_LIMIT -> "Both conform, but the program relies on something optional.";
      case APP_ERROR -> "The program made a GL error or relied on undefined behaviour.";
      case VIOLATION -> "One side breaks a rule of the specification.";
      case DIFFERENT -> "They differ, and gltape cannot say that either is wrong.";
    };
  }

  private static Map<String, Object> side(Party party, Comparison.Subject subject) {
    return Map.of(
        "label", party.name(),
        "trace", SafeText.line(subject.side().trace().name()),
        "target", SafeText.line(subject.side().target().name()),
        "renderer", SafeText.line(subject.device().getRenderer()),
        "version", SafeText.line(subject.device().getVersion()));
  }

  private static Map<String, Object> finding(Finding finding) {
    CallRef first = finding.first();
    return Map.of(
        "label", finding.verdict().label(),
        "place",
            "Frame %d, call %d %s"
                .formatted(first.frame(), first.call(), SafeText.line(first.function())),
        "reason", SafeText.line(finding.reason()));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(DiffReport.class.getResourceAsStream(name))) {
      // A browser hashes the text with its line breaks normalized.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
