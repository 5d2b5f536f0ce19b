package dev.gltape.internal.e2e;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Passes loopback connections on to a port, and cuts each after a random number of bytes. The first
 * is cut early, so that even a short run has a cut.
 */
final class FaultyRelay implements AutoCloseable {
  final AtomicInteger cuts = new AtomicInteger();
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

  FaultyRelay(int port, int mostBytes, Random random) throws IOException {
    start(
        () -> {
          for (boolean first = true; ; first = false) {
            Socket client = listener.accept();
            Socket host = new Socket(InetAddress.getLoopbackAddress(), port);
            int up = first ? mostBytes / 4 : random.nextInt(mostBytes);
            int down = first ? mostBytes : random.nextInt(mostBytes);
            start(() -> copy(client, host, up));
            start(() -> copy(host, client, down));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  private void copy(Socket from, Socket to, int budget) throws IOException {
    try (from;
        to) {
      byte[] bytes = new byte[8192];
      for (int left = budget; left > 0; ) {
        int count = from.getInputStream().read(bytes, 0, Math.min(left, bytes.length));
        if (count < 0) {
          return;
        }
        to.getOutputStream().write(bytes, 0, count);
        left -= count;
      }
      cuts.incrementAndGet();
    }
  }

  private interface Task {
    void run() throws IOException;
  }

  private static void start(Task task) {
    new Thread(
            () -> {
              try {
                task.run();
              } catch (IOException closed) {
                // By a cut in the other direction, or by the end of the test.
              }
            })
        .start();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
