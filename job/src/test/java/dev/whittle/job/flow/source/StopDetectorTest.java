package dev.whittle.job.flow.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.source.StopDetector;
import java.util.List;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class StopDetectorTest {
  @Test
  void timeEndsOnlyIfTheInputHas() throws Exception {
    assertThat(outputOf("a", "end"))
        .containsExactly(new StreamRecord<>("a"), Watermark.MAX_WATERMARK);
    assertThat(outputOf("a")).containsExactly(new StreamRecord<>("a"), new StreamRecord<>("stop"));
  }

  private static List<Object> outputOf(String... records) throws Exception {
    StopDetector<String> detector = new StopDetector<>(() -> "end", () -> "stop");
    try (var harness = new OneInputStreamOperatorTestHarness<>(detector)) {
      harness.open();
      for (String record : records) {
        harness.processElement(new StreamRecord<>(record));
      }
      harness.processWatermark(Watermark.MAX_WATERMARK);
      detector.endInput();
      return List.copyOf(harness.getOutput());
    }
  }
}
