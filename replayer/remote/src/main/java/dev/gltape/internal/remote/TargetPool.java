package dev.gltape.internal.remote;

import dev.gltape.internal.player.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** A host's open targets. Each may keep a spare worker, so only the last few used stay open. */
final class TargetPool implements AutoCloseable {
  static final int MAX_IDLE = 6;

  private final Function<String, Target> opener;
  private final Map<String, Entry> byLastUse = new LinkedHashMap<>(16, 0.75f, true);

  TargetPool(Function<String, Target> opener) {
    this.opener = opener;
  }

  /** The target stays open until the entry is closed as often as it was leased. */
  synchronized Entry lease(String name) {
    Entry entry = byLastUse.computeIfAbsent(name, unused -> new Entry(opener.apply(name)));
    entry.leases++;
    return entry;
  }

  private synchronized List<Entry> release(Entry entry) {
    entry.leases--;
    List<Entry> idle = byLastUse.values().stream().filter(each -> each.leases == 0).toList();
    List<Entry> evicted = idle.subList(0, Math.max(0, idle.size() - MAX_IDLE));
    byLastUse.values().removeAll(evicted);
    return evicted;
  }

  @Override
  public void close() {
    List<Entry> all;
    synchronized (this) {
      all = new ArrayList<>(byLastUse.values());
      byLastUse.clear();
    }
    all.forEach(entry -> entry.target.close());
  }

  final class Entry implements AutoCloseable {
    private final Target target;
    private int leases;

    private Entry(Target target) {
      this.target = target;
    }

    Target target() {
      return target;
    }

    @Override
    public void close() {
      release(this).forEach(evicted -> evicted.target.close());
    }
  }
}
