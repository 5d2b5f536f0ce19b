package dev.gltape.internal.player.worker;

import dev.gltape.internal.gl.Op;
import dev.gltape.internal.player.Backends;
import dev.gltape.internal.player.LocalTarget;
import dev.gltape.internal.player.Observations;
import dev.gltape.internal.player.Replay;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.WorkerRequest;
import dev.gltape.internal.table.ApiTable;
import dev.gltape.internal.table.StateTable;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.format.Traces;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/**
 * The worker process. Requests arrive on standard input. Observations leave by a Unix-domain
 * socket, since drivers print to both standard streams.
 */
public final class WorkerMain {
  private final StatusPage status;
  private final SocketChannel socket;
  private final DataInputStream requests = new DataInputStream(System.in);
  private final Replies replies = new Replies();

  private WorkerMain(Path statusFile, Path socketFile) throws IOException {
    status = new StatusPage(statusFile);
    socket = SocketChannel.open(UnixDomainSocketAddress.of(socketFile));
  }

  /** Arguments: the status page's file, the socket's, and the back end's scheme and device. */
  public static void main(String[] args) throws IOException {
    Worker.daemon("warm-up", () -> Backends.provider(args[2]).warmUp(args[3])).start();
    new WorkerMain(Path.of(args[0]), Path.of(args[1])).serve();
    Runtime.getRuntime().halt(0);
  }

  private void serve() throws IOException {
    Worker.daemon("lifeline", this::dieWithParent).start();
    // Every replay needs these, and the worker has time for them before its first request.
    StateTable.variables();
    ApiTable.command(Op.glFlush);
    while (true) {
      status.setWaiting(true);
      WorkerRequest request = WorkerRequest.parseDelimitedFrom(requests);
      status.setWaiting(false);
      if (request == null) {
        return;
      }
      if (request.getTraceFile().isEmpty()) {
        PipedTrace trace = new PipedTrace(requests, request.getTraceName(), status);
        play(request, trace);
        trace.skipRest();
      } else {
        play(request, Traces.file(Path.of(request.getTraceFile()), request.getTraceName()));
      }
    }
  }

  private void play(WorkerRequest request, TraceSource trace) throws IOException {
    LocalTarget target = LocalTarget.of(request.getBackend());
    try (Replay replay = target.start(trace, request.getPlan(), status, status::isCancelled)) {
      Observation observation;
      do {
        observation = replay.next();
        observation.writeDelimitedTo(replies);
        // Results and errors come by the million, and wait for a full buffer.
        if (!observation.hasResult() && !observation.hasGlError()) {
          replies.flush();
        }
      } while (!Observations.isLast(observation));
    }
  }

  /** The parent never writes to the socket, so a read returns only when the parent is gone. */
  private void dieWithParent() {
    try {
      socket.read(ByteBuffer.allocate(1));
    } catch (IOException reset) {
      Runtime.getRuntime().halt(1);
    }
    Runtime.getRuntime().halt(0);
  }

  private final class Replies extends OutputStream {
    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      int done = 0;
      while (done < length) {
        int piece = Math.min(length - done, StatusPage.BUFFER_SIZE - status.buffered());
        status.append(bytes, offset + done, piece);
        done += piece;
        if (status.buffered() == StatusPage.BUFFER_SIZE) {
          flush();
        }
      }
    }

    @Override
    public void flush() throws IOException {
      status.setWaiting(true);
      ByteBuffer bytes = status.buffer();
      while (bytes.hasRemaining()) {
        socket.write(bytes);
      }
      status.markSent();
      status.setWaiting(false);
    }
  }
}
