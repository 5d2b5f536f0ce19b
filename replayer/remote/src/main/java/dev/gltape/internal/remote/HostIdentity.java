package dev.gltape.internal.remote;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.gltape.internal.support.BadInputException;
import dev.gltape.internal.support.FileErrors;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;

/** The certificate and key with which a host speaks TLS. */
public final class HostIdentity {
  private static final String ALIAS = "gltape";

  /** A key store must have a password; the folder's permissions are what protect the key. */
  private static final String PASSWORD = "gltape";

  private static final int MAX_PEM_BYTES = 1 << 20;
  private static final Pattern PKCS8 =
      Pattern.compile("-----BEGIN PRIVATE KEY-----([\\w+/=\\s]+)-----END PRIVATE KEY-----");

  private final SslContext context;
  private final Fingerprint fingerprint;

  private HostIdentity(PrivateKey key, List<? extends Certificate> chain)
      throws GeneralSecurityException, SSLException {
    context =
        SslContextBuilder.forServer(key, chain.stream().map(X509Certificate.class::cast).toList())
            .sslProvider(SslProvider.JDK)
            .protocols(Wire.TLS_VERSION)
            .build();
    fingerprint = Fingerprint.of(chain.get(0));
  }

  /** The self-signed certificate kept in the state folder, made now if there is none. */
  public static HostIdentity selfSigned(Path stateFolder) {
    Path file = stateFolder.resolve("tls").resolve("host.p12");
    try {
      if (!Files.exists(file)) {
        generate(file);
      }
      KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
      if (!(store.getKey(ALIAS, PASSWORD.toCharArray()) instanceof PrivateKey key)) {
        throw new GeneralSecurityException("it holds no key");
      }
      return new HostIdentity(key, List.of(store.getCertificateChain(ALIAS)));
    } catch (IOException e) {
      throw FileErrors.cannot("make or read the certificate", file, e);
    } catch (GeneralSecurityException e) {
      throw new BadInputException(
          file + " is damaged (" + e.getMessage() + "); delete it for a new certificate", e);
    }
  }

  /** The JDK can make certificates only through keytool. */
  private static void generate(Path file) throws IOException {
    Path folder = file.resolveSibling("");
    PrivateFolders.create(folder);
    Path draft = folder.resolve("draft-" + ProcessHandle.current().pid());
    ProcessBuilder keytool =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.command().addAll(List.of("-genkeypair", "-keyalg", "EC", "-groupname", "secp256r1"));
    keytool.command().addAll(List.of("-alias", ALIAS, "-dname", "CN=gltape", "-validity", "36500"));
    keytool.command().addAll(List.of("-keystore", draft.toString(), "-storepass", PASSWORD));
    try {
      Process process = keytool.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException("keytool failed: " + output.strip());
      }
      Files.move(draft, file);
    } catch (FileAlreadyExistsException e) {
      // Another host, started at the same time, made one first; both use that.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A PEM certificate chain, the host's own first, and its unencrypted PKCS #8 key. */
  public static HostIdentity fromPem(Path certificateFile, Path keyFile) {
    List<? extends Certificate> chain = readChain(certificateFile);
    Matcher pem = PKCS8.matcher(new String(read(keyFile), ISO_8859_1));
    if (!pem.find()) {
      throw new BadInputException(
          keyFile
              + " holds no unencrypted PKCS #8 key (BEGIN PRIVATE KEY);"
              + " convert it with: openssl pkcs8 -topk8 -nocrypt -in KEY -out NEW");
    }
    String mismatch = keyFile + " is not the key of the certificate in " + certificateFile;
    try {
      PublicKey publicKey = chain.get(0).getPublicKey();
      PrivateKey key =
          KeyFactory.getInstance(publicKey.getAlgorithm())
              .generatePrivate(
                  new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
      if (!arePair(key, publicKey)) {
        throw new BadInputException(mismatch);
      }
      return new HostIdentity(key, chain);
    } catch (GeneralSecurityException | SSLException | IllegalArgumentException e) {
      throw new BadInputException(mismatch, e);
    }
  }

  private static List<? extends Certificate> readChain(Path file) {
    String problem = file + " holds no PEM certificate (BEGIN CERTIFICATE)";
    try {
      InputStream in = new ByteArrayInputStream(read(file));
      List<? extends Certificate> chain =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (chain.isEmpty()) {
        throw new BadInputException(problem);
      }
      return chain;
    } catch (GeneralSecurityException e) {
      throw new BadInputException(problem, e);
    }
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MAX_PEM_BYTES);
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey publicKey)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(publicKey.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    signature.update(publicKey.getEncoded());
    return signature.verify(signed);
  }

  public Fingerprint fingerprint() {
    return fingerprint;
  }

  SslContext context() {
    return context;
  }
}
