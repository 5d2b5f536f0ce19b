package dev.gltape.internal.remote;

import dev.gltape.internal.support.BadInputException;
import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host's name or address, and a port. */
public record Endpoint(String host, int port) {
  public static final int DEFAULT_PORT = 7654;

  private static final int MAX_PORT = 65535;
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([\\p{Alnum}:.%]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  /** Reads {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}. */
  public static Endpoint parse(String text) {
    if (text.contains("@")) {
      throw new BadInputException(
          "an address cannot hold a user or token; use GLTAPE_TOKEN or --token-file");
    }
    Matcher parts = FORM.matcher(text);
    // A port alone would pass for an IPv4 address, which may be written as one number.
    if (parts.matches() && !text.matches("\\d+")) {
      int port = parts.group(3) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(3));
      if (port <= MAX_PORT) {
        return new Endpoint(parts.group(parts.group(1) == null ? 2 : 1), port);
      }
    }
    throw new BadInputException(
        "'%s' is not HOST:PORT with a port up to %d, such as 127.0.0.1:%3$d or [::1]:%3$d"
            .formatted(text, MAX_PORT, DEFAULT_PORT));
  }

  InetSocketAddress resolve() {
    return new InetSocketAddress(host, port);
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
