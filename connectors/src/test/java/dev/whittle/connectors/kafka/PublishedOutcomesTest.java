package dev.whittle.connectors.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Status;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class PublishedOutcomesTest {
  private static final String TOPIC = "kafka://a:1/t";

  private PublishedOutcomes published = new PublishedOutcomes("");
  private int clock;

  @Test
  void aFileThatChangesBackIsPublishedAgain() {
    assertThat(publishes("file", "file", "run 1", "old")).isTrue();
    assertThat(publishes("file", "file", "run 2", "old")).isFalse();
    assertThat(publishes("file", "file", "run 3", "new")).isTrue();
    assertThat(publishes("file", "file", "run 4", "old")).isTrue();
  }

  @Test
  void aReplacedMessageIsNotPublishedAgainButALaterCopyIs() {
    assertThat(publishes(TOPIC, "offset 0", "run 1", "old")).isTrue();
    assertThat(publishes(TOPIC, "offset 1", "run 1", "new")).isTrue();
    assertThat(publishes(TOPIC, "offset 0", "run 2", "old")).isFalse();
    assertThat(publishes(TOPIC, "offset 2", "run 2", "old")).isTrue();
  }

  @Test
  void forceRepeatsEarlierRunsButNotThoseThatItCarriesOn() {
    published = new PublishedOutcomes("run 2");
    assertThat(publishes(TOPIC, "offset 0", "run 1", "same")).isTrue();
    assertThat(publishes(TOPIC, "offset 0", "run 2", "same")).isTrue();
    assertThat(publishes(TOPIC, "offset 0", "run 3", "same")).isFalse();
  }

  @Test
  void aFailureDoesNotHideTheResultOfTheNextTry() {
    Stamp stamp = new Stamp("run 1", TOPIC, "same", Instant.EPOCH);
    Head failure = new Head("id", "curve", null, stamp);
    published.add(PublishedOutcomes.key(failure, "offset 0"), failure);
    assertThat(publishes(TOPIC, "offset 0", "run 2", "same")).isTrue();
  }

  private boolean publishes(String input, String source, String run, String fingerprint) {
    Stamp stamp = new Stamp(run, input, fingerprint, Instant.ofEpochSecond(clock++));
    Head head = new Head("id", "curve", Status.OPTIMAL, stamp);
    String key = PublishedOutcomes.key(head, source);
    boolean fresh = !published.isRepeat(key, head);
    if (fresh) {
      published.add(key, head);
    }
    return fresh;
  }
}
