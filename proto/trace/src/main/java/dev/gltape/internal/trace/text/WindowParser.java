package dev.gltape.internal.trace.text;

import dev.gltape.internal.schema.Context;
import dev.gltape.internal.schema.Event;
import dev.gltape.internal.schema.Profile;
import dev.gltape.internal.schema.Surface;
import dev.gltape.internal.trace.Events;
import java.util.List;
import java.util.stream.Stream;

/** Reads {@code @context} and {@code @surface}, giving the next free id where none is written. */
final class WindowParser {
  private static final int DEFAULT_SIZE = 256;
  private static final List<String> SURFACE_KEYS =
      List.of("size", "color", "depth", "stencil", "samples", "accum", "single", "srgb");
  private static final List<String> CONTEXT_KEYS =
      Stream.concat(
              Stream.of("profile", "version", "forward", "debug", "robust", "no_error", "share"),
              SURFACE_KEYS.stream())
          .toList();

  private final Scanner in;
  private final Settings settings;
  private int lastContext;
  private int lastSurface;

  WindowParser(Scanner in, Settings settings) {
    this.in = in;
    this.settings = settings;
  }

  List<Event> defaultWindow() {
    return Events.window(
        Events.defaultSurface(++lastSurface, DEFAULT_SIZE, DEFAULT_SIZE).build(),
        Context.newBuilder().setId(++lastContext).setMajor(2).setMinor(1).build());
  }

  Surface readSurface() {
    Surface.Builder surface = Events.defaultSurface(settings.number(), DEFAULT_SIZE, DEFAULT_SIZE);
    lastSurface = Math.max(lastSurface, surface.getId());
    settings.readAll(SURFACE_KEYS, key -> readSurfaceSetting(key, surface));
    return surface.build();
  }

  /** Without an id, or with any surface setting, the context gets a surface and becomes current. */
  List<Event> readContext() {
    boolean hasId = in.atDigit();
    Context.Builder context = Context.newBuilder().setId(settings.optionalId(lastContext + 1));
    lastContext = Math.max(lastContext, context.getId());
    Surface.Builder surface = Events.defaultSurface(lastSurface + 1, DEFAULT_SIZE, DEFAULT_SIZE);
    List<String> given =
        settings.readAll(CONTEXT_KEYS, key -> readContextSetting(key, context, surface));
    if (!given.contains("version")) {
      switch (context.getProfile()) {
        case CORE -> context.setMajor(3).setMinor(3);
        case ES -> context.setMajor(2).setMinor(0);
        default -> context.setMajor(2).setMinor(1);
      }
    }
    if (hasId && given.stream().noneMatch(SURFACE_KEYS::contains)) {
      return List.of(Event.newBuilder().setContext(context).build());
    }
    lastSurface++;
    return Events.window(surface.build(), context.build());
  }

  private void readContextSetting(String key, Context.Builder context, Surface.Builder surface) {
    switch (key) {
      case "profile" -> context.setProfile(settings.choice(Profile.values()));
      case "version" -> settings.pair('.', context::setMajor, context::setMinor);
      case "forward" -> context.setForwardCompatible(settings.flag());
      case "debug" -> context.setDebug(settings.flag());
      case "robust" -> context.setRobust(settings.flag());
      case "no_error" -> context.setNoError(settings.flag());
      case "share" -> context.setShare(settings.number());
      default -> readSurfaceSetting(key, surface);
    }
  }

  private void readSurfaceSetting(String key, Surface.Builder surface) {
    switch (key) {
      case "size" -> settings.pair('x', surface::setWidth, surface::setHeight);
      case "color" -> readColorBits(surface);
      case "depth" -> surface.setDepthBits(settings.number());
      case "stencil" -> surface.setStencilBits(settings.number());
      case "samples" -> surface.setSamples(settings.number());
      case "accum" -> surface.setAccumBits(settings.number());
      case "single" -> surface.setSingleBuffered(settings.flag());
      default -> surface.setSrgb(settings.flag());
    }
  }

  private void readColorBits(Surface.Builder surface) {
    surface.setRedBits(settings.number());
    in.expect(',');
    surface.setGreenBits(settings.number());
    in.expect(',');
    surface.setBlueBits(settings.number());
    surface.setAlphaBits(in.accept(',') ? settings.number() : 0);
  }
}
