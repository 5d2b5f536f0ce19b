package dev.gltape.internal.trace.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStream;
import dev.gltape.internal.table.ValueType;
import dev.gltape.internal.trace.Memory;
import dev.gltape.internal.trace.binary.BinaryFormat;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Reads memory: arrays, strings and encoded bytes, joined end to end and repeated by a star. */
final class MemoryParser {
  private static final List<String> ARRAY_TYPES =
      List.of(
          "byte", "ubyte", "short", "ushort", "int", "uint", "int64", "uint64", "float", "double");

  private final Scanner in;
  private final ScalarParser scalars;

  MemoryParser(Scanner in, ScalarParser scalars) {
    this.in = in;
    this.scalars = scalars;
  }

  boolean atMemory() {
    return in.peek() == '{' || in.peek() == '"' || in.atPrefix();
  }

  /** Reads memory in which a bare array has elements of this type. */
  ByteBuffer read(ValueType elements) {
    if (!atMemory()) {
      throw in.expected("an array, a string or hex\"...\"");
    }
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    while (atMemory()) {
      byte[] piece = piece(elements);
      long repeats = in.accept('*') ? scalars.read(ValueType.UINT) : 1;
      checkSize(all.size() + repeats * piece.length);
      for (long i = 0; i < repeats && piece.length > 0; i++) {
        all.writeBytes(piece);
      }
    }
    return Memory.wrap(all.toByteArray());
  }

  /** Strings that stand side by side are one string, as in C. */
  byte[] joinedString() {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    do {
      byte[] next = in.string();
      checkSize((long) joined.size() + next.length);
      joined.writeBytes(next);
    } while (in.peek() == '"');
    return joined.toByteArray();
  }

  private byte[] piece(ValueType elements) {
    if (in.peek() == '"') {
      byte[] string = joinedString();
      return Arrays.copyOf(string, string.length + 1);
    }
    if (in.peek() == '{') {
      return array(elements);
    }
    String prefix = in.word();
    if (in.peek() == '"') {
      return decode(prefix, joinedString());
    }
    if (!ARRAY_TYPES.contains(prefix)) {
      throw in.error("unknown array type " + prefix + "; the types are " + ARRAY_TYPES);
    }
    return array(ValueType.valueOf(prefix.toUpperCase(Locale.ROOT)));
  }

  private byte[] array(ValueType type) {
    in.expect('{');
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (!in.accept('}')) {
      if (type == ValueType.CHAR && in.peek() == '"') {
        bytes.writeBytes(piece(type));
      } else if (type == ValueType.VOID) {
        throw in.error("the array's type is not known here; write float{...} or ubyte{...}, say");
      } else {
        long value = scalars.read(type);
        for (int i = 0; i < type.size(); i++) {
          bytes.write((int) (value >>> (Byte.SIZE * i)));
        }
      }
      checkSize(bytes.size());
      if (!in.accept(',') && in.peek() != '}') {
        throw in.expected("',' or '}'");
      }
    }
    return bytes.toByteArray();
  }

  private byte[] decode(String encoding, byte[] text) {
    try {
      return switch (encoding) {
        case "chars" -> text;
        case "hex" -> HexFormat.of().parseHex(withoutSpaces(text));
        case "base64" -> Base64.getDecoder().decode(withoutSpaces(text));
        case "zstd" -> decompress(Base64.getDecoder().decode(withoutSpaces(text)));
        default ->
            throw in.error("unknown encoding " + encoding + "; use chars, hex, base64 or zstd");
      };
    } catch (IllegalArgumentException | IOException e) {
      throw in.error("the string is not valid " + encoding + " data");
    }
  }

  private byte[] decompress(byte[] compressed) throws IOException {
    try (InputStream zstd = new ZstdInputStream(new ByteArrayInputStream(compressed))) {
      byte[] bytes = zstd.readNBytes(BinaryFormat.MAX_MEMORY);
      checkSize(bytes.length + (zstd.read() < 0 ? 0L : 1L));
      return bytes;
    }
  }

  private static String withoutSpaces(byte[] text) {
    return new String(text, ISO_8859_1).replaceAll("\\s+", "");
  }

  private void checkSize(long size) {
    if (size > BinaryFormat.MAX_MEMORY) {
      throw in.error("this memory is larger than the limit of 1 GiB");
    }
  }
}
