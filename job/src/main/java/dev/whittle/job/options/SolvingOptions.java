package dev.whittle.job.options;

import dev.whittle.core.graph.Objective;
import dev.whittle.job.options.Option.Bearing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The options that say what is solved, and with what means. */
public final class SolvingOptions {
  static final List<Option<?>> ALL = new ArrayList<>();

  /** Why rings cannot be solved without their two options. */
  public static final String RINGS_NEED = "rings needs --max-edge, and --min-angle in deg or rad";

  public static final Option<List<String>> PROBLEM =
      new Option<>(
          ALL,
          "problem",
          ValueType.of("A,B", "a problem", SolvingOptions::problem)
              .withChoices(ProblemName.words())
              .list(),
          Bearing.NONE,
          "What to find: "
              + String.join(", ", ProblemName.words())
              + ". Default: polygon,polyhedron,curve for points (polygon alone in 2d), and"
              + " cycle,degeneracy for graphs.");

  public static final Option<MinAngles> MIN_ANGLE =
      new Option<>(
          ALL,
          "min-angle",
          MinAngles.TYPE,
          Bearing.on(ProblemName.POLYGON, ProblemName.POLYHEDRON, ProblemName.RINGS),
          "The largest polygon (150deg, 2.6rad) or polyhedron (3sr) with no sharper corner. For"
              + " both: 150deg,3sr. For rings, the sharpest corner that a ring may have.");

  public static final Option<Double> MAX_EDGE =
      new Option<>(
          ALL,
          "max-edge",
          ValueType.of(
              "LENGTH",
              "a length above 0",
              text -> ValueType.require(ValueType.finite(text), ValueType.finite(text) > 0)),
          Bearing.on(
              ProblemName.CURVE,
              ProblemName.CURVE_WALK,
              ProblemName.CURVE_SIMPLE,
              ProblemName.RINGS),
          "For curves and rings: the longest segment. Hulls do not heed it.");

  public static final Option<Double> MIN_WEIGHT =
      new Option<>(
          ALL,
          "min-weight",
          ValueType.number("WEIGHT"),
          Bearing.on(ProblemName.CYCLE),
          "A cycle with no lighter edge.");

  public static final Option<Integer> MIN_DEGREE =
      new Option<>(
          ALL,
          "min-degree",
          ValueType.whole("K", 0),
          Bearing.on(ProblemName.DEGENERACY),
          "The largest subgraph with no smaller degree.");

  public static final Option<Objective> OBJECTIVE =
      new Option<>(
              ALL,
              "objective",
              ValueType.choice("WHICH", "objective", Objective.class),
              Bearing.on(ProblemName.CYCLE),
              "For cycles: maxmin, or minmax, the heaviest edge as light as possible.")
          .byDefault("maxmin");

  public static final Option<Boolean> LAYERS =
      new Option<>(
          ALL,
          "layers",
          ValueType.SWITCH,
          Bearing.on(ProblemName.POLYGON, ProblemName.POLYHEDRON, ProblemName.DEGENERACY),
          "Add the chain of nested cores, and each element's depth in it.");

  public static final Option<Boolean> NO_PRUNE =
      new Option<>(
          ALL,
          "no-prune",
          ValueType.SWITCH,
          Bearing.on(ProblemName.CURVE, ProblemName.CURVE_WALK, ProblemName.CURVE_SIMPLE),
          "For curves: build every edge of G(S), as the paper does.");

  public static final Option<Duration> TIME_LIMIT =
      new Option<>(
              ALL,
              "time-limit",
              ValueType.TIME.orNone(Duration.ofDays(36_500)),
              Bearing.EVERY_PROBLEM,
              "Working time for each instance and problem, such as 90s, or none.")
          .byDefault("10m");

  public static final Option<Long> MEMORY =
      new Option<>(
          ALL,
          "memory",
          ValueType.BYTES,
          Bearing.NONE,
          "Heap that the solves of one JVM share, such as 6g. Default: a share of the heap.");

  public static final Option<Integer> PARALLELISM =
      new Option<>(
              ALL,
              "parallelism",
              ValueType.whole("N", 1),
              Bearing.NONE,
              "How many slots or threads to use. Default: all there are.")
          .underFlinkKey("parallelism.default");

  private SolvingOptions() {}

  /** Refuses options that the named problems would pass over in silence. */
  static void requireUse(Settings given) {
    List<String> problems = given.problems();
    boolean rings = problems.contains("rings");
    if (rings && (given.minAngles().plane() == null || given.find(MAX_EDGE).isEmpty())) {
      throw new UsageException(RINGS_NEED);
    }
    if (!problems.isEmpty()
        && given.minAngles().plane() != null
        && !problems.contains("polygon")
        && !rings) {
      throw new UsageException(
          "--min-angle in deg or rad is for polygon and rings, which --problem leaves out. A polyhedron"
              + " takes sr, and curves take no threshold.");
    }
    if (!problems.isEmpty()
        && given.minAngles().solid() != null
        && !problems.contains("polyhedron")) {
      throw new UsageException(
          "--min-angle in sr is for polyhedron, which --problem leaves out. A polygon takes deg or"
              + " rad, and curves take no threshold.");
    }
  }

  private static String problem(String word) {
    return ProblemName.of(word)
        .orElseThrow(
            () -> new UsageException(Spelling.unknown("problem", word, ProblemName.words())))
        .word();
  }
}
