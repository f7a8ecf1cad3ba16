package dev.whittle.job.options;

import dev.whittle.connectors.shape.ShapeFormat;
import dev.whittle.job.options.Option.Bearing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The options that only {@code run} takes. */
public final class RunningOptions {
  static final List<Option<?>> ALL = new ArrayList<>();

  public static final Option<List<ShapeFormat>> SHAPES =
      new Option<>(
              ALL,
              "shapes",
              ValueType.choice("A,B", "format", ShapeFormat.class).list().orNone(List.of()),
              Bearing.EVERY_PROBLEM,
              "Which shape files to write: geojson, wkt, ply, obj, or none.")
          .byDefault("geojson,ply");

  public static final Option<Boolean> FORCE =
      new Option<>(
          ALL,
          "force",
          ValueType.SWITCH,
          Bearing.NONE,
          "Solve again what the target already holds.");

  public static final Option<Boolean> FOLLOW =
      new Option<>(
          ALL,
          "follow",
          ValueType.SWITCH,
          Bearing.NONE,
          "Keep reading new files and messages, until stopped.");

  public static final Option<String> FROM_SAVEPOINT =
      new Option<>(
              ALL,
              "from-savepoint",
              ValueType.text("PATH"),
              Bearing.NONE,
              "Go on from a savepoint, at any parallelism.")
          .underFlinkKey("execution.state-recovery.path");

  public static final Option<Duration> POLL_INTERVAL =
      new Option<>(
              ALL,
              "poll-interval",
              ValueType.TIME,
              Bearing.NONE,
              "How often --follow looks for files.")
          .byDefault("2s");

  public static final Option<Duration> COMMIT_INTERVAL =
      new Option<>(
              ALL,
              "commit-interval",
              ValueType.TIME,
              Bearing.NONE,
              "How often results appear in a folder.")
          .byDefault("2s");

  public static final Option<Long> BACKLOG =
      new Option<>(
          ALL,
          "backlog",
          ValueType.BYTES,
          Bearing.NONE,
          "How much input may wait in one JVM before reading pauses. Default: a tenth of the heap.");

  public static final Option<Duration> PART_EXPIRY =
      new Option<>(
              ALL,
              "part-expiry",
              ValueType.TIME,
              Bearing.NONE,
              "How long an instance in a topic waits for its next part.")
          .byDefault("1h");

  public static final Option<Long> PART_MEMORY =
      new Option<>(
          ALL,
          "part-memory",
          ValueType.BYTES,
          Bearing.NONE,
          "How much of the heap such parts may take in one JVM. Default: a quarter.");

  public static final Option<Duration> RETENTION =
      new Option<>(
          ALL,
          "retention",
          ValueType.TIME,
          Bearing.NONE,
          "How long the topics that --out creates keep their messages. Default: for ever.");

  private RunningOptions() {}
}
