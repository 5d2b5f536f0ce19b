package dev.gltape.internal.report;

import dev.gltape.internal.diff.Comparison;
import dev.gltape.internal.diff.Exhibits;
import dev.gltape.internal.diff.Exhibits.Exhibit;
import dev.gltape.internal.diff.Finding;
import dev.gltape.internal.diff.judge.Buffers;
import dev.gltape.internal.diff.judge.Plane;
import dev.gltape.internal.support.Plural;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pictures of a report, and the snapshot that its state table shows. */
final class Gallery {
  /** The finding's own pictures are always there; others are added while the page is smaller. */
  private static final int PAGE_BYTES = 1_500_000;

  private final Finding.@Nullable Spot spot;
  private final List<View> views = new ArrayList<>();
  private @Nullable Exhibit focus;

  private record View(Map<String, Object> values, int size, boolean isFocus) {}

  private Gallery(Comparison comparison) {
    spot = comparison.worst().map(Finding::spot).orElse(null);
  }

  static Gallery of(Comparison comparison) {
    Gallery gallery = new Gallery(comparison);
    Exhibits.gather(comparison, gallery::add);
    return gallery;
  }

  private void add(Exhibit exhibit) {
    boolean isFirstFocus = exhibit.isFocus() && focus == null;
    focus = isFirstFocus ? exhibit : focus;
    Buffers a = new Buffers(exhibit.a());
    Buffers b = new Buffers(exhibit.b());
    for (String name : a.names()) {
      Plane onA = a.plane(name);
      Plane onB = b.plane(name);
      if (onA == null || onB == null || !onA.hasShapeOf(onB)) {
        continue;
      }
      boolean isColor = name.equals(Buffers.COLOR);
      if (isColor || (isFirstFocus && !onA.differingPixels(onB).isEmpty())) {
        boolean isEssential = isFirstFocus && (isColor || !a.names().contains(Buffers.COLOR));
        add(exhibit, name, onA, Picture.of(onA, onB), isEssential, isFirstFocus);
      }
    }
  }

  private void add(
      Exhibit exhibit,
      String buffer,
      Plane shape,
      Picture picture,
      boolean isFocus,
      boolean hasSpot) {
    Map<String, Object> values = new HashMap<>();
    String moment = exhibit.call() < 0 ? "Frame " + exhibit.frame() : "Call " + exhibit.call();
    values.put("title", buffer.equals(Buffers.COLOR) ? moment : moment + " " + buffer);
    values.put("buffer", buffer);
    values.put("width", shape.image().getWidth());
    values.put("height", shape.image().getHeight());
    values.put("a", picture.a());
    values.put("b", picture.b());
    values.put("difference", picture.difference());
    values.put("extraA", picture.extraA());
    values.put("extraB", picture.extraB());
    int count = picture.differingPixels();
    values.put("summary", count == 0 ? "same" : Plural.count(count, "pixel"));
    values.put("isFocus", isFocus);
    values.put("x", hasSpot && spot != null ? spot.x() : -1);
    values.put("y", hasSpot && spot != null ? spot.y() : -1);
    views.add(new View(values, picture.size(), isFocus));
  }

  List<Map<String, Object>> views() {
    long size = views.stream().filter(View::isFocus).mapToLong(View::size).sum();
    List<Map<String, Object>> shown = new ArrayList<>();
    for (View view : views) {
      if (view.isFocus() || size + view.size() <= PAGE_BYTES) {
        size += view.isFocus() ? 0 : view.size();
        shown.add(view.values());
      }
    }
    return shown;
  }

  @Nullable Exhibit focus() {
    return focus;
  }
}
