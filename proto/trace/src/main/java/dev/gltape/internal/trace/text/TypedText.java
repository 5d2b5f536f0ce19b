package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Decodes files as editors save them: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark,
 * and with any line ending. The text has only {@code \n}, and {@link #UNDECODABLE} for bad bytes.
 */
public final class TypedText extends Reader {
  public static final char UNDECODABLE = '\ufffd';

  private static final char BYTE_ORDER_MARK = '\ufeff';
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Reader decoded;
  private boolean afterReturn;

  public TypedText(InputStream stream) throws IOException {
    PushbackInputStream in = new PushbackInputStream(stream, 4);
    byte[] start = in.readNBytes(4);
    in.unread(start);
    decoded = new InputStreamReader(in, charsetOf(start));
  }

  /** A whole file, which must have at most this many bytes. */
  public static String read(Path file, long maxBytes) {
    try (Reader text = new TypedText(Files.newInputStream(file))) {
      if (Files.size(file) > maxBytes) {
        throw new BadInputException(file + " is larger than the limit of " + maxBytes + " bytes");
      }
      StringWriter all = new StringWriter();
      text.transferTo(all);
      return all.toString();
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  /** Whether a file that starts so has a byte-order mark, or hardly any control characters. */
  public static boolean looksLikeText(byte[] start) {
    int controls = 0;
    for (byte b : start) {
      controls += (b > 0 && b < '\t') || (b > '\r' && b < ' ' && b != DOS_END_OF_FILE) ? 1 : 0;
    }
    int mark = start.length < 2 ? 0 : ((start[0] & 0xff) << 8) | (start[1] & 0xff);
    // About a tenth of compressed bytes are control characters.
    return mark == 0xfeff || mark == 0xfffe || controls <= start.length / 50;
  }

  /** Our files start with an ASCII character or a mark, so the zero bytes give the encoding. */
  private static Charset charsetOf(byte[] start) {
    if (start.length < 2) {
      return UTF_8;
    }
    boolean littleEndian = start[0] == (byte) 0xff ? start[1] == (byte) 0xfe : start[1] == 0;
    if (start.length >= 4 && start[0] == 0 && start[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (littleEndian) {
      boolean wide = start.length >= 4 && start[2] == 0 && start[3] == 0;
      return wide ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return start[0] == 0 || (start[0] == (byte) 0xfe && start[1] == (byte) 0xff) ? UTF_16BE : UTF_8;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int kept = offset;
    while (kept == offset && length > 0) {
      int count = decoded.read(buffer, offset, length);
      if (count < 0) {
        return -1;
      }
      for (int i = offset; i < offset + count; i++) {
        char c = buffer[i];
        if (c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE && !(c == '\n' && afterReturn)) {
          buffer[kept++] = c == '\r' ? '\n' : c;
        }
        afterReturn = c == '\r';
      }
    }
    return kept - offset;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }
}
