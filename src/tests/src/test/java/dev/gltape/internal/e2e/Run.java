package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;

/** What a finished command left. */
record Run(int exit, String out, String err) {
  /** Asserts the exit code, and that gltape showed no stack trace. */
  Run expect(int code) {
    assertThat(exit).as("exit code, with output%n%s%n%s", out, err).isEqualTo(code);
    assertThat(err).doesNotContain("\tat dev.gltape.internal").doesNotContain("internal error");
    return this;
  }

  JsonObject json() {
    return JsonParser.parseString(out).getAsJsonObject();
  }
}
