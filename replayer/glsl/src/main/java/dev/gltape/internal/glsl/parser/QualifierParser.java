package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.Bounds;
import dev.gltape.internal.glsl.language.Dialect;
import dev.gltape.internal.glsl.language.Feature;
import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.language.Precision;
import dev.gltape.internal.glsl.language.Qualifiers;
import dev.gltape.internal.glsl.language.Qualifiers.Interpolation;
import dev.gltape.internal.glsl.language.Qualifiers.Storage;
import dev.gltape.internal.glsl.language.Stage;
import dev.gltape.internal.glsl.preprocessor.Token;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The grammar of the qualifiers before a type. */
final class QualifierParser {
  /** Qualifiers as written: {@code legacy} if "attribute" or "varying" gave the storage. */
  record Written(Qualifiers qualifiers, boolean legacy, Precision precision) {}

  /** The kinds of qualifier, in the order in which they must stand. */
  private enum Rank {
    LAYOUT,
    INVARIANT,
    INTERPOLATION,
    CONST,
    CENTROID,
    STORAGE,
    PRECISION
  }

  private static final Set<String> PACKINGS = Set.of("shared", "packed", "std140");
  private static final Set<String> VALUED = Set.of("location", "index", "binding", "offset");
  private static final Set<String> MATRIX_ORDERS = Set.of("row_major", "column_major");

  private final Unit unit;
  private final Tokens tokens;
  private final ExpressionParser expressions;

  QualifierParser(Unit unit, ExpressionParser expressions) {
    this.unit = unit;
    this.tokens = unit.tokens;
    this.expressions = expressions;
  }

  boolean atQualifier() {
    return rank() != null;
  }

  Precision expectPrecision() {
    if (rank() != Rank.PRECISION) {
      throw tokens.expected("lowp, mediump or highp");
    }
    return precision(tokens.next().text());
  }

  private static Precision precision(String word) {
    return Precision.valueOf(word.toUpperCase(Locale.ROOT));
  }

  Written parse() {
    Map<Rank, String> words = new EnumMap<>(Rank.class);
    Map<String, Integer> layout = new HashMap<>();
    Rank last = Rank.LAYOUT;
    for (Rank rank = rank(); rank != null; rank = rank()) {
      Token word = tokens.next();
      boolean repeated = words.put(rank, word.text()) != null;
      if (repeated && rank != Rank.LAYOUT) {
        throw GlslException.invalid(word + " repeats or contradicts an earlier qualifier");
      }
      if (rank == Rank.LAYOUT) {
        layout(layout);
      }
      // The specifications place no order between a layout and the qualifiers before the storage.
      if (repeated || (rank.compareTo(last) < 0 && (rank != Rank.LAYOUT || isLate(last)))) {
        unit.dialect.require(Feature.FREE_QUALIFIER_ORDER);
      }
      last = rank;
    }
    String storage = words.getOrDefault(Rank.STORAGE, "");
    String interpolation = words.get(Rank.INTERPOLATION);
    Qualifiers qualifiers =
        new Qualifiers(
            storage(storage),
            words.containsKey(Rank.CONST),
            interpolation == null ? null : interpolation(interpolation),
            words.containsKey(Rank.CENTROID),
            words.containsKey(Rank.INVARIANT),
            Map.copyOf(layout));
    boolean legacy = storage.equals("attribute") || storage.equals("varying");
    return new Written(qualifiers, legacy, precision(words.getOrDefault(Rank.PRECISION, "none")));
  }

  private static boolean isLate(Rank rank) {
    return rank.compareTo(Rank.STORAGE) >= 0;
  }

  private @Nullable Rank rank() {
    Dialect dialect = unit.dialect;
    return switch (tokens.peek().text()) {
      case "layout" -> dialect.has(Feature.LAYOUT) ? Rank.LAYOUT : null;
      case "invariant" -> dialect.has(Feature.INVARIANT) ? Rank.INVARIANT : null;
      case "smooth", "flat", "noperspective" ->
          dialect.has(Feature.INTERPOLATION) ? Rank.INTERPOLATION : null;
      case "const" -> Rank.CONST;
      case "centroid" -> dialect.has(Feature.CENTROID) ? Rank.CENTROID : null;
      case "attribute", "varying", "uniform", "in", "out", "inout" -> Rank.STORAGE;
      case "lowp", "mediump", "highp" -> dialect.has(Feature.PRECISION) ? Rank.PRECISION : null;
      default -> null;
    };
  }

  private Interpolation interpolation(String word) {
    if (word.equals("noperspective") && unit.dialect.isEs()) {
      throw GlslException.invalid("'noperspective' is reserved in " + unit.dialect);
    }
    return Interpolation.valueOf(word.toUpperCase(Locale.ROOT));
  }

  private Storage storage(String word) {
    boolean vertex = unit.dialect.stage() == Stage.VERTEX;
    boolean removed = unit.dialect.isEs() && unit.dialect.version() >= 300;
    if ((word.equals("attribute") && (removed || !vertex)) || (word.equals("varying") && removed)) {
      throw GlslException.invalid(
          "a " + unit.dialect + " " + unit.dialect.stage() + " shader has no '" + word + "'");
    }
    return switch (word) {
      case "attribute", "in" -> Storage.IN;
      case "varying" -> vertex ? Storage.OUT : Storage.IN;
      case "out" -> Storage.OUT;
      case "inout" -> Storage.INOUT;
      case "uniform" -> Storage.UNIFORM;
      default -> Storage.NONE;
    };
  }

  /** The packing becomes "std140", since that serves for all three, and the order "row_major". */
  private void layout(Map<String, Integer> layout) {
    tokens.expect("(");
    do {
      if (!tokens.peek().isWord()) {
        throw tokens.expected("a layout qualifier");
      }
      String written = tokens.next().text();
      String name = unit.dialect.isEs() ? written : written.toLowerCase(Locale.ROOT);
      if (PACKINGS.contains(name)) {
        layout.put("std140", 0);
      } else if (MATRIX_ORDERS.contains(name)) {
        layout.put("row_major", name.equals("row_major") ? 1 : 0);
      } else if (name.equals("origin_upper_left") || name.equals("pixel_center_integer")) {
        unit.dialect.require(Feature.FRAGMENT_ORIGIN);
        layout.put(name, 0);
      } else if (VALUED.contains(name)) {
        layout.put(name, layoutValue(name));
      } else {
        throw GlslException.invalid("'" + written + "' is not a layout qualifier");
      }
    } while (tokens.accept(","));
    tokens.expect(")");
  }

  private int layoutValue(String name) {
    tokens.expect("=");
    int value = expressions.constantInteger("the " + name);
    if (value < 0 || value >= Bounds.LAYOUT_VALUE) {
      throw GlslException.invalid("the " + name + " " + value + " is out of range");
    }
    return value;
  }
}
