package dev.gltape.internal.library;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.BadInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** One of {@code count} parts of a library. A trace's part depends on its name alone. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(1, 1);

  private static final int MAX_COUNT = 100_000;
  private static final Pattern FORM = Pattern.compile("(\\d{1,9})/(\\d{1,9})");

  public Shard {
    if (index < 1 || index > count || count > MAX_COUNT) {
      throw new BadInputException(
          "there is no shard %d/%d: K/N needs K from 1 to N, and N up to %d"
              .formatted(index, count, MAX_COUNT));
    }
  }

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw new BadInputException("a shard is written K/N, such as 2/8, not '" + text + "'");
    }
    return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  boolean holds(String trace) {
    return checksum(trace) % count == index - 1;
  }

  static long checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return crc.getValue();
  }

  @Override
  public String toString() {
    return index + "/" + count;
  }
}
