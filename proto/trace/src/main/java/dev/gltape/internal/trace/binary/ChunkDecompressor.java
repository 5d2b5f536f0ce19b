package dev.gltape.internal.trace.binary;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdDecompressCtx;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import dev.gltape.internal.schema.Envelope;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Opens envelopes into one buffer. It reads them in place, where a message would copy them. */
final class ChunkDecompressor {
  private static final int MAX_KEPT_SIZE = 32 << 20;
  private static final int SIZE_TAG = Envelope.SIZE_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_VARINT;
  private static final int ZSTD_TAG =
      Envelope.ZSTD_FIELD_NUMBER << 3 | WireFormat.WIRETYPE_LENGTH_DELIMITED;

  private byte[] chunk = new byte[0];

  /** The chunk of the last envelope, and other bytes after it. */
  byte[] chunk() {
    return chunk;
  }

  /** Takes an envelope on the heap, and returns the size of its chunk. */
  int decompress(ByteBuffer envelope) throws IOException {
    byte[] bytes = envelope.array();
    CodedInputStream in =
        CodedInputStream.newInstance(bytes, envelope.arrayOffset(), envelope.limit());
    int size = 0;
    int start = 0;
    int length = 0;
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (tag == SIZE_TAG) {
        size = in.readUInt32();
      } else if (tag == ZSTD_TAG) {
        length = in.readRawVarint32();
        start = envelope.arrayOffset() + in.getTotalBytesRead();
        in.skipRawBytes(length);
      } else {
        in.skipField(tag);
      }
    }
    // No zstd block gives more than 128 KiB from its 4 bytes, so a short file cannot claim much.
    if (size <= 0
        || size > Math.min(BinaryFormat.MAX_CHUNK, (long) length << 15)
        || size != Zstd.getFrameContentSize(bytes, start, length)) {
      throw new MalformedChunkException("the chunk there has an impossible size");
    }
    if (chunk.length < size || chunk.length > MAX_KEPT_SIZE) {
      chunk = new byte[size + Math.min(size / 4, 1 << 20)];
    }
    try (ZstdDecompressCtx zstd = new ZstdDecompressCtx()) {
      zstd.decompressByteArray(chunk, 0, size, bytes, start, length);
    }
    return size;
  }
}
