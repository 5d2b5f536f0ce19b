package dev.gltape.internal.drain;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Passes on arguments that the locale cannot decode, and that the JVM would turn into '?'. */
public final class RawArguments {
  private static final char UNDECODABLE = 0xfffd;

  private RawArguments() {}

  /** A command that runs these words, the last of this process's own, byte for byte. */
  public static List<String> preserve(List<String> words) {
    if (words.stream().allMatch(word -> word.indexOf(UNDECODABLE) < 0)) {
      return words;
    }
    String[] all;
    try {
      all = Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1);
    } catch (IOException notLinux) {
      return words;
    }
    Charset locale = Charset.forName(System.getProperty("sun.jnu.encoding"));
    StringBuilder script = new StringBuilder("exec");
    for (int i = 0, at = all.length - 1 - words.size(); i < words.size(); i++, at++) {
      if (at < 0 || !new String(all[at].getBytes(ISO_8859_1), locale).equals(words.get(i))) {
        return words;
      }
      script.append(' ').append(quoted(all[at]));
    }
    return List.of("/bin/sh", "-c", script.toString());
  }

  /** Shell syntax, all in ASCII, for a word of one character a byte. */
  private static String quoted(String bytes) {
    StringBuilder word = new StringBuilder("'");
    for (int i = 0; i < bytes.length(); i++) {
      char value = bytes.charAt(i);
      if (value == '\'' || value > Byte.MAX_VALUE) {
        word.append("'\"$(printf '\\").append(Integer.toOctalString(value)).append("')\"'");
      } else {
        word.append(value);
      }
    }
    return word.append('\'').toString();
  }
}
