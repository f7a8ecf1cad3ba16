package dev.whittle.job.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.job.flow.JobConfiguration;
import dev.whittle.job.rig.Cli;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateBackendOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  /** Flink passes over a key that it does not know, so the files' Flink keys are checked here. */
  @ParameterizedTest
  @ValueSource(strings = {"local", "nightly", "streaming"})
  void eachConfigurationHasOnlyKeysThatMeanSomething(String name) throws IllegalAccessException {
    Settings settings = Settings.of(Keys.load(Cli.ROOT.resolve("conf/" + name + ".yaml").toFile()));
    Configuration flink = JobConfiguration.of(settings, "file:/out");
    assertThat(settings.follow()).isEqualTo(name.equals("streaming"));

    List<String> known = new ArrayList<>();
    for (Class<?> options :
        List.of(
            CheckpointingOptions.class,
            CoreOptions.class,
            ExecutionOptions.class,
            PipelineOptions.class,
            RestartStrategyOptions.class,
            StateBackendOptions.class)) {
      for (Field field : options.getFields()) {
        if (field.get(null) instanceof ConfigOption<?> option
            && flink.getOptional(option).isPresent()) {
          known.add(option.key());
        }
      }
    }
    assertThat(known).containsAll(flink.keySet());
  }

  @Test
  void quantitiesTakeTheirUnits() {
    Settings settings =
        Settings.of(
            Map.of(
                "whittle.min-angle",
                "90 DEG, 3sr",
                "whittle.time-limit",
                "1.5h",
                "whittle.memory",
                "2g"));
    assertThat(settings.minAngles().plane()).isEqualTo(Math.PI / 2);
    assertThat(settings.minAngles().solid()).isEqualTo(3);
    assertThat(settings.get(SolvingOptions.TIME_LIMIT)).isEqualTo(Duration.ofMinutes(90));
    assertThat(settings.get(SolvingOptions.MEMORY)).isEqualTo(2L << 30);
  }

  @Test
  void secretsAreMaskedAndKeptFromFlink() {
    Settings settings =
        Settings.of(
            Map.of(
                "whittle.kafka.properties.anything", "hunter2",
                "s3.access-key", "hunter2",
                "execution.checkpointing.dir", "s3://me:hunter2@bucket/dir"));
    assertThat(settings.toString()).contains("s3://bucket/dir").doesNotContain("hunter2");
    assertThat(Keys.withoutPasswords("hdfs://node:8020/a@b")).isEqualTo("hdfs://node:8020/a@b");
    assertThat(JobConfiguration.of(settings, "file:/out").keySet()).noneMatch(Keys::isOurs);
  }
}
