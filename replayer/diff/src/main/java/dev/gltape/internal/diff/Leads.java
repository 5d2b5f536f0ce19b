package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Lead.Place;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the first lead of each kind, and ranks them. */
final class Leads {
  private final Map<String, Lead> byKind = new LinkedHashMap<>();
  private final Comparator<Place> order;

  Leads(Alignment alignment) {
    order = alignment.order();
  }

  void add(Lead lead) {
    if (!hasEarlier(lead)) {
      byKind.put(kind(lead), lead);
    }
  }

  private static String kind(Lead lead) {
    return lead.verdict() + " " + lead.rule() + " " + lead.mayFollow();
  }

  /** Whether adding this one would change nothing. */
  boolean hasEarlier(Lead lead) {
    Lead known = byKind.get(kind(lead));
    return known != null && order.compare(known.first(), lead.first()) <= 0;
  }

  /** The call of the earliest lead than which nothing can be worse; the largest long if none. */
  long firstFault() {
    return byKind.values().stream()
        .filter(
            lead ->
                lead.verdict().isFault()
                    && !follows(lead)
                    && !(lead.mayFollow() && lead.spot() == null))
        .mapToLong(lead -> lead.first().call())
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** Once a limit or an error has changed the picture, whatever reads that picture differs too. */
  private boolean follows(Lead lead) {
    return lead.mayFollow()
        && lead.verdict() == Verdict.DIFFERENT
        && byKind.values().stream()
            .anyMatch(
                earlier ->
                    (earlier.verdict() == Verdict.DEVICE_LIMIT
                            || earlier.verdict() == Verdict.APP_ERROR)
                        && order.compare(earlier.first(), lead.first()) < 0);
  }

  /** Worst first, and earliest first among equals, without any that come after this call. */
  List<Lead> ranked(@Nullable Place horizon) {
    List<Lead> ranked = new ArrayList<>(byKind.values());
    ranked.removeIf(
        lead -> (horizon != null && order.compare(lead.first(), horizon) > 0) || follows(lead));
    ranked.sort(
        Comparator.comparingInt((Lead lead) -> -lead.verdict().rank())
            .thenComparing(Lead::first, order));
    return ranked;
  }
}
