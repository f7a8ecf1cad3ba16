package dev.whittle.bench;

import dev.whittle.core.Points;
import dev.whittle.core.Solution;
import dev.whittle.core.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One line of the table: a measurement, what it is compared with, and its target. */
final class Row {
  private static final String COLUMNS = "%-62s %8s %8s %8s %6s  %-12s %-6s %s";
  static final String HEADER =
      String.format(COLUMNS, "row", "seconds", "heap MiB", "against", "ratio", "target", "", "");

  private static final double REPEAT_SECONDS = 3;
  private static final int MAX_REPEATS = 7;
  private static final double TOLERANCE = 1e-6;

  private final String name;
  private final Options options;
  private final List<String> notes = new ArrayList<>();
  private @Nullable Object result;
  private double seconds = Double.NaN;
  private double heap = Double.NaN;
  private double against = Double.NaN;
  private double ratio = Double.NaN;
  private String target = "";
  private String verdict = "";

  Row(String name, Options options) {
    this.name = name;
    this.options = options;
  }

  /**
   * Times some work, in seconds. Short work is repeated for a few seconds, which warms it up, and
   * its fastest run counts. If the work returns a {@link Solution}, the row shows it.
   */
  double time(Callable<?> work) throws Exception {
    double fastest = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int run = 0; run < MAX_REPEATS && total < REPEAT_SECONDS; run++) {
      total += timeOnce(work);
      fastest = Math.min(fastest, seconds);
    }
    seconds = fastest;
    return seconds;
  }

  /** Times one run. The peak heap includes the input, and garbage not yet collected. */
  double timeOnce(Callable<?> work) throws Exception {
    result = null;
    System.gc();
    try (HeapWatch watch = new HeapWatch()) {
      long start = now();
      result = work.call();
      seconds = (now() - start) / 1e9;
      heap = watch.peak() / (double) (1 << 20);
    }
    return seconds;
  }

  double seconds() {
    return seconds;
  }

  /** Takes a time that was measured elsewhere, such as in another process. */
  void took(double measured) {
    seconds = measured;
    heap = Double.NaN;
  }

  /** Runs the peer for a hull problem, if there is one; it must agree, and be that much slower. */
  void hullPeer(String problem, Points points, double factor)
      throws IOException, InterruptedException {
    peer(options.hullRef, problem, points, factor);
  }

  /** Runs the peer for curves, if there is one; it must agree, and be that much slower. */
  void curvePeer(Points points, double factor) throws IOException, InterruptedException {
    peer(options.curveRef, "peel", points, factor);
  }

  /** The same for curves of segments up to a length. */
  void shortPeer(Points points, double maxEdge, double factor)
      throws IOException, InterruptedException {
    peer(options.shortRef, "best", points, factor, Double.toString(maxEdge));
  }

  private void peer(
      @Nullable Path program, String mode, Points points, double factor, String... more)
      throws IOException, InterruptedException {
    if (program != null) {
      Peer.Answer answer = Peer.run(program, mode, points, more);
      fasterThan(answer.seconds(), factor);
      expect(answer.value());
    }
  }

  /** The target: at least that many times as fast as something else. */
  void fasterThan(double otherSeconds, double factor) {
    against = otherSeconds;
    ratio = otherSeconds / seconds;
    judge(">= " + number(factor) + "x", ratio >= factor);
  }

  /** The target: at most that many times as long as a smaller input took; infinity for none. */
  void grewFrom(double smallerSeconds, double limit) {
    against = smallerSeconds;
    ratio = seconds / smallerSeconds;
    if (Double.isFinite(limit)) {
      judge("<= " + number(limit) + "x", ratio <= limit);
    }
  }

  /** The target: at most that many seconds. */
  void within(double limit) {
    judge("<= " + number(limit) + " s", seconds <= limit);
  }

  /** Any other target. A row is met if all its targets are. */
  void judge(String wanted, boolean met) {
    target = target.isEmpty() ? wanted : target + ", " + wanted;
    if (passed()) {
      verdict = met ? "met" : "MISSED";
    }
  }

  /** Fails the row unless the timed work returned an optimal solution of this value. */
  void expect(double value) {
    if (!(result instanceof Solution<?> solution
        && solution.status() == Status.OPTIMAL
        && Math.abs(solution.value() - value) <= TOLERANCE)) {
      fail("expected " + value);
    }
  }

  void note(String text) {
    notes.add(text);
  }

  void fail(String why) {
    verdict = "FAILED";
    note(why);
  }

  boolean passed() {
    return verdict.isEmpty() || verdict.equals("met");
  }

  @Override
  public String toString() {
    List<String> remarks = new ArrayList<>(notes);
    if (result instanceof Solution<?> solution) {
      remarks.add(0, solution.toString());
    }
    return String.format(
            COLUMNS,
            name,
            cell("%.3f", seconds),
            cell("%.0f", heap),
            cell("%.3f", against),
            cell("%.2f", ratio),
            target,
            verdict,
            String.join("; ", remarks))
        .stripTrailing();
  }

  private long now() {
    return options.cpu
        ? ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
        : System.nanoTime();
  }

  private static String cell(String format, double value) {
    return Double.isNaN(value) ? "" : String.format(Locale.ROOT, format, value);
  }

  private static String number(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "");
  }
}
