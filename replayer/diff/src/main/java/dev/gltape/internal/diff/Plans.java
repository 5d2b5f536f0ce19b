package dev.gltape.internal.diff;

import dev.gltape.internal.schema.Detail;
import dev.gltape.internal.schema.Span;
import dev.gltape.internal.schema.Watch;
import java.util.ArrayList;
import java.util.List;

/** The pieces of the plans that comparisons give their replays. */
public final class Plans {
  public static final Span EVERYTHING = span(0, Long.MAX_VALUE);
  public static final Detail STATE = Detail.newBuilder().setState(true).build();
  public static final Detail HASHES = images(Detail.Images.HASHES);
  public static final Detail PIXELS = images(Detail.Images.PIXELS);

  private Plans() {}

  private static Detail images(Detail.Images images) {
    return Detail.newBuilder().setColor(images).setDepthAndStencil(images).build();
  }

  public static Detail withState(Detail detail) {
    return detail.toBuilder().setState(true).build();
  }

  public static Span span(long first, long last) {
    return Span.newBuilder().setFirst(first).setLast(last).build();
  }

  public static Watch.Builder watch(Detail detail) {
    return Watch.newBuilder().setDetail(detail);
  }

  /** Joins the spans that touch. They must be in order. */
  static List<Span> merged(List<Span> spans) {
    List<Span> merged = new ArrayList<>();
    for (Span span : spans) {
      int last = merged.size() - 1;
      if (last >= 0 && span.getFirst() <= merged.get(last).getLast() + 1) {
        merged.set(last, span(merged.get(last).getFirst(), span.getLast()));
      } else {
        merged.add(span);
      }
    }
    return merged;
  }
}
