package dev.whittle.job.kafka;

import static dev.whittle.job.rig.Samples.parts;
import static dev.whittle.job.rig.Samples.whole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.kafka.Bookmark;
import dev.whittle.connectors.kafka.Envelope;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.read.Messages;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.job.kafka.Assembler.PartLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OperatorSnapshotUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AssemblerTest {
  private static final long EXPIRY = 1000;
  private static final Topic TOPIC = Topic.parse("kafka://a:1/t", Map.of());

  private KeyedOneInputStreamOperatorTestHarness<String, Envelope, String> harness;
  private Assembler<String> assembler;
  private Bookmark from = Bookmark.start("id", "digest");
  private long room = 1 << 20;
  private String edition = "";
  private long offset;
  private long timestamp;

  @BeforeEach
  void open() throws Exception {
    reopen(null, 0);
  }

  @AfterEach
  void leavesNothingBehind() throws Exception {
    harness.setProcessingTime(100 * EXPIRY);
    assertThat(harness.numKeyedStateEntries()).isZero();
    assertThat(harness.numProcessingTimeTimers() + harness.numEventTimeTimers()).isZero();
    harness.close();
  }

  @Test
  void joinsPartsOnceInAnyOrderWithRepeats() throws Exception {
    for (int seed = 0; seed < 30; seed++) {
      List<String> messages = new ArrayList<>(parts("x", seed));
      messages.addAll(parts("x", seed));
      Collections.shuffle(messages, new Random(seed));
      feed(messages);
      assertThat(output()).containsExactly(cloud(seed));
    }
  }

  @Test
  void rejectsPartsThatAreOverdueSinceTheLastOne() throws Exception {
    feed(parts("x", 1).subList(0, 1));
    harness.setProcessingTime(EXPIRY - 1);
    feed(parts("x", 1).subList(2, 3));
    harness.setProcessingTime(2 * EXPIRY - 2);
    assertThat(output()).isEmpty();
    harness.setProcessingTime(2 * EXPIRY);
    assertThat(output()).singleElement().asString().contains("missing: 1", "--part-expiry");
  }

  @Test
  void rejectsAConflictOnceAndTakesTheIdAgainLater() throws Exception {
    feed(parts("x", 1).subList(0, 1));
    feed(parts("x", 2));
    assertThat(output()).singleElement().asString().contains("part 0 came twice");
    timestamp += EXPIRY + 1;
    feed(parts("x", 2));
    assertThat(output()).containsExactly(cloud(2));
  }

  @Test
  void rejectsPartsThatDisagreeOnTheirNumber() throws Exception {
    feed(List.of(parts("x", 1).get(0), parts("x", 1).get(1).replace("\"parts\":3", "\"parts\":2")));
    assertThat(output()).singleElement().asString().contains("how many parts");
  }

  @Test
  void neverMixesALateRepeatIntoNewContent() throws Exception {
    feed(parts("x", 1));
    feed(parts("x", 1).subList(0, 2));
    feed(parts("x", 2).subList(2, 3));
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(output())
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo(cloud(1)),
            second -> assertThat(second).contains("missing: 0, 1", "conflicts"));
  }

  @Test
  void contentThatComesBackIsDeliveredAgain() throws Exception {
    feed(parts("x", 1));
    feed(List.of(whole("x", 2)));
    feed(parts("x", 1));
    assertThat(output()).containsExactly(cloud(1), cloud(2), cloud(1));
  }

  @Test
  void anotherEditionTakesThePlaceOfAnIncompleteOne() throws Exception {
    feed(parts("x", 1).subList(0, 2));
    edition = "second";
    feed(parts("x", 2));
    assertThat(output())
        .satisfiesExactly(
            first -> assertThat(first).contains("another edition"),
            second -> assertThat(second).isEqualTo(cloud(2)));
  }

  @Test
  void rejectsWhatFindsNoRoomAndFreesItsShare() throws Exception {
    room = 2L * parts("x", 1).get(0).length() + 20;
    reopen(null, 0);
    feed("other", parts("other", 1).subList(0, 1));
    feed(parts("x", 1));
    feed("other", parts("other", 1).subList(1, 3));
    assertThat(output())
        .satisfiesExactly(
            first -> assertThat(first).contains("--part-memory"),
            second -> assertThat(second).isEqualTo(cloud(1)));
  }

  @Test
  void timeSpentStoppedDoesNotCount() throws Exception {
    feed(parts("x", 1).subList(0, 2));
    reopen(harness.snapshot(1, 0), 50 * EXPIRY);
    harness.setProcessingTime(50 * EXPIRY + 1);
    assertThat(assembler.progress().next()).isEqualTo(Map.of(0, 2L));
    feed(parts("x", 1).subList(2, 3));
    assertThat(output()).containsExactly(cloud(1));
  }

  /**
   * The state holds two parts of one instance, and the fingerprints of another that is complete.
   */
  @Test
  void resumesFromTheStateOfVersionOne() throws Exception {
    Path state = Path.of(getClass().getResource("/assembler-v1.state").toURI());
    reopen(OperatorSnapshotUtil.readStateHandle(state.toString()), 0);
    feed("done", parts("done", 2));
    feed(parts("x", 1).subList(2, 3));
    assertThat(output()).containsExactly(cloud(1));
  }

  @Test
  void theNextRunKnowsALateRepeat() throws Exception {
    feed(parts("x", 1));
    nextRun();
    feed(parts("x", 1).subList(0, 1));
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(output()).isEmpty();
  }

  @Test
  void partsThatAreOnlyReadAgainAreNotRejectedAgain() throws Exception {
    feed(parts("x", 1).subList(0, 2));
    nextRun();
    offset = 0;
    feed(parts("x", 1).subList(0, 2));
    harness.processWatermark(Long.MAX_VALUE);
    assertThat(output()).isEmpty();
    assertThat(assembler.progress().recent()).isEqualTo(from.recent()).hasSize(1);
  }

  private void nextRun() throws Exception {
    harness.processWatermark(Long.MAX_VALUE);
    from = from.advance(List.of(assembler.progress()), 0);
    reopen(null, 0);
  }

  private void reopen(OperatorSubtaskState state, long time) throws Exception {
    if (harness != null) {
      harness.close();
    }
    PartLimits limits = new PartLimits(Duration.ofMillis(EXPIRY), true, room, true);
    assembler =
        new Assembler<>(
            TOPIC, from, ReadOptions.DEFAULT, limits, (item, out) -> out.collect(describe(item)));
    harness =
        new KeyedOneInputStreamOperatorTestHarness<>(
            new AssemblerOperator<>(assembler, "reach"), Envelope::key, Types.STRING);
    harness.setProcessingTime(time);
    if (state != null) {
      harness.initializeState(state);
    }
    harness.open();
  }

  private void feed(List<String> messages) throws Exception {
    feed("x", messages);
  }

  private void feed(String id, List<String> messages) throws Exception {
    for (String message : messages) {
      byte[] json = message.getBytes(UTF_8);
      harness.processElement(new Envelope('"' + id, edition, 0, offset++, timestamp, json), 0);
    }
  }

  /** What came out since the last call. */
  private List<String> output() {
    List<String> values = harness.extractOutputValues();
    harness.getOutput().clear();
    return values;
  }

  private static String cloud(long seed) {
    byte[] json = whole("x", seed).getBytes(UTF_8);
    return describe((Item) Messages.parse(json, "", ReadOptions.DEFAULT, Budget.unlimited()));
  }

  private static String describe(Item item) {
    return item instanceof Cloud cloud
        ? Arrays.toString(cloud.points().xyz())
        : ((Rejection) item).reason();
  }
}
