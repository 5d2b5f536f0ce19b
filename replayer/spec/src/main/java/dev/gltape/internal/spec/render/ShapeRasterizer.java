package dev.gltape.internal.spec.render;

import dev.gltape.internal.spec.raster.AliasedLine;
import dev.gltape.internal.spec.raster.AreaRasterizer;
import dev.gltape.internal.spec.raster.Box;
import dev.gltape.internal.spec.raster.FragmentSink;
import dev.gltape.internal.spec.raster.Grid;
import dev.gltape.internal.spec.raster.Points;
import dev.gltape.internal.spec.raster.PolygonRasterizer;
import dev.gltape.internal.spec.raster.RectangleLine;
import dev.gltape.internal.spec.raster.SamplePattern;

/** Hands each primitive to the rule for its shape. */
final class ShapeRasterizer {
  private final PolygonRasterizer polygon = new PolygonRasterizer();
  private final AreaRasterizer area = new AreaRasterizer();
  private final AliasedLine aliasedLine = new AliasedLine();
  private final RectangleLine rectangle = new RectangleLine();

  void rasterize(Primitive p, SamplePattern pattern, Box clip, FragmentSink sink) {
    switch (p.shape) {
      case TRIANGLE ->
          polygon.triangle(p.x0, p.y0, p.x1, p.y1, p.x2, p.y2).rasterize(pattern, clip, sink);
      case SMOOTH_TRIANGLE ->
          area.start(p.x0, p.y0)
              .corner(p.x0, p.y0, 0, 0)
              .corner(p.x1, p.y1, 0, 0)
              .corner(p.x2, p.y2, 0, 0)
              .rasterize(clip, sink);
      case ALIASED_LINE ->
          aliasedLine
              .set(p.x0, p.y0, p.x1, p.y1, (int) p.size)
              .rasterize(p.lineStipple, p.stippleCounter, clip, sink);
      case RECTANGLE ->
          rectangle
              .set(p.x0, p.y0, p.x1, p.y1, p.size)
              .rasterize(p.lineStipple, p.stippleCounter, pattern, clip, sink);
      case BLOCK, PIXELS ->
          Points.fill(
              p.x0 >> Grid.BITS,
              p.y0 >> Grid.BITS,
              p.x1 >> Grid.BITS,
              p.y1 >> Grid.BITS,
              clip,
              sink);
      case SPRITE -> {
        int half = Grid.snap(p.size / 2);
        polygon
            .parallelogram(p.x0 - half, p.y0, p.x0 + half, p.y0, 0, half)
            .rasterize(pattern, clip, sink);
      }
      case DISC -> Points.disc(p.x0, p.y0, p.size / 2, pattern, clip, sink);
    }
  }
}
