package dev.gltape.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.player.Observations;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Refusal.Reason;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthenticationTest extends HostFixture {
  private static final String SECRET = "correct-horse-battery";
  private static final Token TOKEN = Token.of(SECRET);

  @TempDir static Path state;
  private static HostIdentity identity;

  @BeforeAll
  static void makeCertificate() {
    identity = HostIdentity.selfSigned(state);
  }

  private ReplayHost secureHost(ScriptedTarget target, HostIdentity tls) {
    return host(target, settings(TOKEN, tls, HostLimits.DEFAULT));
  }

  private String refusal(ReplayHost host, Token token, Fingerprint... pins) {
    Credentials credentials = new Credentials(token, List.of(pins));
    return outcome(client(host, credentials), TINY).getFailure().getMessage();
  }

  @Test
  void theRightTokenAndFingerprintGetAReplay() {
    List<Observation> script =
        List.of(
            ScriptedTarget.picture(1, new byte[1_000_000]),
            ScriptedTarget.picture(2, noise(1_000_000, 1)),
            ScriptedTarget.FINISHED);
    ReplayHost host = secureHost(new ScriptedTarget(script), identity);
    Credentials credentials = new Credentials(TOKEN, List.of(identity.fingerprint()));
    assertThat(Observations.all(client(host, credentials), TINY, PLAN)).isEqualTo(script);
  }

  @Test
  void anythingElseIsRefusedBeforeAnUploadAndNoTokenIsLogged() throws Exception {
    ReplayHost host = secureHost(ScriptedTarget.finishing(), identity);
    Fingerprint pin = identity.fingerprint();
    assertThat(refusal(host, Token.of(SECRET + "x"), pin)).endsWith("refused: wrong token");
    assertThat(refusal(host, Token.of("correct"), pin)).endsWith("refused: wrong token");
    assertThat(refusal(host, Token.NONE, pin)).contains("requires a token", "GLTAPE_TOKEN");
    assertThat(refusal(host, TOKEN, new Fingerprint("0".repeat(64))))
        .contains("wrong fingerprint", pin.toString());
    assertThat(refusal(host, TOKEN)).contains("not trusted", pin.toString(), "--fingerprint");
    RawClient plain = raw(host);
    plain.send(RawClient.hello(1, 1));
    assertThat(plain.refusal().getReason()).isEqualTo(Reason.TLS_REQUIRED);
    assertThat(host.health().getUploadedBytes()).isZero();
    assertThat(log).filteredOn(line -> line.contains("token")).hasSize(3);
    assertThat(String.join("\n", log)).contains("wrong token").doesNotContain("correct");
  }

  @Test
  void aPinnedClientNeverFallsBackToPlainText() {
    ReplayHost plain = host(ScriptedTarget.finishing());
    assertThat(refusal(plain, TOKEN, identity.fingerprint())).contains("does not speak TLS");
  }

  @Test
  void aTokenIsCheckedOnLoopbackToo() {
    ReplayHost host = secureHost(ScriptedTarget.finishing(), null);
    assertThat(refusal(host, Token.NONE)).contains("requires a token");
    assertThat(outcome(client(host, new Credentials(TOKEN, List.of())), TINY).hasFinished())
        .isTrue();
  }

  @Test
  void afterTenWrongTokensAnAddressGetsOneGuessASecond() {
    ReplayHost host = secureHost(ScriptedTarget.finishing(), null);
    Token wrong = Token.of("guess");
    for (int guess = 0; guess < 10; guess++) {
      assertThat(refusal(host, TOKEN)).as("the right one costs nothing").isEmpty();
      assertThat(refusal(host, wrong)).endsWith("wrong token");
    }

    for (int second = 0; second < 3; second++) {
      timers.advance(Duration.ofMillis(999));
      assertThat(refusal(host, wrong)).contains("too many").isEqualTo(refusal(host, TOKEN));
      timers.advance(Duration.ofMillis(1));
      assertThat(refusal(host, TOKEN)).isEmpty();
      assertThat(refusal(host, wrong)).endsWith("wrong token");
    }
  }

  /** The addresses are of the ranges for documentation, and nothing connects to them. */
  @Test
  void guessesCountAgainstTheirOwnAddressOrIpv6NetworkAlone() throws Exception {
    TokenCheck check = new TokenCheck(TOKEN, timers);
    for (int guess = 0; guess < 10; guess++) {
      for (String address : List.of("192.0.2.1", "2001:db8:0:1::" + guess)) {
        assertThatThrownBy(() -> check.require("guess", InetAddress.getByName(address)))
            .hasMessage("wrong token");
      }
    }

    for (String address : List.of("192.0.2.1", "2001:db8:0:1::ffff")) {
      assertThatThrownBy(() -> check.require(SECRET, InetAddress.getByName(address)))
          .hasMessageStartingWith("too many");
    }
    check.require(SECRET, InetAddress.getByName("192.0.2.2"));
    check.require(SECRET, InetAddress.getByName("2001:db8:0:2::1"));
  }

  @Test
  void settingsBeyondLoopbackCannotBeMadeWithoutTlsAndAToken() {
    for (String address : List.of("0.0.0.0:0", "[::]:0")) {
      Endpoint open = Endpoint.parse(address);
      assertThatThrownBy(
              () -> new HostSettings(open, Token.NONE, identity, folder, HostLimits.DEFAULT))
          .hasMessageContaining("needs TLS and a token");
      assertThatThrownBy(() -> new HostSettings(open, TOKEN, null, folder, HostLimits.DEFAULT))
          .hasMessageEndingWith("needs TLS");
    }
  }

  @Test
  void theCertificateIsKeptAndPrivate() throws Exception {
    assertThat(HostIdentity.selfSigned(state).fingerprint()).isEqualTo(identity.fingerprint());
    assertThat(Files.getPosixFilePermissions(state.resolve("tls")))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void anOperatorsOwnCertificateWorksAndHasTheFingerprintThatOpensslGives() throws Exception {
    openssl("req -x509 -newkey rsa:2048 -nodes -subj /CN=host -keyout key.pem -out cert.pem");
    openssl("genpkey -algorithm RSA -out other.pem");
    openssl("rsa -in key.pem -traditional -out old.pem");
    Fingerprint pin = Fingerprint.parse(openssl("x509 -in cert.pem -noout -fingerprint -sha256"));
    Path certificate = folder.resolve("cert.pem");
    HostIdentity own = HostIdentity.fromPem(certificate, folder.resolve("key.pem"));
    ReplayHost host = secureHost(ScriptedTarget.finishing(), own);
    assertThat(outcome(client(host, new Credentials(TOKEN, List.of(pin))), TINY).hasFinished())
        .isTrue();
    assertThatThrownBy(() -> HostIdentity.fromPem(certificate, folder.resolve("other.pem")))
        .hasMessageContaining("is not the key of the certificate");
    assertThatThrownBy(() -> HostIdentity.fromPem(certificate, folder.resolve("old.pem")))
        .hasMessageContaining("openssl pkcs8");
    assertThatThrownBy(() -> HostIdentity.fromPem(folder.resolve("key.pem"), certificate))
        .hasMessageContaining("holds no PEM certificate");
  }

  @Test
  void aTokenFileReadsTheSameHoweverItWasSaved() throws Exception {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      Path file =
          Files.write(folder.resolve(charset), ("\ufeff" + SECRET + "\r\n").getBytes(charset));
      assertThat(Token.find(file).matches(SECRET)).as(charset).isTrue();
    }
    Path empty = Files.writeString(folder.resolve("empty"), "\n");
    assertThatThrownBy(() -> Token.find(empty)).hasMessageEndingWith("is empty");
  }

  private String openssl(String arguments) throws Exception {
    Process process =
        new ProcessBuilder(("openssl " + arguments).split(" "))
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String line = process.inputReader().readLine();
    assertThat(process.waitFor()).isZero();
    return line;
  }
}
