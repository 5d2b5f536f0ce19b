package dev.gltape.internal.player.worker;

import dev.gltape.internal.player.BackendProvider;
import dev.gltape.internal.player.Backends;
import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.schema.Failure;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.support.ChildJvm;
import dev.gltape.internal.support.Signals;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The parent's hold on one worker process. */
final class Worker {
  /** A socket's whole path may have about 100 bytes. */
  private static final int MAX_TEMP_PATH = 55;

  private static final int SIGKILL_STATUS = 128 + 9;

  private final Path folder;
  private final StatusPage status;
  private final ServerSocketChannel listener;
  private final Process process;
  private final LastWords lastWords = new LastWords();
  private final Thread listening = daemon("worker output", this::listen);
  private final InputStream replies =
      new BufferedInputStream(new Replies(), StatusPage.BUFFER_SIZE);
  private final AtomicReference<@Nullable Failure> killedFor = new AtomicReference<>();
  private volatile @Nullable SocketChannel socket;
  private volatile boolean isAwaited;
  private volatile boolean isStarved;

  Worker(BackendChoice backend, WorkerOptions options) throws IOException {
    Path temp = Path.of(System.getProperty("java.io.tmpdir"));
    boolean tooLong =
        temp.toString().length() > MAX_TEMP_PATH && Files.isDirectory(Path.of("/tmp"));
    folder = Files.createTempDirectory(tooLong ? Path.of("/tmp") : temp, "gltape-");
    try {
      BackendProvider provider = Backends.provider(backend.getScheme());
      status = new StatusPage(statusFile());
      listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
      listener.bind(UnixDomainSocketAddress.of(socketFile()));
      ProcessBuilder builder =
          ChildJvm.builder(
              jvmOptions(provider, options),
              WorkerMain.class.getName(),
              List.of(
                  statusFile().toString(),
                  socketFile().toString(),
                  backend.getScheme(),
                  backend.getDevice()));
      builder.environment().putAll(provider.environment(backend));
      process = builder.redirectErrorStream(true).start();
    } catch (IOException e) {
      removeFolder();
      throw e;
    }
    listening.start();
    daemon("worker watchdog", new Watchdog(this, process, status, options)).start();
  }

  static Thread daemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  StatusPage status() {
    return status;
  }

  OutputStream requests() {
    return process.getOutputStream();
  }

  boolean isAlive() {
    return process.isAlive() && killedFor.get() == null;
  }

  /** Says whether the source of its trace is keeping the worker waiting. */
  void setStarved(boolean starved) {
    isStarved = starved;
  }

  /** Whether it has reason to stand still. A frozen worker may still claim to be waiting. */
  boolean isExcused() {
    return status.isWaiting() && (!isAwaited || isStarved);
  }

  /** The next observation; once the worker is dead, the failure that explains why. */
  Observation next() {
    isAwaited = true;
    try {
      Observation observation = Observation.parseDelimitedFrom(replies);
      return observation != null ? observation : status.position().setFailure(death()).build();
    } catch (IOException cutShort) {
      return status.position().setFailure(death()).build();
    } finally {
      isAwaited = false;
    }
  }

  /** Ends the process. The first reason given is the one reported. */
  void kill(Failure.Kind kind, String reason) {
    killedFor.compareAndSet(null, Failure.newBuilder().setKind(kind).setMessage(reason).build());
    // Process.destroyForcibly would also close the pipes, and block on one that is being written.
    process.toHandle().destroyForcibly();
  }

  /** Ends the process if it still runs, and waits until it is gone. */
  void dispose() {
    kill(Failure.Kind.UNAVAILABLE, "the replay was abandoned");
    awaitExit();
    removeFolder();
    try (SocketChannel open = socket) {
      if (open != null) {
        open.shutdownInput();
      }
    } catch (IOException alreadyClosed) {
      // Disposed of twice.
    }
  }

  private static List<String> jvmOptions(BackendProvider provider, WorkerOptions options) {
    List<String> flags = new ArrayList<>(provider.jvmOptions());
    flags.addAll(List.of("-XX:+ErrorFileToStderr", "-XX:-CreateCoredumpOnCrash"));
    // Shader compilers recurse deeply, and drivers expect the stack of a C program's main thread.
    flags.add("-Xss8m");
    if (options.memoryLimitBytes() > 0) {
      flags.add("-Xmx" + Math.max(options.memoryLimitBytes() >> 20, 64) + "m");
    }
    if (System.getProperty("os.name").startsWith("Mac")) {
      flags.add("-XstartOnFirstThread");
    }
    return flags;
  }

  private Path statusFile() {
    return folder.resolve("status");
  }

  private Path socketFile() {
    return folder.resolve("socket");
  }

  private void removeFolder() {
    for (Path path : List.of(statusFile(), socketFile(), folder)) {
      // Windows keeps a mapped file until its mapping is collected.
      if (!path.toFile().delete() && Files.exists(path)) {
        folder.toFile().deleteOnExit();
        path.toFile().deleteOnExit();
      }
    }
  }

  /** Accepts the worker's connection, or gives up on a worker that died before making it. */
  private synchronized SocketChannel connection() throws IOException {
    SocketChannel connected = socket;
    if (connected == null) {
      try (listener) {
        connected = listener.accept();
        socket = connected;
      } finally {
        removeFolder();
      }
    }
    return connected;
  }

  private void listen() {
    // Connecting at once removes the files of a worker that waits long for its first replay.
    daemon("worker connection", this::connectQuietly).start();
    lastWords.listen(process.getInputStream());
    try {
      listener.close();
    } catch (IOException e) {
      kill(Failure.Kind.UNAVAILABLE, "cannot close the worker's socket: " + e.getMessage());
    }
  }

  private void connectQuietly() {
    try {
      connection();
    } catch (IOException diedFirst) {
      // The first read reports how it died.
    }
  }

  private boolean awaitExit() {
    try {
      listening.join(TimeUnit.SECONDS.toMillis(10));
      return process.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private Failure death() {
    if (!awaitExit()) {
      kill(Failure.Kind.CRASH, "the worker stopped answering");
    }
    Failure killed = killedFor.get();
    if (killed != null) {
      return killed;
    }
    int exit = process.exitValue();
    String how = lastWords.fault();
    if (how.isEmpty()) {
      how = Objects.requireNonNullElse(Signals.ofExitCode(exit), "exit status " + exit);
    }
    String message =
        exit == SIGKILL_STATUS
            ? "the worker was killed (SIGKILL), perhaps for want of memory"
            : "the worker crashed (" + how + ")";
    String printed = lastWords.printed();
    return Failure.newBuilder()
        .setKind(socket == null ? Failure.Kind.UNAVAILABLE : Failure.Kind.CRASH)
        .setMessage(printed.isEmpty() ? message : message + "; it last printed: " + printed)
        .build();
  }

  /** What came through the socket, and then what a dead worker left in its buffer. */
  private final class Replies extends InputStream {
    private long received;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = connection().read(ByteBuffer.wrap(bytes, offset, length));
      if (count < 0) {
        ByteBuffer unsent = status.unsent(received);
        if (!unsent.hasRemaining()) {
          return -1;
        }
        count = Math.min(length, unsent.remaining());
        unsent.get(bytes, offset, count);
      }
      received += count;
      return count;
    }
  }
}
