package dev.gltape.internal.player.worker;

import dev.gltape.internal.trace.TraceReader;
import dev.gltape.internal.trace.TraceSource;
import dev.gltape.internal.trace.binary.BinaryTraceReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A binary trace on a worker's input, in pieces so that another request can follow it. */
final class PipedTrace extends InputStream implements TraceSource {
  private final DataInputStream pipe;
  private final String name;
  private final StatusPage status;
  private int leftInPiece;
  private boolean ended;

  PipedTrace(DataInputStream pipe, String name, StatusPage status) {
    this.pipe = pipe;
    this.name = name;
    this.status = status;
  }

  @Override
  public TraceReader open() {
    return new BinaryTraceReader(this, name);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    status.setWaiting(true);
    try {
      if (leftInPiece == 0 && !ended) {
        leftInPiece = pipe.readInt();
        ended = leftInPiece == 0;
      }
      if (ended) {
        return -1;
      }
      int count = pipe.read(bytes, offset, Math.min(length, leftInPiece));
      if (count < 0) {
        throw new EOFException();
      }
      leftInPiece -= count;
      return count;
    } finally {
      status.setWaiting(false);
    }
  }

  void skipRest() throws IOException {
    transferTo(OutputStream.nullOutputStream());
  }

  /** The parent's end. Closing it ends the trace and leaves the pipe open. */
  static class Writer extends OutputStream {
    private final DataOutputStream pipe;
    private boolean closed;

    Writer(OutputStream pipe) {
      this.pipe = new DataOutputStream(pipe);
    }

    @Override
    public void write(int value) throws IOException {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
      if (length > 0 && !closed) {
        pipe.writeInt(length);
        pipe.write(bytes, offset, length);
        pipe.flush();
      }
    }

    @Override
    public synchronized void close() throws IOException {
      if (!closed) {
        closed = true;
        pipe.writeInt(0);
        pipe.flush();
      }
    }
  }
}
