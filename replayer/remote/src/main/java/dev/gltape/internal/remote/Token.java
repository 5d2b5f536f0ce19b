package dev.gltape.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import dev.gltape.internal.trace.text.TypedText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** The secret that a host and its clients share. It has no text form, so it cannot be logged. */
public final class Token {
  public static final Token NONE = new Token("");

  private static final int MAX_BYTES = 1024;

  private final String secret;

  private Token(String secret) {
    this.secret = secret;
  }

  public static Token of(String secret) {
    if (secret.getBytes(UTF_8).length > MAX_BYTES) {
      throw new BadInputException("the token is longer than " + MAX_BYTES + " bytes");
    }
    return new Token(secret.strip());
  }

  /** From the file if there is one, or else from {@code GLTAPE_TOKEN}. */
  public static Token find(@Nullable Path file) {
    if (file == null) {
      return of(System.getenv().getOrDefault("GLTAPE_TOKEN", ""));
    }
    try (InputStream in = Files.newInputStream(file)) {
      StringWriter text = new StringWriter();
      // Bounded by what is read, not by the file's size, since it may be a pipe.
      new TypedText(new ByteArrayInputStream(in.readNBytes(8 * MAX_BYTES))).transferTo(text);
      Token token = of(text.toString());
      if (!token.isPresent()) {
        throw new BadInputException("the token file " + file + " is empty");
      }
      return token;
    } catch (IOException e) {
      throw FileErrors.cannot("read the token file", file, e);
    }
  }

  public boolean isPresent() {
    return !secret.isEmpty();
  }

  String reveal() {
    return secret;
  }

  /** Compares digests, so that the time taken tells nothing of the secret or its length. */
  boolean matches(String offered) {
    return MessageDigest.isEqual(digest(secret), digest(offered));
  }

  private static byte[] digest(String text) {
    return Wire.sha256().digest(text.getBytes(UTF_8));
  }
}
