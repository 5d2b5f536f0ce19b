package dev.gltape.internal.library;

import dev.gltape.internal.support.Plural;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a run of a library, or of one shard of it, found.
 *
 * @param selection a checksum of the names of the traces that all shards together should cover
 * @param problems faults of the run as a whole, such as a missing shard
 */
public record Results(
    String library,
    String selection,
    Shard shard,
    List<Device> devices,
    List<CaseResult> cases,
    List<String> problems) {

  public boolean passed() {
    return problems.isEmpty() && cases.stream().allMatch(result -> result.status().isFine());
  }

  public Map<Status, Long> counts() {
    return cases.stream()
        .collect(
            Collectors.groupingBy(
                CaseResult::status, () -> new EnumMap<>(Status.class), Collectors.counting()));
  }

  public List<String> traces() {
    return cases.stream().map(CaseResult::trace).distinct().sorted().toList();
  }

  /** For example "3 traces on 2 devices: 5 pass, 1 fail". */
  public String summary() {
    String counts =
        counts().entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().label())
            .collect(Collectors.joining(", "));
    return Plural.count(traces().size(), "trace")
        + " on "
        + Plural.count(devices.size(), "device")
        + (shard.equals(Shard.WHOLE) ? "" : " in shard " + shard)
        + (counts.isEmpty() ? "" : ": " + counts);
  }
}
