package dev.gltape.internal.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gltape.internal.support.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShardTest {
  @Test
  void everyTraceIsInExactlyOneShardAndTheShardsAreEven() {
    List<String> names =
        IntStream.range(0, 3200).mapToObj(i -> "scenes/level-" + i + ".gltape").toList();
    for (int count : new int[] {1, 2, 3, 7, 16}) {
      List<Shard> shards =
          IntStream.rangeClosed(1, count).mapToObj(k -> new Shard(k, count)).toList();
      assertThat(names).allMatch(name -> shards.stream().filter(s -> s.holds(name)).count() == 1);
      assertThat(shards)
          .allMatch(s -> names.stream().filter(s::holds).count() < 1.3 * names.size() / count);
    }
  }

  @Test
  void theSplitIsTheDocumentedOneInEveryRelease() {
    // The CRC-32 of "123456789" is the standard's check value, 3421780262.
    assertThat(Shard.parse("263/1000").holds("123456789")).isTrue();
  }

  @Test
  void impossibleShardsAreRefused() {
    for (String bad : List.of("0/2", "3/2", "1/0", "1", "a/b", "-1/2", "1/99999999999")) {
      assertThatThrownBy(() -> Shard.parse(bad))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("K/N");
    }
  }
}
