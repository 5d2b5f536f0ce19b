package dev.gltape.internal.player;

import dev.gltape.internal.schema.BackendChoice;
import dev.gltape.internal.support.BadInputException;
import java.util.ServiceLoader;

/** Finds back ends by name. */
public final class Backends {
  /** The device that stands for the one on which a trace was recorded. */
  public static final String RECORDED_DEVICE = "recorded";

  private Backends() {}

  /** Parses {@code SCHEME} or {@code SCHEME:DEVICE}. */
  public static BackendChoice choose(String name) {
    int colon = name.indexOf(':');
    if (colon == name.length() - 1) {
      throw unknownTarget(name);
    }
    String scheme = colon < 0 ? name : name.substring(0, colon);
    return provider(scheme).choose(colon < 0 ? "" : name.substring(colon + 1));
  }

  public static BackendProvider provider(String scheme) {
    for (BackendProvider provider :
        ServiceLoader.load(BackendProvider.class, Backends.class.getClassLoader())) {
      if (provider.scheme().equals(scheme)) {
        return provider;
      }
    }
    throw unknownTarget(scheme);
  }

  private static BadInputException unknownTarget(String name) {
    return new BadInputException(
        "unknown target '"
            + name
            + "'; use recorded, gpu, gpu:DEVICE, spec, spec:DEVICE or gltape://HOST:PORT/TARGET");
  }
}
