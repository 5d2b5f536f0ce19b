package dev.gltape.internal.diff.judge;

import dev.gltape.internal.diff.judge.Columns.Span;
import dev.gltape.internal.diff.judge.Evidence.Sign;
import dev.gltape.internal.diff.judge.Reading.Run;
import dev.gltape.internal.diff.judge.Ruling.Blame;
import dev.gltape.internal.diff.judge.Ruling.Outcome;
import dev.gltape.internal.drawing.WindowPrimitive;
import dev.gltape.internal.gl.GL;
import dev.gltape.internal.support.Plural;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An aliased segment on one side, held to the four rules and the wide-line rule. */
final class Segment implements SizedFigure {
  private final String label;
  private final Draw draw;
  private final Scene scene;
  private final Stipple stipple;
  private final double requestedWidth;
  private final double[] ends;
  private final boolean isClipped;
  private final boolean isSplit;
  private final boolean continuesStrip;
  private final List<Columns> layouts = new ArrayList<>();
  private final Set<Integer> reach = new LinkedHashSet<>();
  private final int suspect;
  private @Nullable Segment joined;
  private boolean isBlind;
  private @Nullable Reading reading;
  private final List<Run> runs = new ArrayList<>();

  Segment(Piece piece, Size size, String label) {
    DrawContext step = piece.step();
    WindowPrimitive line = piece.primitive();
    this.label = label;
    draw = step.draw();
    scene = step.scene();
    stipple = Stipple.of(step.state());
    requestedWidth = size.requested();
    ends = new double[] {line.x(0), line.y(0), line.x(1), line.y(1)};
    isClipped = line.isClipped();
    isSplit = piece.isSplit();
    continuesStrip = line.continuesStrip();
    double position = step.precision().position();
    double lead = Math.abs(ends[2] - ends[0]) - Math.abs(ends[3] - ends[1]);
    for (int width : size.rounded()) {
      layouts.add(new Columns(line, lead >= 0, width, position));
      // Snapping the ends may tip a diagonal either way.
      if (Math.abs(lead) <= 4 * position) {
        layouts.add(new Columns(line, lead < 0, width, position));
      }
    }
    layouts.forEach(this::extendReach);
    suspect = reach.stream().filter(scene.suspects()::get).findFirst().orElse(-1);
  }

  /** Notes the segment drawn just before, which binds this one if they share an end. */
  void follow(Segment previous) {
    if (previous.ends[2] == ends[0] && previous.ends[3] == ends[1]) {
      joined = previous;
    }
  }

  private void extendReach(Columns columns) {
    Span extent = columns.allowedColumns();
    for (int column = extent.first(); column <= extent.last(); column++) {
      Span band = columns.band(column);
      for (int row = band.first(); row <= band.last(); row++) {
        int pixel = pixel(columns, column, row);
        if (pixel >= 0) {
          reach.add(pixel);
        }
      }
    }
  }

  @Override
  public Set<Integer> reach() {
    return reach;
  }

  @Override
  public int suspect() {
    return suspect;
  }

  boolean isStippled() {
    return !stipple.isSolid();
  }

  private int pixel(Columns columns, int column, int row) {
    return scene.pixel(columns.x(column, row), columns.y(column, row));
  }

  @Override
  public @Nullable Ruling check(Evidence evidence) {
    runs.clear();
    for (Columns columns : layouts) {
      Reading candidate = read(evidence, columns, false);
      List<Run> fitting = candidate.runs(stipple, startCounts());
      reading = runs.isEmpty() ? candidate : reading;
      runs.addAll(fitting);
    }
    Ruling ruling = suspect < 0 ? null : runs.isEmpty() ? diagnose(evidence) : checkJoint();
    return ruling == null ? null : ruling.inDoubt(doubt(ruling));
  }

  private @Nullable String doubt(Ruling ruling) {
    if (isClipped) {
      return "the segment is clipped, which implementations do in different places";
    }
    if (isBlind) {
      return "the line crosses other primitives of the same call";
    }
    return isSplit && !ruling.rule().equals("line-width")
        ? "it is an edge of a polygon, whose facing depends on how that is split"
        : draw.doubt();
  }

  private Reading read(Evidence evidence, Columns columns, boolean anyValue) {
    return new Reading(
        columns,
        (column, row) -> {
          int x = columns.x(column, row);
          int y = columns.y(column, row);
          int pixel = scene.pixel(x, y);
          if (pixel < 0 || !draw.viewport().contains(x, y)) {
            return Sign.NONE;
          }
          isBlind |= scene.isBlind(pixel);
          Sign sign = evidence.sign(this, pixel, columns.isIdeal(column, row));
          return anyValue && !sign.mayBeSkipped() ? new Sign(true, false) : sign;
        },
        (column, row) -> pixel(columns, column, row));
  }

  /** The counter starts at 0, carries on along a strip, and is indeterminate after clipping. */
  private BitSet startCounts() {
    BitSet counts = new BitSet();
    if (!isClipped && !continuesStrip) {
      counts.set(0);
    } else if (!isClipped && joined != null) {
      for (Run run : joined.runs) {
        counts.set((run.count() + run.end() - run.start()) % stipple.period());
      }
    }
    return counts.isEmpty() ? anyCount() : counts;
  }

  private BitSet anyCount() {
    BitSet counts = new BitSet();
    counts.set(0, stipple.period());
    return counts;
  }

  /** Rule 4. */
  private @Nullable Ruling checkJoint() {
    Segment before = joined;
    if (before == null
        || before.runs.isEmpty()
        || before.reading == null
        || reading == null
        || isStippled()
        || before.isStippled()
        || before.requestedWidth != requestedWidth
        || !layouts.stream().allMatch(mine -> before.layouts.stream().allMatch(mine::runsLike))) {
      return null;
    }
    IntSummaryStatistics lasts = before.runs.stream().mapToInt(Run::end).summaryStatistics();
    IntSummaryStatistics firsts = runs.stream().mapToInt(Run::start).summaryStatistics();
    String joint = " the joint of two segments at " + point(0) + ", which rule 4 for lines forbids";
    if (lasts.getMax() < firsts.getMin()) {
      return broken("line-joint", "leaves a gap at" + joint, null);
    }
    boolean overlaps = !Collections.disjoint(before.reading.needed(), reading.needed());
    return lasts.getMin() > firsts.getMax() && overlaps && reading.columns().width() == 1
        ? broken("line-joint", "draws a fragment twice at" + joint, null)
        : null;
  }

  private Ruling diagnose(Evidence evidence) {
    Columns columns = layouts.get(0);
    Reading seen = read(evidence, columns, false);
    int height = usualHeight(seen, evidence);
    String line = "the line from " + point(0) + " to " + point(2);
    String across = columns.isXMajor() ? "column" : "row";
    if (height > 0 && layouts.stream().noneMatch(layout -> layout.width() == height)) {
      String text =
          "draws %s %d px wide, where the wide-line rule gives %d in each %s"
              .formatted(line, height, columns.width(), across);
      return broken("line-width", text, widthBlame());
    }
    if (isStippled() && seen.hasSoundColumns() && seen.neededColumns() > 0) {
      return diagnoseStipple(seen, line);
    }
    for (Stage stage : Stage.values()) {
      if (fits(evidence.overlooking(stage.leniency()), false)) {
        String text = stage.describeFailure(evidence.side()) + " along " + line;
        Ruling ruling = ruling(Outcome.BROKEN, stage.rule(), text, stage.blame());
        boolean isTie = fits(evidence.overlooking(Leniency.DEPTH_TIES), false);
        return isTie ? ruling.inDoubt(Stage.DEPTH_TIE) : ruling;
      }
    }
    if (fits(evidence, true)) {
      return new PixelFaults(evidence).wrongValue(wrongPixel(seen, evidence), draw);
    }
    if (!seen.hasSoundColumns()) {
      String text =
          "does not give each %s of %s just one run of %s, as %s asks"
              .formatted(
                  across,
                  line,
                  Plural.count(columns.width(), "fragment"),
                  columns.width() == 1 ? "rule 3 for lines" : "the wide-line rule");
      Blame blame = columns.width() == 1 ? null : widthBlame();
      return broken("line-column", text, blame);
    }
    return diagnoseCount(seen, line);
  }

  private Ruling diagnoseStipple(Reading seen, String line) {
    Blame blame = Blame.on(GL.GL_LINE_STIPPLE_PATTERN, "set the stipple");
    BitSet counts = continuesStrip ? anyCount() : startCounts();
    if (!seen.runs(Stipple.SOLID, BitSet.valueOf(new long[] {1})).isEmpty()) {
      return broken("line-stipple", "draws " + line + " solid, ignoring the stipple", blame);
    }
    String text = "does not keep the fragments of " + line + " that the stipple counter selects";
    Ruling ruling = broken("line-stipple", text, blame);
    return seen.hasDashesNear(stipple, counts)
        ? ruling.inDoubt(
            "no dash is out by more than one fragment, and the rules for lines do not say how they apply to dashes")
        : ruling;
  }

  private Ruling diagnoseCount(Reading seen, String line) {
    Span allowed = seen.columns().allowedCount();
    boolean isShort = seen.drawableColumns() < allowed.first();
    if (!isShort && seen.neededColumns() <= allowed.last()) {
      return broken("line-hole", "leaves a hole in " + line, null)
          .inDoubt("the four rules for lines do not clearly forbid one so small");
    }
    Span ideal = seen.columns().idealCount();
    String text =
        "draws %s with %s where diamond-exit gives %d; rule 2 for lines allows a difference of 1"
            .formatted(
                line,
                Plural.count(isShort ? seen.drawableColumns() : seen.neededColumns(), "fragment"),
                isShort ? ideal.first() : ideal.last());
    return broken("line-count", text, null);
  }

  private boolean fits(Evidence evidence, boolean anyValue) {
    return layouts.stream()
        .anyMatch(l -> !read(evidence, l, anyValue).runs(stipple, startCounts()).isEmpty());
  }

  private int wrongPixel(Reading seen, Evidence evidence) {
    return seen.needed().stream()
        .sorted()
        .filter(p -> !evidence.allows(p))
        .findFirst()
        .orElse(suspect);
  }

  /** The thickness that most of the drawn columns have, or 0 if there is none such. */
  private int usualHeight(Reading seen, Evidence evidence) {
    Columns columns = seen.columns();
    List<Integer> heights = new ArrayList<>();
    for (int i = 0; i < seen.heights().size(); i++) {
      int column = columns.allowedColumns().first() + i;
      Span band = columns.band(column);
      if (seen.heights().get(i) > 0) {
        heights.add(
            seen.heights().get(i)
                + overflow(evidence, columns, column, band.first() - 1, -1)
                + overflow(evidence, columns, column, band.last() + 1, 1));
      }
    }
    return heights.stream()
        .collect(Collectors.groupingBy(height -> height, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(entry -> entry.getValue() > 1 && 4 * entry.getValue() >= 3L * heights.size())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(0);
  }

  /** How many wrong pixels carry a column on past the rows that it may reach. */
  private int overflow(Evidence evidence, Columns columns, int column, int from, int direction) {
    int count = 0;
    int pixel = pixel(columns, column, from);
    while (pixel >= 0 && scene.suspects().get(pixel) && !evidence.allows(pixel)) {
      count++;
      pixel = pixel(columns, column, from + count * direction);
    }
    return count;
  }

  private Blame widthBlame() {
    return new Blame(GL.GL_LINE_WIDTH, requestedWidth, "set the width");
  }

  private String point(int index) {
    return "(%s, %s)"
        .formatted(Numbers.coordinate(ends[index]), Numbers.coordinate(ends[index + 1]));
  }

  private Ruling broken(String rule, String deed, @Nullable Blame blame) {
    return ruling(Outcome.BROKEN, rule, label + " " + deed, blame);
  }

  private Ruling ruling(Outcome outcome, String rule, String text, @Nullable Blame blame) {
    return new Ruling(outcome, rule, draw.call(), text, blame, suspect, draw.isShaded());
  }
}
