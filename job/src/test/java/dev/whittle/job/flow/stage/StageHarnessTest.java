package dev.whittle.job.flow.stage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.core.Points;
import dev.whittle.job.options.Settings;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.run.Run;
import dev.whittle.job.wire.Chunk;
import dev.whittle.job.wire.InstanceCodec;
import dev.whittle.job.wire.Parcels;
import dev.whittle.job.wire.Serializers;
import dev.whittle.job.wire.Stage;
import dev.whittle.job.wire.TaskHeader;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.serialization.SerializerConfigImpl;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.function.FunctionUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stages in Flink's harness, fed in any order: none leaves state or a timer behind. */
class StageHarnessTest {
  private static final int WIDTH = 3;
  private static final long HOUR = 3_600_000_000_000L;

  private Map<String, String> keys = Map.of("whittle.no-prune", "true");

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCurveIsEnumeratedInPartsAndSolvedOnce(boolean background) throws Exception {
    List<Chunk> chunks = through(new Steps.SolveOrPlan(true), instance("curve", 30, 0), background);
    assertThat(chunks.stream().filter(chunk -> chunk.stage() == Stage.TRIPLES.code()))
        .map(Chunk::part)
        .containsOnly(0, 1, 2);
    assertThat(outcome(laterStages(chunks, background)).get("status").asText())
        .isEqualTo("optimal");
  }

  @Test
  void aSmallCurveIsSolvedInTheFirstStage() throws Exception {
    keys = Map.of();
    List<Chunk> chunks = through(new Steps.SolveOrPlan(true), instance("curve", 300, 0), true);
    assertThat(outcome(chunks).get("status").asText()).isEqualTo("optimal");
  }

  @Test
  void aSolveThatIsResumedWithOtherOptionsAnswersTheNewQuestion() throws Exception {
    List<Chunk> planned = through(new Steps.SolveOrPlan(true), instance("curve", 30, 0), false);
    keys = Map.of("whittle.max-edge", "0.45");
    JsonNode fresh = outcome(through(new Steps.SolveOrPlan(true), instance("curve", 30, 0), false));
    assertThat(outcome(laterStages(planned, false)).get("indices"))
        .isNotNull()
        .isEqualTo(fresh.get("indices"));
  }

  @ParameterizedTest
  @CsvSource({"1m, true", "1g, false"})
  void aFullBacklogHoldsUpTheInputUntilItsTaskHasStarted(String backlog, boolean waits)
      throws Exception {
    keys = Map.of("whittle.backlog", backlog, "whittle.follow", "true");
    StageFunction function = function(new Steps.SolveOrPlan(false));
    try (var harness = open(function, true)) {
      // With the one slot taken, no task can start.
      CountDownLatch busy = new CountDownLatch(1);
      function
          .resources()
          .scheduler()
          .submit(
              0,
              true,
              () ->
                  FunctionUtils.uncheckedConsumer(
                          (CountDownLatch latch) -> latch.await(waits ? 1 : 60, TimeUnit.SECONDS))
                      .accept(busy));
      for (Chunk chunk : instance("polygon", 80_000, 0)) {
        harness.processElement(chunk, 0);
      }
      assertThat(function.resources().backlog().get() == 0).isEqualTo(waits);
      busy.countDown();
      harness.endInput();
      assertThat(outcome(harness.extractOutputValues()).get("status").asText())
          .isEqualTo("optimal");
    }
  }

  @Test
  void theTimeLimitCountsTheWorkOfEarlierStages() throws Exception {
    List<Chunk> chunks = through(new Steps.SolveOrPlan(true), instance("curve", 30, HOUR), false);
    JsonNode result = outcome(laterStages(chunks, false));
    assertThat(result.get("status").asText()).isEqualTo("feasible");
    assertThat(result.get("seconds").asDouble()).isGreaterThan(3600);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void partsThatFailAreOneRejection(int failing) throws Exception {
    List<Chunk> chunks = through(new Steps.SolveOrPlan(true), instance("curve", 30, 0), false);
    chunks = through(new Faulty(new Steps.ListTriples(), failing), chunks, true);
    List<Chunk> last = through(new Steps.SolveRemains(), chunks, true);
    assertThat(outcome(last).get("reason").asText()).matches("a.xyz: (the heap|a fault in).*");
  }

  private record Faulty(Step step, int parts) implements Step {
    @Override
    public Stage stage() {
      return step.stage();
    }

    @Override
    public List<Chunk> perform(Inbox inbox, TaskExecution execution) throws IOException {
      if (inbox.part() < parts) {
        throw inbox.part() == 0 ? new OutOfMemoryError() : new StackOverflowError();
      }
      return step.perform(inbox, execution);
    }
  }

  private List<Chunk> laterStages(List<Chunk> planned, boolean background) throws Exception {
    return through(
        new Steps.SolveRemains(),
        through(new Steps.ListTriples(), planned, background),
        background);
  }

  private StageFunction function(Step step) {
    String name = "20260101T000000.000Z";
    Run run = new Run(name, name, UUID.randomUUID().toString(), Settings.of(keys), true);
    return new StageFunction(run, List.of(), step, false);
  }

  private KeyedOneInputStreamOperatorTestHarness<Long, Chunk, Chunk> open(
      StageFunction function, boolean background) throws Exception {
    var harness =
        new KeyedOneInputStreamOperatorTestHarness<Long, Chunk, Chunk>(
            background ? new BackgroundOperator(function) : new KeyedProcessOperator<>(function),
            Chunk::key,
            Types.LONG);
    SerializerConfigImpl config = new SerializerConfigImpl();
    config.configure(
        new Configuration().set(PipelineOptions.SERIALIZATION_CONFIG, Serializers.registrations()),
        getClass().getClassLoader());
    harness.setup(Chunk.TYPE.createSerializer(config));
    harness.open();
    return harness;
  }

  private List<Chunk> through(Step step, List<Chunk> input, boolean background) throws Exception {
    StageFunction function = function(step);
    try (var harness = open(function, background)) {
      List<Chunk> shuffled = new ArrayList<>(input);
      Collections.shuffle(shuffled, new Random(step.stage().code()));
      for (Chunk chunk : shuffled) {
        harness.processElement(chunk, 0);
      }
      harness.endInput();
      if (input.stream().anyMatch(chunk -> chunk.kind() == Chunk.Kind.FAILURE)) {
        harness.setProcessingTime(StageFunction.FAILURE_RETENTION.toMillis());
      }
      assertThat(harness.numKeyedStateEntries()).as("state of " + step.stage()).isZero();
      assertThat(harness.numProcessingTimeTimers() + harness.numEventTimeTimers()).isZero();
      assertThat(function.resources().backlog()).hasValue(0);
      return new ArrayList<>(harness.extractOutputValues());
    }
  }

  private static List<Chunk> instance(String problem, int size, long nanosSpent) {
    Cloud cloud =
        Cloud.of("a", "a.xyz", Points.ofXyz(new Random(1).doubles(3L * size).toArray()), 3);
    TaskHeader header =
        new TaskHeader(
            "a",
            "a.xyz",
            problem,
            "a.xyz",
            "",
            Instant.EPOCH,
            size > 5000,
            true,
            new TaskHeader.Route(1, 0, WIDTH, 720),
            new TaskHeader.Effort(nanosSpent, 0));
    List<Chunk> chunks = new ArrayList<>();
    Parcels.send(header, Parcels.START, out -> InstanceCodec.encode(cloud, out), chunks::add);
    return chunks;
  }

  private static JsonNode outcome(List<Chunk> last) {
    assertThat(last).hasSize(1);
    return Cli.parse(new String(last.get(0).bytes(), UTF_8));
  }
}
