package dev.whittle.job.options;

import dev.whittle.connectors.read.Formats;
import dev.whittle.connectors.select.Columns;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.connectors.shape.ShapeFormat;
import dev.whittle.core.graph.Graph;
import dev.whittle.core.graph.Objective;
import dev.whittle.job.problem.Goal;
import dev.whittle.job.problem.Problems;
import dev.whittle.job.problem.Spelling;
import java.io.File;
import java.io.Serializable;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration file and the command line come to, checked.
 *
 * @param keys all that was set, as typed; it may hold secrets
 * @param problems those that were named; empty for the defaults
 * @param memory null for a share of the heap of whichever JVM solves
 * @param backlog likewise
 * @param partMemory likewise
 */
public record Settings(
    Map<String, String> keys,
    ReadOptions read,
    List<String> problems,
    Goal goal,
    Duration timeLimit,
    @Nullable Long memory,
    @Nullable Integer parallelism,
    Set<ShapeFormat> shapes,
    boolean force,
    boolean follow,
    Duration pollInterval,
    Duration commitInterval,
    @Nullable Long backlog,
    Duration partExpiry,
    @Nullable Long partMemory)
    implements Serializable {
  private static final Duration NO_LIMIT = Duration.ofDays(36_500);

  /**
   * Parses every option's key.
   *
   * @throws UsageException if a key of ours is unknown or has a bad value
   */
  public static Settings of(Map<String, String> keys) {
    Keys.requireKnown(keys.keySet());
    Values values = new Values(keys);
    boolean unlimited = values.text(Option.TIME_LIMIT).filter("none"::equalsIgnoreCase).isPresent();
    Settings settings =
        new Settings(
            new TreeMap<>(keys),
            readOptions(values),
            problems(values),
            goal(values),
            unlimited ? NO_LIMIT : values.time(Option.TIME_LIMIT).orElse(Duration.ofMinutes(10)),
            values.bytes(Option.MEMORY).orElse(null),
            values.whole(Option.PARALLELISM, 1).orElse(null),
            shapes(values),
            values.isOn(Option.FORCE),
            values.isOn(Option.FOLLOW),
            values.time(Option.POLL_INTERVAL).orElse(Duration.ofSeconds(2)),
            values.time(Option.COMMIT_INTERVAL).orElse(Duration.ofSeconds(2)),
            values.bytes(Option.BACKLOG).orElse(null),
            values.time(Option.PART_EXPIRY).orElse(Duration.ofHours(1)),
            values.bytes(Option.PART_MEMORY).orElse(null));
    settings.requireUseOfMinAngle();
    return settings;
  }

  /** Whether the run goes on from a savepoint. */
  public boolean resumes() {
    return keys.containsKey(Option.FROM_SAVEPOINT.key())
        || keys.containsKey("execution.savepoint.path");
  }

  /** All the keys, Whittle's too, for reading by {@code ConfigOption}. */
  public Configuration configuration() {
    return Configuration.fromMap(keys);
  }

  @Override
  public String toString() {
    return Keys.masked(keys).toString();
  }

  /** An angle in the wrong unit would otherwise be passed over in silence. */
  private void requireUseOfMinAngle() {
    if (!problems.isEmpty() && goal.minAngle() != null && !problems.contains("polygon")) {
      throw new UsageException(
          "--min-angle in deg or rad is for polygon, which --problem leaves out. A polyhedron"
              + " takes sr, and curves take no threshold.");
    }
    if (!problems.isEmpty() && goal.minSolidAngle() != null && !problems.contains("polyhedron")) {
      throw new UsageException(
          "--min-angle in sr is for polyhedron, which --problem leaves out. A polygon takes deg or"
              + " rad, and curves take no threshold.");
    }
  }

  private static ReadOptions readOptions(Values values) {
    try {
      Selection chosen = Selection.ALL;
      chosen = values.text(Option.CLASS).map(chosen::withClasses).orElse(chosen);
      chosen = values.text(Option.BOUNDS).map(chosen::withBounds).orElse(chosen);
      chosen = values.text(Option.MIN_RANGE).map(chosen::withMinRange).orElse(chosen);
      chosen = values.text(Option.VOXEL).map(chosen::withVoxel).orElse(chosen);
      chosen = values.text(Option.GROUP_BY).map(chosen::withGroupBy).orElse(chosen);
      values.text(Option.FORMAT).ifPresent(Formats::named);
      List<String> roots =
          values.list(Option.URI_ROOT).stream()
              .filter(root -> !root.isEmpty())
              .map(Keys::requireNoPassword)
              .map(root -> root.contains(":/") ? root : new File(root).getAbsolutePath())
              .toList();
      ReadOptions read = ReadOptions.DEFAULT.withSelection(chosen).withUriRoots(roots);
      read = values.text(Option.FORMAT).map(read::withFormat).orElse(read);
      read = values.text(Option.WEIGHT).map(read::withWeight).orElse(read);
      read = values.text(Option.COLUMNS).map(Columns::parse).map(read::withColumns).orElse(read);
      return values
          .text(Option.GRAPH)
          .map(kind -> Values.choice(Option.GRAPH, "kind", kind, Graph.Kind.class))
          .map(read::withGraph)
          .orElse(read);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  private static List<String> problems(Values values) {
    for (String name : values.list(Option.PROBLEM)) {
      if (Problems.named(name).isEmpty()) {
        throw new UsageException(
            "--problem: " + Spelling.unknown("problem", name, Problems.names()));
      }
    }
    return values.list(Option.PROBLEM);
  }

  private static Goal goal(Values values) {
    String objective = values.text(Option.OBJECTIVE).orElse("maxmin");
    return new Goal(
        values.angle(Option.MIN_ANGLE, false).orElse(null),
        values.angle(Option.MIN_ANGLE, true).orElse(null),
        values.number(Option.MIN_WEIGHT).orElse(null),
        values.whole(Option.MIN_DEGREE, 0).orElse(null),
        Values.choice(Option.OBJECTIVE, "objective", objective, Objective.class),
        values.isOn(Option.LAYERS),
        !values.isOn(Option.NO_PRUNE));
  }

  private static Set<ShapeFormat> shapes(Values values) {
    List<String> names = values.list(Option.SHAPES);
    if (names.isEmpty()) {
      return EnumSet.of(ShapeFormat.GEOJSON, ShapeFormat.PLY);
    }
    Set<ShapeFormat> shapes = EnumSet.noneOf(ShapeFormat.class);
    if (!names.equals(List.of("none"))) {
      names.forEach(
          name -> shapes.add(Values.choice(Option.SHAPES, "format", name, ShapeFormat.class)));
    }
    return shapes;
  }
}
