package dev.gltape.internal.report;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.StringWriter;
import java.util.Map;

/** Fills HTML templates, which escape every value. */
public final class Pages {
  private static final MustacheFactory TEMPLATES =
      new DefaultMustacheFactory("dev/gltape/internal");

  private Pages() {}

  /** Fills a template such as {@code report/diff}. */
  public static String render(String template, Map<String, ?> values) {
    return TEMPLATES.compile(template + ".mustache").execute(new StringWriter(), values).toString();
  }
}
