package dev.gltape.internal.cli;

import dev.gltape.internal.schema.Span;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a range of calls or frames: {@code A-B}, {@code A}, {@code A-} or {@code -B}. */
final class SpanConverter implements ITypeConverter<Span> {
  static final Span ALL = Span.newBuilder().setLast(Long.MAX_VALUE).build();

  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})?(-)?(\\d{1,18})?");

  @Override
  public Span convert(String text) {
    Matcher range = RANGE.matcher(text.strip());
    if (!range.matches() || (range.group(1) == null && range.group(3) == null)) {
      throw new TypeConversionException("'" + text + "' should look like 10-20, 10, 10- or -20");
    }
    long first = range.group(1) == null ? 0 : Long.parseLong(range.group(1));
    long open = range.group(2) == null ? first : Long.MAX_VALUE;
    long last = range.group(3) == null ? open : Long.parseLong(range.group(3));
    if (last < first) {
      throw new TypeConversionException("'" + text + "' ends before it starts");
    }
    return Span.newBuilder().setFirst(first).setLast(last).build();
  }
}
