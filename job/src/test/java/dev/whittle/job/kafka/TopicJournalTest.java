package dev.whittle.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Stamp;
import dev.whittle.core.Status;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TopicJournalTest {
  @Test
  void anOldRecordStaysWhileAFileHasAResultOfItsRun() {
    List<RunRecord> oldest = Stream.of("1", "2", "3").map(TopicJournalTest::record).toList();
    List<Head> current = List.of(result("1", "kafka://broker/scans"), result("2", "plot.las"));
    assertThat(TopicJournal.needless(oldest, current))
        .map(RunRecord::run)
        .containsExactly("1", "3");
  }

  private static RunRecord record(String run) {
    return new RunRecord(
        run, "job", RunRecord.State.FINISHED, Instant.EPOCH, null, Map.of(), Map.of(), null);
  }

  private static Head result(String run, String input) {
    return new Head(input, "polygon", Status.OPTIMAL, new Stamp(run, input, "", Instant.EPOCH));
  }
}
