package dev.whittle.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.whittle.connectors.kafka.Bookmark.Position;
import dev.whittle.connectors.kafka.Bookmark.ReaderProgress;
import dev.whittle.connectors.kafka.Bookmark.Recent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BookmarkTest {
  private static final String VERSION_1 =
      """
      {"version":1,"topicId":"id","settings":"digest","next":{"0":9,"1":4},"recent":[\
      {"key":"a","edition":"","latest":30,"fingerprints":[],"waiting":[{"partition":0,"offset":5}]},\
      {"key":"b","edition":"e","latest":20,"fingerprints":[-1,2],"waiting":[]}]}""";

  @Test
  void readsAndWritesVersionOne() throws IOException {
    Bookmark bookmark = Bookmark.parse(VERSION_1);
    assertThat(bookmark.toJson()).isEqualTo(VERSION_1);
    assertThat(List.of(0, 1, 2)).map(bookmark::firstWanted).containsExactly(5L, 4L, 0L);
  }

  @Test
  void refusesAnotherVersionByNumber() {
    assertThatIOException()
        .isThrownBy(() -> Bookmark.parse("{\"version\":2}"))
        .withMessageContaining("version 2");
  }

  @Test
  void neverGoesBackAndDropsWhatIsDealtWithOrOld() throws IOException {
    Bookmark bookmark = Bookmark.parse(VERSION_1);
    List<ReaderProgress> progress =
        List.of(new ReaderProgress(Map.of(0, 6L, 2, 1L), List.of(), Set.of("a")));

    assertThat(bookmark.advance(progress, 20).next()).isEqualTo(Map.of(0, 9L, 1, 4L, 2, 1L));
    assertThat(bookmark.advance(progress, 20).recent()).map(Recent::key).containsExactly("b");
    assertThat(bookmark.advance(progress, 21).recent()).isEmpty();
  }

  @Test
  void fitsInAMessageAndKeepsTheIncompleteFirst() throws IOException {
    List<Recent> recent = new ArrayList<>();
    for (int i = 1; i < 50_000; i++) {
      recent.add(new Recent("scan " + i, "", i, List.of(Long.MIN_VALUE), List.of()));
    }
    recent.add(new Recent("incomplete", "", 0, List.of(), List.of(new Position(0, 0))));

    Bookmark bookmark =
        Bookmark.start("id", "digest")
            .advance(List.of(new ReaderProgress(Map.of(), recent, Set.of())), 0);

    assertThat(bookmark.toJson()).hasSizeLessThan(1_000_000);
    assertThat(bookmark.recent()).map(Recent::key).startsWith("incomplete", "scan 49999");
  }

  @Test
  void knowsATruncatedPartition() throws IOException {
    Bookmark bookmark = Bookmark.parse(VERSION_1);
    assertThat(bookmark.isBeyond(Map.of(0, 9L, 1, 4L, 2, 0L))).isFalse();
    assertThat(bookmark.isBeyond(Map.of(0, 20L, 1, 3L))).isTrue();
  }
}
