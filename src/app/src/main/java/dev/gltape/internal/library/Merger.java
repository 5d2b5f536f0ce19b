package dev.gltape.internal.library;

import dev.gltape.internal.support.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Joins the results of shards. Each device must have every shard of its split exactly once. */
public final class Merger {
  private static final int MAX_LISTED = 20;

  private final Map<String, Column> columns = new LinkedHashMap<>();
  private final List<CaseResult> cases = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();

  private record Column(Device device, int shardCount, Map<Integer, Path> fileOfShard) {}

  private Merger() {}

  public static Results merge(List<Path> files) {
    Merger merger = new Merger();
    Results first = ResultsJson.read(files.get(0));
    merger.add(first, files.get(0));
    for (Path file : files.subList(1, files.size())) {
      Results next = ResultsJson.read(file);
      if (!next.selection().equals(first.selection())) {
        throw new BadInputException(
            file + " and " + files.get(0) + " come from different sets of traces");
      }
      merger.add(next, file);
    }
    merger.columns.values().forEach(merger::noteMissingShards);
    merger.cases.sort(Comparator.comparing(CaseResult::trace));
    List<Device> devices = merger.columns.values().stream().map(Column::device).toList();
    return new Results(
        first.library(), first.selection(), Shard.WHOLE, devices, merger.cases, merger.problems);
  }

  private void add(Results results, Path file) {
    Shard shard = results.shard();
    for (Device device : results.devices()) {
      Column column =
          columns.computeIfAbsent(
              device.name(), name -> new Column(device, shard.count(), new HashMap<>()));
      if (column.shardCount() != shard.count()) {
        throw new BadInputException(
            "%s is shard %s, but earlier files split %s into %d"
                .formatted(file, shard, device.name(), column.shardCount()));
      }
      Path earlier = column.fileOfShard().putIfAbsent(shard.index(), file);
      if (earlier != null) {
        throw new BadInputException(
            "%s and %s both hold shard %s of %s".formatted(earlier, file, shard, device.name()));
      }
    }
    cases.addAll(results.cases());
    problems.addAll(results.problems());
  }

  private void noteMissingShards(Column column) {
    List<String> missing =
        IntStream.rangeClosed(1, column.shardCount())
            .filter(index -> !column.fileOfShard().containsKey(index))
            .mapToObj(index -> new Shard(index, column.shardCount()).toString())
            .toList();
    if (!missing.isEmpty()) {
      problems.add(
          "missing shard%s of %s: %s%s"
              .formatted(
                  missing.size() == 1 ? "" : "s",
                  column.device().name(),
                  String.join(", ", missing.subList(0, Math.min(MAX_LISTED, missing.size()))),
                  missing.size() > MAX_LISTED ? ", ..." : ""));
    }
  }
}
