package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A {@code gltape serve} process on a free loopback port. */
final class ServedHost implements AutoCloseable {
  final Process process;
  final String address;
  private final BufferedReader out;
  private final Path log;

  ServedHost(Path folder, Object... options) throws IOException {
    log = Files.createTempFile(folder, "serve", ".log");
    Path state = folder.resolve("state");
    ProcessBuilder builder =
        Gltape.process("serve", "--listen", "127.0.0.1:0", "--state-dir", state, List.of(options));
    builder.environment().remove("GLTAPE_TOKEN");
    process = builder.redirectError(log.toFile()).start();
    out = process.inputReader();
    address = readAfter("listening on ");
  }

  /** The rest of the next line that the host prints. */
  String readAfter(String start) throws IOException {
    String line = out.readLine();
    assertThat(line).as(log()).startsWith(start);
    return line.substring(start.length());
  }

  String url(String target) {
    return "gltape://" + address + "/" + target;
  }

  int port() {
    return Integer.parseInt(address.substring(address.indexOf(':') + 1));
  }

  String log() throws IOException {
    return Files.readString(log);
  }

  JsonObject health() {
    return Gltape.run("health", address, "--json").json();
  }

  List<ProcessHandle> workers() {
    return process.children().toList();
  }

  /** The one that was started first. Process ids grow from the host's own, and wrap around. */
  ProcessHandle firstWorker() {
    return workers().stream()
        .min(Comparator.comparing(worker -> worker.pid() - process.pid(), Long::compareUnsigned))
        .orElseThrow();
  }

  void awaitIdle() throws InterruptedException {
    await(
        () -> {
          JsonObject health = health();
          return health.get("running").getAsInt() + health.get("waiting").getAsInt() == 0;
        });
  }

  static void await(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(100);
    }
  }

  void sendSigterm() {
    process.toHandle().destroy();
  }

  @Override
  public void close() {
    List<ProcessHandle> workers = workers();
    process.destroyForcibly().onExit().join();
    workers.forEach(ProcessHandle::destroyForcibly);
  }
}
