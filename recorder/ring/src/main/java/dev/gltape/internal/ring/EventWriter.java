package dev.gltape.internal.ring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes the events of trace.proto into a lane. The drain adds origin, threads and the end. */
public final class EventWriter {
  /** A surface's buffers, as in trace.proto's {@code Surface}. */
  public record SurfaceFormat(
      int redBits,
      int greenBits,
      int blueBits,
      int alphaBits,
      int depthBits,
      int stencilBits,
      int samples,
      boolean singleBuffered,
      boolean srgb,
      int accumBits) {}

  /** What a context was asked to be. The profile is one of {@code Records.PROFILE_*}. */
  public record ContextRequest(
      int profile,
      int major,
      int minor,
      boolean forwardCompatible,
      boolean debug,
      boolean robust,
      boolean noError) {}

  /** One buffer of a checkpoint. The format is one of {@code Records.FORMAT_*}. */
  public record ImageShape(int framebuffer, int width, int height, int format, int bits) {}

  private final Lane lane;

  EventWriter(Lane lane) {
    this.lane = lane;
  }

  /** Creates a surface, or resizes one whose id is known. Ids count from 1. */
  public void surface(int id, int width, int height, SurfaceFormat format) {
    words(
        Records.SURFACE,
        id,
        width,
        height,
        format.redBits(),
        format.greenBits(),
        format.blueBits(),
        format.alphaBits(),
        format.depthBits(),
        format.stencilBits(),
        format.samples(),
        bit(format.singleBuffered()),
        bit(format.srgb()),
        format.accumBits());
  }

  public void context(int id, int share, ContextRequest request) {
    words(
        Records.CONTEXT,
        id,
        request.profile(),
        request.major(),
        request.minor(),
        bit(request.forwardCompatible()),
        bit(request.debug()),
        share,
        bit(request.robust()),
        bit(request.noError()));
  }

  public void makeCurrent(int context, int draw, int read) {
    words(Records.MAKE_CURRENT, context, draw, read);
  }

  /** Ends a frame. Call {@link RingWriter#swapped} once the real swap has returned. */
  public void swap(int surface) {
    words(Records.SWAP, surface);
  }

  public void destroyContext(int context) {
    words(Records.DESTROY_CONTEXT, context);
  }

  public void destroySurface(int surface) {
    words(Records.DESTROY_SURFACE, surface);
  }

  /** The program wrote {@code length} bytes at {@code address}, which {@code source} reads. */
  public void mappedWrite(ByteSource source, long address, long length) {
    lane.takeTurn();
    for (long done = 0; done < length; done += Layout.MAPPED_WRITE_BYTES) {
      int part = (int) Math.min(length - done, Layout.MAPPED_WRITE_BYTES);
      lane.record(Records.MAPPED_WRITE, 1, 0, part);
      lane.value(address + done);
      lane.payload(source, address + done, part);
    }
    lane.publish();
  }

  /** The drain keeps and prints each distinct text once. */
  public void warning(String text) {
    bytes(Records.WARNING, 0, text.getBytes(UTF_8));
  }

  /** A limit for the next {@link #device}, or a state variable for the next {@link #checkpoint}. */
  public void state(String name, double[] values, int count) {
    byte[] text = name.getBytes(UTF_8);
    ByteBuffer payload = ByteBuffer.allocate(Double.BYTES * count + text.length);
    payload.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values, 0, count);
    bytes(Records.STATE, count, payload.put(Double.BYTES * count, text).array());
  }

  /** An image for the next {@link #checkpoint}: rows from the bottom up, without padding. */
  public void image(ImageShape shape, ByteSource source, long address, int length) {
    lane.record(Records.IMAGE, 5, 0, length);
    lane.value(shape.framebuffer());
    lane.value(shape.width());
    lane.value(shape.height());
    lane.value(shape.format());
    lane.value(shape.bits());
    lane.payload(source, address, length);
  }

  public void checkpoint() {
    words(Records.CHECKPOINT);
  }

  /** The device behind the current context. Spaces separate the extensions. */
  public void device(
      String vendor, String renderer, String version, String shadingLanguage, String extensions) {
    String text = String.join("\0", vendor, renderer, version, shadingLanguage, extensions);
    bytes(Records.DEVICE, 0, text.getBytes(UTF_8));
  }

  void bytes(int kind, int detail, byte[] payload) {
    lane.takeTurn();
    lane.record(kind, 0, detail, payload.length);
    lane.payload(ByteSource.of(payload), 0, payload.length);
    lane.publish();
  }

  void words(int kind, int... words) {
    lane.takeTurn();
    lane.record(kind, words.length, 0, 0);
    for (int word : words) {
      lane.value(word);
    }
    lane.publish();
  }

  private static int bit(boolean value) {
    return value ? 1 : 0;
  }
}
