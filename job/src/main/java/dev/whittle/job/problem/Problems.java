package dev.whittle.job.problem;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.core.curve.CurveKind;
import dev.whittle.job.options.ProblemName;
import dev.whittle.job.options.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Every problem, and which of them an instance gets. */
public final class Problems {
  private Problems() {}

  private static Optional<Problem> named(String word) {
    return ProblemName.of(word).map(Problems::of);
  }

  private static Problem of(ProblemName name) {
    return switch (name) {
      case POLYGON -> new HullProblem(2);
      case POLYHEDRON -> new HullProblem(3);
      case CURVE -> new CurveProblem(CurveKind.REGULAR);
      case CURVE_WALK -> new CurveProblem(CurveKind.WALK);
      case CURVE_SIMPLE -> new CurveProblem(CurveKind.SIMPLE);
      case RINGS -> new RingsProblem();
      case CYCLE -> new CycleProblem();
      case DEGENERACY -> new DegeneracyProblem();
    };
  }

  /**
   * The names of the problems to solve for an instance: its own, or else those of the run that suit
   * it, or else the defaults. If none of the run's suits it they are all returned, to be rejected.
   */
  public static List<String> wanted(Instance instance, List<String> ofRun) {
    if (!instance.problems().isEmpty()) {
      return instance.problems().stream().distinct().toList();
    }
    if (ofRun.isEmpty()) {
      return Stream.of(ProblemName.values())
          .filter(name -> of(name).isDefaultFor(instance))
          .map(ProblemName::word)
          .toList();
    }
    List<String> suited =
        ofRun.stream()
            .filter(name -> named(name).filter(p -> suits(p, instance)).isPresent())
            .toList();
    return suited.isEmpty() ? ofRun : suited;
  }

  /**
   * The problem of that name, for that instance.
   *
   * @throws BadInputException if there is none, or it is about the other kind of instance
   */
  public static Problem require(String name, Instance instance) {
    Problem problem =
        named(name)
            .orElseThrow(
                () ->
                    new BadInputException(Spelling.unknown("problem", name, ProblemName.words())));
    if (!suits(problem, instance)) {
      throw new BadInputException(
          instance instanceof Cloud
              ? name + " needs a graph, and this is a cloud of points"
              : name + " needs points, and this is a graph");
    }
    return problem;
  }

  /** The problem of a task that was divided. */
  public static StagedProblem staged(String name) {
    return (StagedProblem) named(name).orElseThrow();
  }

  /** Whether a run that names these problems, or none, has one whose solve can be divided. */
  public static boolean anyStaged(List<String> ofRun) {
    return ofRun.isEmpty()
        || ofRun.stream()
            .flatMap(name -> named(name).stream())
            .anyMatch(StagedProblem.class::isInstance);
  }

  private static boolean suits(Problem problem, Instance instance) {
    return problem.takes().isInstance(instance);
  }
}
