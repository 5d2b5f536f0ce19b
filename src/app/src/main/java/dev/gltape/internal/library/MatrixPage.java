package dev.gltape.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.report.Pages;
import dev.gltape.internal.support.SafeText;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Results as a table of traces by devices, failures first, that links to each report. */
public final class MatrixPage {
  private MatrixPage() {}

  /** Links are relative to the folder {@code base}, where the page will be. */
  public static String format(Results results, Path base) {
    Map<String, List<CaseResult>> byTrace =
        results.cases().stream().collect(Collectors.groupingBy(CaseResult::trace));
    List<Map<String, Object>> rows =
        byTrace.entrySet().stream()
            .sorted(
                Comparator.comparing(
                        (Map.Entry<String, List<CaseResult>> row) -> isFine(row.getValue()))
                    .thenComparing(Map.Entry::getKey))
            .map(row -> row(row.getKey(), row.getValue(), results.devices(), base))
            .toList();
    return Pages.render(
        "library/matrix",
        Map.of(
            "title",
            SafeText.line(results.library()) + (results.passed() ? " passed" : " failed"),
            "tone",
            results.passed() ? "good" : "bad",
            "summary",
            results.summary(),
            "problems",
            results.problems().stream().map(SafeText::line).toList(),
            "devices",
            results.devices().stream().map(MatrixPage::heading).toList(),
            "rows",
            rows));
  }

  private static boolean isFine(List<CaseResult> row) {
    return row.stream().allMatch(result -> result.status().isFine());
  }

  private static Map<String, String> heading(Device device) {
    return Map.of(
        "name", SafeText.line(device.name()),
        "target", SafeText.line(device.target()),
        "description", SafeText.line(device.description()));
  }

  private static Map<String, Object> row(
      String trace, List<CaseResult> results, List<Device> devices, Path base) {
    Map<String, Map<String, String>> cells = new HashMap<>();
    results.forEach(result -> cells.put(result.device(), cell(result, base)));
    Map<String, String> missing = Map.of("tone", "bad", "status", "not run");
    return Map.of(
        "trace", SafeText.line(trace),
        "cells",
            devices.stream().map(device -> cells.getOrDefault(device.name(), missing)).toList());
  }

  private static Map<String, String> cell(CaseResult result, Path base) {
    Status status = result.status();
    boolean plain = status == Status.PASS || status == Status.UPDATED;
    return Map.of(
        "tone",
        !status.isFine() ? "bad" : plain ? "good" : "marked",
        "status",
        status.label(),
        "message",
        SafeText.line(result.message()),
        "link",
        result.report() == null ? "" : link(ResultsJson.relative(result.report(), base)));
  }

  /** Encoded, so that no trace's name can make it anything but a relative path. */
  private static String link(String path) {
    return URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
