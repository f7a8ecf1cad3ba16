package dev.whittle.job.run;

import dev.whittle.connectors.result.Head;
import dev.whittle.core.Status;
import dev.whittle.job.options.RunningOptions;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.options.StoredSpelling;
import dev.whittle.job.wire.Fingerprints;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One run of the job, and what it counts as already solved.
 *
 * @param name when it began, such as {@code 20260131T020000.000Z}
 * @param since its own name, or that of the first of the unfinished runs that it carries on
 * @param jobId the id of its Flink job
 * @param embedded whether the whole job is in the process that started it
 */
public record Run(String name, String since, String jobId, Settings settings, boolean embedded)
    implements Serializable {
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'").withZone(ZoneOffset.UTC);

  /** A name for a run that begins now. It sorts after the last run's, whatever the clock says. */
  public static String nameAfter(Optional<String> last) {
    String now = NAME.format(Instant.now());
    return last.filter(name -> name.compareTo(now) >= 0)
        .map(name -> NAME.format(NAME.parse(name, Instant::from).plus(Duration.ofMillis(1))))
        .orElse(now);
  }

  /** The release of Whittle, as its jar states it. */
  public static String release() {
    return Objects.requireNonNullElse(
        Run.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** The name under which all the files are one cloud, if they are. */
  public Optional<String> merge() {
    return Optional.ofNullable(settings.keys().get("whittle.merge")).map(String::strip);
  }

  /** Whether the run starts at the beginning of its input and goes on to an end. */
  public boolean readsAll() {
    return !settings.follow() && !settings.resumes();
  }

  /** A digest of every setting that bears on which outcomes an input has. */
  public String digest() {
    List<String> problems =
        Stream.concat(StoredSpelling.FIRST_PROBLEMS.stream(), settings.problems().stream())
            .distinct()
            .map(problem -> fingerprint("", problem, true))
            .toList();
    return Fingerprints.of(
        StoredSpelling.ofInput(settings),
        StoredSpelling.list(settings.problems()),
        StoredSpelling.list(problems));
  }

  /**
   * The fingerprint of an outcome. More time cannot better a proved answer, so the time limit
   * counts only for a feasible one.
   */
  public String fingerprint(String content, String problem, boolean feasible) {
    return Fingerprints.of(
        content,
        problem,
        StoredSpelling.ofProblem(settings, problem),
        StoredSpelling.of(settings.shapes()),
        feasible ? settings.get(SolvingOptions.TIME_LIMIT).toString() : "");
  }

  /** Whether a target that holds this outcome need not have that content solved for the problem. */
  public boolean isSettledBy(Head held, String content, String problem) {
    return problem.equals(held.problem())
        && stands(held)
        && !held.isRejection()
        && held.stamp()
            .fingerprint()
            .equals(fingerprint(content, problem, held.status() == Status.FEASIBLE));
  }

  /** Whether a target that holds the one outcome must not be given the other. */
  public boolean repeats(Head held, Head fresh) {
    return Objects.equals(held.problem(), fresh.problem())
        && held.isRejection() == fresh.isRejection()
        && held.stamp().fingerprint().equals(fresh.stamp().fingerprint())
        && stands(held);
  }

  /** A rejection's cause may have passed, so each run tries again. */
  private boolean stands(Head held) {
    String run = held.stamp().run();
    return held.isRejection()
        ? run.equals(name)
        : !settings.get(RunningOptions.FORCE) || run.compareTo(since) >= 0;
  }
}
