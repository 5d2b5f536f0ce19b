package dev.gltape.internal.remote;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.gltape.internal.schema.Observation;
import dev.gltape.internal.schema.Packet;
import dev.gltape.internal.schema.Refusal;
import dev.gltape.internal.schema.Refusal.Reason;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The host, as a client written from the protocol's page sees it. */
class ProtocolTest extends HostFixture {
  private final ScriptedTarget target = ScriptedTarget.finishing();
  private final byte[] trace = noise(10_000, 1);

  @Test
  void aWholeConversation() throws Exception {
    RawClient client = raw(host(target));
    Packet answer = client.ask(RawClient.request(trace));
    assertThat(answer).isEqualTo(Packet.newBuilder().setUploadFrom(0).build());
    client.upload(trace, 0, trace.length);
    assertThat(client.receive().hasAccepted()).isTrue();
    assertThat(Observation.parseDelimitedFrom(client.receive().getObservations().newInput()))
        .isEqualTo(ScriptedTarget.FINISHED);
    assertThat(target.traces).containsExactly(ByteString.copyFrom(trace));
  }

  @Test
  void theNewestCommonVersionIsChosen() throws Exception {
    ReplayHost host = host(target);
    RawClient newer = raw(host);
    newer.send(RawClient.hello(1, 7));
    assertThat(newer.receive().getWelcome().getVersion()).isEqualTo(1);
    RawClient tooNew = raw(host);
    tooNew.send(RawClient.hello(2, 7));
    Refusal refusal = tooNew.refusal();
    assertThat(refusal.getReason()).isEqualTo(Reason.VERSION);
    assertThat(refusal.getMessage()).contains("version 1", "2 to 7");
  }

  @Test
  void anOversizePacketIsRefusedFromItsLengthAlone() throws Exception {
    ReplayHost host = host(target);
    for (int length : new int[] {4097, Integer.MAX_VALUE, -1}) {
      RawClient stranger = raw(host);
      stranger.out.writeInt(length);
      assertThat(stranger.refusal().getMessage()).endsWith("exceeds the limit of 4096");
    }
    RawClient welcomed = raw(host).greet();
    welcomed.out.writeInt((1 << 20) + 1);
    assertThat(welcomed.refusal().getReason()).isEqualTo(Reason.TOO_LARGE);
  }

  @Test
  void nothingIsServedBeforeTheGreeting() throws Exception {
    ReplayHost host = host(target);
    RawClient client = raw(host);
    client.send(Packet.newBuilder().setRequest(RawClient.request(trace)));
    assertThat(client.refusal().getReason()).isEqualTo(Reason.MALFORMED);
    assertThat(host.health().getCachedBytes()).isZero();
  }

  @Test
  void garbageIsRefusedAndTheHostServesOn() throws Exception {
    ReplayHost host = host(target);
    Random random = new Random(7);
    for (int i = 0; i < 100; i++) {
      try (RawClient client = new RawClient(host)) {
        if (random.nextBoolean()) {
          client.greet();
        }
        byte[] garbage = noise(16 + random.nextInt(200), random.nextLong());
        client.out.writeInt(garbage.length);
        client.out.write(garbage);
        assertThat(client.refusal().getReason()).isEqualTo(Reason.MALFORMED);
      }
    }
    assertThat(outcome(client(host), TINY).hasFinished()).isTrue();
  }

  @Test
  void aBrokenUploadResumesEvenAfterARestart() throws Exception {
    HostSettings settings = settings(Token.NONE, null, HostLimits.DEFAULT);
    try (ReplayHost first = ReplayHost.start(settings, name -> target, log::add);
        RawClient client = new RawClient(first)) {
      client.ask(RawClient.request(trace));
      client.upload(trace, 0, 6000);
      await(() -> first.health().getUploadedBytes() == 6000);
    }
    ReplayHost second = host(target, settings);
    assertThat(outcome(client(second), file(trace)).hasFinished()).isTrue();
    assertThat(second.health().getUploadedBytes()).isEqualTo(4000);
    assertThat(target.traces).containsExactly(ByteString.copyFrom(trace));
  }

  @Test
  void bytesThatDoNotMatchTheirDigestAreNotKept() throws Exception {
    ReplayHost host = host(target);
    RawClient client = raw(host);
    client.ask(RawClient.request(trace));
    client.upload(noise(trace.length, 2), 0, trace.length);
    assertThat(client.refusal().getMessage()).contains("does not match its SHA-256");
    assertThat(outcome(client(host), file(trace)).hasFinished()).isTrue();
    assertThat(target.traces).containsExactly(ByteString.copyFrom(trace));
  }

  @Test
  void moreBytesThanAnnouncedAreRefused() throws Exception {
    RawClient client = raw(host(target));
    client.ask(RawClient.request(trace).setSize(100));
    client.upload(trace, 0, 101);
    assertThat(client.refusal().getMessage()).contains("size announced");
  }

  @Test
  void aDigestOfAnotherLengthIsRefused() throws Exception {
    Packet answer =
        raw(host(target)).ask(RawClient.request(trace).setSha256(ByteString.copyFromUtf8("../x")));
    assertThat(answer.getRefusal().getReason()).isEqualTo(Reason.MALFORMED);
  }

  @Test
  void aClientThatAsksNothingIsSentAway() throws Exception {
    ReplayHost host = host(target);
    RawClient client = raw(host).greet();
    timers.awaitPending(2); // Its time to ask, and its heartbeat.

    for (int beat = 0; beat < 6; beat++) {
      assertThat(host.health().getRefused()).isZero();
      liveThroughABeat(client);
    }

    assertThat(client.refusal().getReason()).isEqualTo(Reason.TIMEOUT);
  }

  @Test
  void aClientThatFallsSilentLosesItsWorker() throws Exception {
    ScriptedTarget hanging = ScriptedTarget.hanging();
    ReplayHost host = host(hanging);
    startReplay(host, hanging);

    timers.advance(TIMEOUT);
    assertThat(timers.hasOpenChannel()).isTrue();
    timers.advance(BEAT);
    awaitIdle(host);

    assertThat(hanging.open).isEmpty();
    assertThat(log).last().asString().contains("event=abandoned", "no heartbeat for 60 s");
  }

  @Test
  void aClientThatLivesButReadsNothingLosesItsWorkerAfterTenTimeouts() throws Exception {
    ScriptedTarget talkative = ScriptedTarget.talkative();
    ReplayHost host = host(talkative);
    RawClient client = startReplay(host, talkative);

    int beats = 0;
    for (; timers.hasOpenChannel(); beats++) {
      liveThroughABeat(client);
    }
    awaitIdle(host);

    assertThat(beats).isGreaterThan(10 * 6);
    assertThat(talkative.open).isEmpty();
    assertThat(log).last().asString().contains("event=abandoned", "took nothing for 600 s");
  }

  @Test
  void anUploadThatStallsIsEndedEvenIfItsClientLives() throws Exception {
    RawClient client = raw(host(target));
    client.ask(RawClient.request(trace));
    timers.awaitPending(3); // The time limit, its heartbeat, and the time for a piece.

    for (int beat = 0; beat < 6; beat++) {
      liveThroughABeat(client);
    }

    assertThat(client.refusal().getMessage()).isEqualTo("the upload stalled");
  }

  private RawClient startReplay(ReplayHost host, ScriptedTarget played) throws Exception {
    RawClient client = raw(host);
    client.ask(RawClient.request(trace));
    client.upload(trace, 0, trace.length);
    await(() -> played.open.size() == 1);
    return client;
  }

  private void liveThroughABeat(RawClient client) throws Exception {
    long before = timers.bytesRead();
    client.send(Packet.newBuilder().setHeartbeat(true));
    await(() -> timers.bytesRead() == before + HEARTBEAT_BYTES);
    timers.advance(BEAT);
  }

  @Test
  void clientsThatStayAfterTheirReplaysKeepNoPlaceButAreBounded() throws Exception {
    ReplayHost host = host(target, limits(1, 0, 1 << 20));
    outcome(client(host), file(trace));

    Packet answer;
    do {
      RawClient client = raw(host);
      answer = client.ask(RawClient.request(trace));
      assertThat(answer.hasRefusal() || client.receive().hasObservations()).isTrue();
    } while (answer.hasAccepted());

    assertThat(answer.getRefusal().getMessage()).endsWith("have yet to take their results");
    assertThat(host.health().getFinished()).isBetween(257L, 258L);
  }

  @Test
  void idleConnectionsCannotShutOutAClient() throws Exception {
    ReplayHost host = host(target);
    for (int i = 0; i < 300; i++) {
      raw(host);
    }
    await(() -> host.health().getRefused() >= 300 - 256);
    assertThat(outcome(client(host), TINY).hasFinished()).isTrue();
  }

  @Test
  void aClientsTextCannotForgeALogLine() throws Exception {
    raw(host(target)).ask(RawClient.request(trace).setTraceName("a\" event=x\ntime=1 \033[2J"));
    assertThat(log.get(1)).contains(" trace=\"a\\\" event=x\\ntime=1 \\x1b[2J\" sha256=");
  }
}
