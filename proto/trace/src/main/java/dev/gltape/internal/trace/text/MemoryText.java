package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.github.luben.zstd.Zstd;
import dev.gltape.internal.trace.Memory;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.HexFormat;

/** Writes bytes and strings so that {@link MemoryParser} reads them back. */
final class MemoryText {
  private static final int MAX_HEX = 512;

  private MemoryText() {}

  static String encoded(ByteBuffer memory) {
    byte[] bytes = Memory.toArray(memory);
    return bytes.length <= MAX_HEX
        ? "hex\"" + HexFormat.of().formatHex(bytes) + '"'
        : "zstd\"" + Base64.getEncoder().encodeToString(Zstd.compress(bytes)) + '"';
  }

  /** One line of printable ASCII. */
  static String quoted(byte[] bytes) {
    StringBuilder text = new StringBuilder("\"");
    for (byte b : bytes) {
      int known = "\n\r\t\0\\\"".indexOf(b);
      if (known >= 0) {
        text.append('\\').append("nrt0\\\"".charAt(known));
      } else if (isPrintable(b)) {
        text.append((char) b);
      } else {
        text.append("\\x").append(HexFormat.of().toHexDigits(b));
      }
    }
    return text.append('"').toString();
  }

  /** Between triple quotes when that keeps every byte and reads better, as for a shader. */
  static String quotedLines(byte[] bytes) {
    for (byte b : bytes) {
      if (!isPrintable(b) && b != '\n' && b != '\t') {
        return quoted(bytes);
      }
    }
    String text = new String(bytes, US_ASCII);
    boolean suits = text.strip().contains("\n") && !text.contains("\"\"\"") && !text.endsWith("\"");
    return suits ? "\"\"\"\n" + text + "\"\"\"" : quoted(bytes);
  }

  private static boolean isPrintable(byte b) {
    return b >= ' ' && b < 0x7f;
  }
}
