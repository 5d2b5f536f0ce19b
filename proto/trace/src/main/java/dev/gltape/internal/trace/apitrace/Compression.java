package dev.gltape.internal.trace.apitrace;

import com.github.luben.zstd.ZstdInputStream;
import dev.gltape.internal.trace.text.TypedText;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which apitrace compresses a file. */
public enum Compression {
  SNAPPY,
  ZLIB,
  ZSTD,
  BROTLI;

  /** The compression of a file that starts with these bytes; null when it looks like text. */
  public static @Nullable Compression of(byte[] start) {
    if (start.length >= 6 && start[0] == 'a' && start[1] == 't' && start[5] == 0) {
      return SNAPPY;
    }
    if (startsWith(start, 0x1f, 0x8b)) {
      return ZLIB;
    }
    if (startsWith(start, 0x28, 0xb5, 0x2f, 0xfd)) {
      return ZSTD;
    }
    // Brotli has no magic number, so it is whatever else is not text.
    return TypedText.looksLikeText(start) ? null : BROTLI;
  }

  InputStream decompress(InputStream in) throws IOException {
    return switch (this) {
      case SNAPPY -> new SnappyChunks(in);
      case ZLIB -> new GZIPInputStream(in);
      case ZSTD -> new ZstdInputStream(in);
      case BROTLI -> new BrotliInputStream(in);
    };
  }

  private static boolean startsWith(byte[] bytes, int... magic) {
    for (int i = 0; i < magic.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) magic[i]) {
        return false;
      }
    }
    return true;
  }
}
