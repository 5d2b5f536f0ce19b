package dev.gltape.internal.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Path README = Gltape.ROOT.resolve("README.md");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#:]+)[)#]");

  private static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Gltape.ROOT.resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<Path> linksOf(Path page) throws IOException {
    return LINK.matcher(Files.readString(page))
        .results()
        .map(link -> page.resolveSibling(link.group(1)))
        .toList();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    for (Path page : Stream.concat(Stream.of(README), pages().stream()).toList()) {
      assertThat(linksOf(page)).as(page.toString()).allMatch(Files::exists);
    }
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(linksOf(README)).containsAll(pages());
  }
}
