package dev.gltape.internal.diff;

import dev.gltape.internal.diff.Hearing.View;
import dev.gltape.internal.schema.Sight;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Remembers the framebuffers that were seen last, for blits to copy from. */
final class SeenFramebuffers {
  private static final int MOST = 4;

  private final Map<Integer, Seen> byName = new LinkedHashMap<>();

  /** Only draws, which are judged, led from the first view to the last. */
  record Seen(View first, View last) {}

  void add(View view) {
    Seen known = byName.remove(view.a().framebuffer());
    boolean follows =
        known != null
            && known.last().showsSameBufferAs(view)
            && (view.moment() == Sight.Moment.DRAW || known.last().showsSamePixelsAs(view));
    byName.put(
        view.a().framebuffer(), new Seen(known != null && follows ? known.first() : view, view));
    if (byName.size() > MOST) {
      byName.remove(byName.keySet().iterator().next());
    }
  }

  @Nullable Seen get(int framebuffer) {
    return byName.get(framebuffer);
  }
}
