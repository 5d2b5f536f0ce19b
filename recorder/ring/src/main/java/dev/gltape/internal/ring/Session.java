package dev.gltape.internal.ring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the JVM tap finds its drain: through the environment under {@code gltape record}, or by
 * starting one when the agent has {@code out=FILE}. Failures are told on stderr and never thrown.
 */
public final class Session {
  private static final String DRAIN_MAIN = "dev.gltape.internal.drain.AgentDrain";

  private static volatile @Nullable Process ownDrain;

  private final AgentOptions options;
  private final Path home;
  private @Nullable Path folder;
  private @Nullable SharedFile file;
  private @Nullable RingWriter ring;
  private boolean opened;

  private Session(AgentOptions options, Path home) {
    this.options = options;
    this.home = home;
  }

  /**
   * For the agent's {@code premain}. It is cheap, and starts no drain yet.
   *
   * @param home the installation: the folder above the agent's
   * @return null if this process is not to be recorded by the JVM tap
   */
  public static @Nullable Session find(@Nullable String agentArguments, Path home) {
    try {
      Session session = new Session(AgentOptions.parse(agentArguments), home);
      if (session.options.out() == null && !session.join()) {
        return null;
      }
      Runtime.getRuntime().addShutdownHook(new Thread(session::exit, "gltape exit"));
      return session;
    } catch (IOException | IllegalArgumentException e) {
      warnUnrecorded(String.valueOf(e.getMessage()));
      return null;
    }
  }

  /** Whether the native tap is in this process too, and will record it unless it is claimed. */
  public synchronized boolean hasNativeTap() {
    return file != null && (file.get(Layout.SESSION_TAPS) & Layout.TAP_NATIVE) != 0;
  }

  /**
   * Keeps the native tap out of this process. Call it before any context can have been made.
   *
   * @return false if the native tap came first, and the JVM tap must leave the program alone
   */
  public synchronized boolean claim() {
    if (folder == null || !hasNativeTap()) {
      return true;
    }
    Path claim = folder.resolve(Layout.claimFile(ProcessHandle.current().pid()));
    try {
      try {
        Files.write(claim, new byte[] {Layout.TAP_JVM}, CREATE_NEW);
        return true;
      } catch (FileAlreadyExistsException e) {
        byte[] owner = Files.readAllBytes(claim);
        return owner.length == 1 && owner[0] == Layout.TAP_JVM;
      }
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * The process's ring, made on first use. Call it only when there is something to record: every
   * ring becomes a trace.
   *
   * @return null if there can be none
   */
  public synchronized @Nullable RingWriter ring() {
    if (!opened) {
      opened = true;
      boolean interrupted = Thread.interrupted();
      try {
        if (options.out() != null) {
          attach(startDrain(options.out()));
        }
        if (folder != null && file != null && claim()) {
          ring = new RingWriter(folder, file);
        }
      } catch (IOException e) {
        warnUnrecorded(String.valueOf(e.getMessage()));
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
    return ring;
  }

  private boolean join() throws IOException {
    String name = System.getenv(Layout.SESSION_VARIABLE);
    if (name == null) {
      throw new IOException("the agent needs out=FILE unless 'gltape record' starts it");
    }
    return (attach(Path.of(name)).get(Layout.SESSION_TAPS) & Layout.TAP_JVM) != 0;
  }

  private synchronized SharedFile attach(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      throw new IOException("the recording has ended");
    }
    SharedFile session = SharedFile.open(path.resolve(Layout.SESSION_FILE));
    if (session.get(Layout.SESSION_MAGIC) != Layout.MAGIC) {
      throw new IOException("the agent and the drain come from different releases");
    }
    session.visit();
    session.setBits(Layout.SESSION_LOADED, Layout.TAP_JVM);
    folder = path;
    file = session;
    return session;
  }

  /** The drain prints its session's folder, and ends when its standard input does. */
  private Path startDrain(String out) throws IOException {
    Path libraries = home.resolve("lib");
    if (!Files.isDirectory(libraries)) {
      throw new IOException("the agent must stay in its installation; there is no " + libraries);
    }
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Xms160m",
            "-Xmn40m",
            "-XX:PretenureSizeThreshold=200k",
            "-Xlog:disable",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            libraries + File.separator + "*",
            DRAIN_MAIN,
            out,
            Long.toString(options.frames()),
            options.checkpoints().name());
    if (Runtime.version().feature() >= 23) {
      builder.command().add(1, "--sun-misc-unsafe-memory-access=allow");
    }
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"));
    Process drain = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String name = drain.inputReader(UTF_8).readLine();
    if (name == null) {
      throw new IOException("the drain did not start");
    }
    ownDrain = drain;
    return Path.of(name);
  }

  private void exit() {
    RingWriter writer;
    synchronized (this) {
      writer = ring;
      if (!opened && options.out() != null) {
        System.err.println(
            "gltape: no GL call was recorded, so "
                + options.out()
                + " was not written. The agent sees only calls that this JVM makes through LWJGL"
                + " 3; 'gltape record' can record others.");
      }
    }
    if (writer != null) {
      writer.checkDrain(true);
      writer.end(Layout.ENDING_EXIT);
      awaitOwnDrain(writer);
    }
  }

  /** Whoever started this JVM expects a whole trace when it ends. */
  static void awaitOwnDrain(RingWriter writer) {
    Process drain = ownDrain;
    if (drain != null) {
      writer.end(Layout.ENDING_CLOSED);
      drain.onExit().join();
    }
  }

  static void warnUnrecorded(String reason) {
    System.err.println("gltape: " + reason + "; the program runs on unrecorded");
  }
}
