package dev.gltape.internal.diff;

import dev.gltape.internal.schema.Device;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What two replays came to.
 *
 * @param findings the first of each kind, worst first
 * @param edits the first of the calls in which two traces differ
 * @param notes what limits the comparison, in whole sentences
 * @param results how many calls' results were compared
 */
public record Comparison(
    Subject a,
    Subject b,
    List<Finding> findings,
    List<StateDifference> state,
    List<CallEdit> edits,
    long editCount,
    List<String> notes,
    Frames frames,
    long calls,
    long results) {

  /** A side, and its device, which is context and never a difference. */
  public record Subject(Side side, Device device) {}

  public Optional<Finding> worst() {
    return findings.stream().findFirst();
  }

  public Verdict verdict() {
    return worst().map(Finding::verdict).orElse(Verdict.IDENTICAL);
  }

  public boolean passes(boolean strict) {
    return verdict().passes(strict);
  }

  Comparison noting(String note) {
    List<String> more = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new Comparison(a, b, findings, state, edits, editCount, more, frames, calls, results);
  }

  Comparison withEdits(Comparison other) {
    return new Comparison(
        a, b, findings, state, other.edits, other.editCount, notes, frames, calls, results);
  }

  /** The worst finding's; when that is tolerated, every freedom that was needed. */
  public String reason() {
    return findings.stream()
        .limit(verdict() == Verdict.TOLERATED ? findings.size() : 1)
        .map(Finding::reason)
        .collect(Collectors.joining("; "));
  }
}
