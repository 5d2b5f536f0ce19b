package dev.gltape.internal.glsl.parser;

import dev.gltape.internal.glsl.language.GlslException;
import dev.gltape.internal.glsl.preprocessor.Token;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Carries on after a statement or declaration that is in error, so that the log has later ones. */
final class Recovery {
  private static final int MOST_FAILURES = 20;

  private final Tokens tokens;
  private final Symbols symbols;
  private final List<GlslException> errors = new ArrayList<>();

  /** Names that a failed statement may have meant to declare. Their uses are not errors anew. */
  private final Set<String> doubtful = new HashSet<>();

  private int failures;
  private boolean abandoned;

  Recovery(Tokens tokens, Symbols symbols) {
    this.tokens = tokens;
    this.symbols = symbols;
  }

  boolean hasErrors() {
    return !errors.isEmpty();
  }

  /** Reads one construct, or else notes why not and skips it. Throws when it cannot go on. */
  void attempt(Runnable construct) {
    int start = tokens.position();
    try {
      construct.run();
    } catch (GlslException e) {
      if (abandoned || e.kind() != GlslException.Kind.INVALID) {
        throw e;
      }
      GlslException placed = tokens.placed(e);
      tokens.rewind(start);
      if (!skip() || errors.isEmpty()) {
        errors.add(placed);
      }
      abandoned = ++failures == MOST_FAILURES || tokens.atEnd();
      if (abandoned) {
        throw placed;
      }
    }
  }

  /** All the errors that were noted, of which there must be one. */
  GlslException log() {
    return errors.get(0).followedBy(errors.subList(1, errors.size()));
  }

  /** Passes over a construct, and says whether it names something doubtful. */
  private boolean skip() {
    int start = tokens.position();
    int braces = 0;
    int loopHeads = 0;
    boolean endsInSemicolon = tokens.at("do") || tokens.at("struct") || tokens.at("uniform");
    while (true) {
      Token token = tokens.next();
      braces += token.is("{") ? 1 : token.is("}") ? -1 : 0;
      // The head of a loop has two semicolons that end nothing.
      boolean ends = token.is(";") ? --loopHeads < 0 : token.is("}") && !endsInSemicolon;
      loopHeads = token.is("for") ? 2 : Math.max(loopHeads, 0);
      if (tokens.atEnd() || (braces <= 0 && (ends ? !tokens.at("else") : tokens.at("}")))) {
        return doubt(tokens.since(start));
      }
    }
  }

  private boolean doubt(List<Token> skipped) {
    Set<String> unknown = new HashSet<>();
    for (int i = 0; i < skipped.size(); i++) {
      String word = skipped.get(i).text();
      boolean selected = i > 0 && skipped.get(i - 1).is(".");
      boolean called = !symbols.isGlobal() && i + 1 < skipped.size() && skipped.get(i + 1).is("(");
      boolean mayBeNew = !called && symbols.isFree(word);
      if (skipped.get(i).isWord() && !selected && (mayBeNew || doubtful.contains(word))) {
        unknown.add(word);
      }
    }
    boolean known = !Collections.disjoint(unknown, doubtful);
    doubtful.addAll(unknown);
    return known;
  }
}
