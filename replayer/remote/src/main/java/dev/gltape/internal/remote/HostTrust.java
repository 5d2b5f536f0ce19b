package dev.gltape.internal.remote;

import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;

/** Trusts the pinned certificates or, with no pins, what the JVM trusts for the host's name. */
final class HostTrust extends X509ExtendedTrustManager {
  private final List<Fingerprint> pins;

  HostTrust(List<Fingerprint> pins) {
    this.pins = pins;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    Fingerprint seen = Fingerprint.of(chain[0]);
    if (pins.contains(seen)) {
      return;
    }
    if (!pins.isEmpty()) {
      throw new CertificateException(
          "wrong fingerprint: the host's certificate is " + seen + ", which is not pinned");
    }
    try {
      TrustManagerFactory system =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      system.init((KeyStore) null);
      ((X509ExtendedTrustManager) system.getTrustManagers()[0])
          .checkServerTrusted(chain, authType, engine);
    } catch (GeneralSecurityException e) {
      throw new CertificateException(
          "the host's certificate is not trusted for this name. If serve printed the fingerprint "
              + seen
              + ", pin it with --fingerprint or GLTAPE_FINGERPRINT",
          e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    throw unused();
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    throw unused();
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return new X509Certificate[0];
  }

  private static CertificateException unused() {
    return new CertificateException("only a host's certificate on an SSLEngine is checked here");
  }
}
