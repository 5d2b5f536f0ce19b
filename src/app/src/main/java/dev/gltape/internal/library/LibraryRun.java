package dev.gltape.internal.library;

import dev.gltape.internal.player.Target;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.IntConsumer;

/**
 * A run under way: every selected trace on every target, in parallel. It lets go of its threads and
 * targets by itself, when the last check has ended.
 */
public final class LibraryRun {
  /** One trace on one device. Its result always comes, and never as an exception. */
  public record Case(String trace, Device device, CompletableFuture<CaseResult> result) {}

  private final Library library;
  private final RunOptions options;
  private final List<String> selected;
  private final List<Target> targets = new ArrayList<>();
  private final List<ExecutorService> pools = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();
  private final List<Case> cases = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final List<CompletableFuture<?>> devicesDone = new ArrayList<>();
  private final CompletableFuture<?> released;
  private final Semaphore ended = new Semaphore(0);

  /** Finds out which devices the targets are, and starts the checks. */
  public LibraryRun(Library library, RunOptions options, Function<String, Target> opener) {
    this.library = library;
    this.options = options;
    selected = library.select(options.only());
    try {
      start(name -> keep(opener.apply(name)));
    } catch (RuntimeException e) {
      pools.forEach(ExecutorService::shutdownNow);
      release();
      throw e;
    }
    released = allOf(devicesDone).whenComplete((unused, error) -> release());
  }

  private static CompletableFuture<Void> allOf(List<? extends CompletableFuture<?>> parts) {
    return CompletableFuture.allOf(parts.toArray(CompletableFuture<?>[]::new));
  }

  private Target keep(Target target) {
    targets.add(target);
    return target;
  }

  private ExecutorService newPool() {
    ExecutorService pool = Executors.newFixedThreadPool(options.jobs());
    pools.add(pool);
    return pool;
  }

  private void start(Function<String, Target> opener) {
    List<Station> stations =
        options.targets().stream().distinct().map(text -> Station.open(text, opener)).toList();
    Target spec = opener.apply("spec");
    ExecutorService local = newPool();
    List<ExecutorService> poolOf =
        stations.stream().map(s -> s.isRemote() ? newPool() : local).toList();
    List<CompletableFuture<Station.Identity>> identities = new ArrayList<>();
    for (int i = 0; i < stations.size(); i++) {
      identities.add(CompletableFuture.supplyAsync(stations.get(i)::identify, poolOf.get(i)));
    }
    Set<String> names = new HashSet<>();
    for (int i = 0; i < stations.size(); i++) {
      Station.Identity identity = identities.get(i).join();
      String name = identity.key();
      for (int number = 2; !names.add(name); number++) {
        name = identity.key() + "-" + number;
      }
      Target target = stations.get(i).target();
      Device device = new Device(name, identity.key(), target.name(), identity.description());
      devices.add(device);
      if (identity.isAvailable()) {
        submit(new Checker.Bench(library, options, device, target, spec), poolOf.get(i));
      } else {
        giveUp(device);
      }
    }
  }

  private List<String> traces() {
    return selected.stream().filter(options.shard()::holds).toList();
  }

  /**
   * A device's checks queue together, so that its warm workers can end before the next one's start.
   */
  private void submit(Checker.Bench bench, ExecutorService pool) {
    List<CompletableFuture<CaseResult>> results = new ArrayList<>();
    for (String trace : traces()) {
      CompletableFuture<CaseResult> result =
          CompletableFuture.supplyAsync(() -> new Checker(bench, trace).check(), pool);
      results.add(result);
      add(new Case(trace, bench.device(), result));
    }
    devicesDone.add(allOf(results).thenRun(bench.target()::close));
  }

  private void add(Case next) {
    cases.add(next);
    CompletableFuture<?> unused = next.result().whenComplete((result, error) -> ended.release());
  }

  private void giveUp(Device device) {
    problems.add(device.target() + " is unavailable: " + device.description());
    for (String trace : traces()) {
      CaseResult result =
          new CaseResult(trace, device.name(), Status.ERROR, device.description(), "", 0, null);
      add(new Case(trace, device, CompletableFuture.completedFuture(result)));
    }
  }

  /** Device by device, in the order in which they will end. */
  public List<Case> cases() {
    return List.copyOf(cases);
  }

  /**
   * Waits for the last check, counting them as they end. Its problems are the unavailable targets.
   * Call it once.
   */
  public Results await(IntConsumer progress) {
    for (int done = 1; done <= cases.size(); done++) {
      ended.acquireUninterruptibly();
      progress.accept(done);
    }
    released.join();
    return new Results(
        library.name(),
        "%d-%08x".formatted(selected.size(), Shard.checksum(String.join("\n", selected))),
        options.shard(),
        List.copyOf(devices),
        cases.stream()
            .map(each -> each.result().join())
            .sorted(Comparator.comparing(CaseResult::trace))
            .toList(),
        List.copyOf(problems));
  }

  private void release() {
    pools.forEach(ExecutorService::shutdown);
    targets.forEach(Target::close);
  }
}
