package dev.gltape.internal.trace.apitrace;

import dev.gltape.internal.trace.Memory;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.xerial.snappy.Snappy;

/** apitrace's own Snappy framing: "at", then blocks that each follow their 32-bit length. */
final class SnappyChunks extends InputStream {
  /** apitrace writes blocks of 1 MiB. */
  private static final int MAX_BLOCK = 64 << 20;

  private final InputStream in;
  private InputStream block = InputStream.nullInputStream();

  SnappyChunks(InputStream in) throws IOException {
    this.in = in;
    in.skipNBytes(2);
  }

  @Override
  public int read() throws IOException {
    return fill() ? block.read() : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return fill() ? block.read(bytes, offset, length) : -1;
  }

  private boolean fill() throws IOException {
    while (block.available() == 0) {
      byte[] header = in.readNBytes(Integer.BYTES);
      if (header.length == 0) {
        return false;
      }
      int length = header.length == Integer.BYTES ? checked(Memory.wrap(header).getInt()) : 1;
      byte[] compressed = in.readNBytes(length);
      if (compressed.length < length) {
        throw new EOFException();
      }
      if (length > 0) {
        byte[] bytes = new byte[checked(Snappy.uncompressedLength(compressed))];
        Snappy.uncompress(compressed, 0, length, bytes, 0);
        block = new ByteArrayInputStream(bytes);
      }
    }
    return true;
  }

  private static int checked(int length) throws IOException {
    if (length < 0 || length > MAX_BLOCK) {
      throw new IOException("a Snappy block has an impossible length");
    }
    return length;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
