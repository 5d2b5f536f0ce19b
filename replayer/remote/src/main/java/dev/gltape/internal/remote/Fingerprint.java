package dev.gltape.internal.remote;

import dev.gltape.internal.support.BadInputException;
import java.security.cert.Certificate;
import java.security.cert.CertificateEncodingException;
import java.util.HexFormat;
import java.util.Locale;

/** The SHA-256 of a certificate, by which a client pins a host. */
public record Fingerprint(String hex) {
  /** Takes gltape's own form and OpenSSL's, with colons and capitals. */
  public static Fingerprint parse(String text) {
    String hex =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^sha-?256(:| fingerprint=)", "")
            .replace(":", "");
    if (!hex.matches("[0-9a-f]{64}")) {
      throw new BadInputException(
          "'" + text + "' is not a fingerprint: give sha256: and 64 hex digits, as serve prints");
    }
    return new Fingerprint(hex);
  }

  static Fingerprint of(Certificate certificate) throws CertificateEncodingException {
    return new Fingerprint(
        HexFormat.of().formatHex(Wire.sha256().digest(certificate.getEncoded())));
  }

  @Override
  public String toString() {
    return "sha256:" + hex;
  }
}
