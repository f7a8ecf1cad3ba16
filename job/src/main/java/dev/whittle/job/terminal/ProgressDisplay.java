package dev.whittle.job.terminal;

import dev.whittle.job.terminal.Terminal.Ink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Shows a run's progress: in a terminal as one line that is drawn again, and in a pipe as plain
 * lines that come ever more seldom. Any thread may call it.
 */
public final class ProgressDisplay implements AutoCloseable {
  private static final Duration FIRST_LINE = Duration.ofSeconds(5);
  private static final Duration LONGEST_SILENCE = Duration.ofMinutes(1);
  private static final Duration BEFORE_A_GUESS = Duration.ofSeconds(2);
  private static final int LONGEST_BAR = 28;
  private static final int SHORTEST_BAR = 6;

  private static final String ERASE = "\r\033[K";
  // A line that wrapped, in a window made narrower, could not be erased.
  private static final String NO_WRAP = "\033[?7l";
  private static final String WRAP = "\033[?7h";

  private final Terminal terminal;
  private Duration nextLine = FIRST_LINE;
  private @Nullable Progress firstWork;
  private boolean closed;

  /** Shows nothing until the first call of {@link #show}. */
  public ProgressDisplay(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Call this a few times a second. */
  public synchronized void show(Progress now) {
    if (closed) {
      return;
    }
    if (firstWork == null && now.tasks() > 0) {
      firstWork = now;
    }
    if (terminal.live()) {
      terminal.out().print(ERASE + NO_WRAP + liveLine(now) + WRAP);
    } else if (now.elapsed().compareTo(nextLine) >= 0) {
      terminal.out().println(plainLine(now));
      Duration pause = now.elapsed().compareTo(LONGEST_SILENCE) < 0 ? nextLine : LONGEST_SILENCE;
      nextLine = now.elapsed().plus(pause);
    }
    terminal.out().flush();
  }

  /** Prints a line of its own above the bar. Control codes in it are spelled out. */
  public synchronized void say(String message) {
    terminal.out().println((terminal.live() ? ERASE : "") + Text.safe(message));
    terminal.out().flush();
  }

  /** Erases the bar for good. */
  @Override
  public synchronized void close() {
    if (terminal.live() && !closed) {
      terminal.out().print(ERASE);
      terminal.out().flush();
    }
    closed = true;
  }

  private String plainLine(Progress now) {
    List<String> parts = new ArrayList<>();
    now.share().ifPresent(share -> parts.add(percent(share)));
    parts.add(read(now));
    counts(now).forEach(part -> parts.add(part.text()));
    String left = timeLeft(now);
    if (left != null) {
      parts.add("about " + left);
    }
    return "[" + Text.clock(now.elapsed()) + "] " + String.join(", ", parts);
  }

  /** The parts come in order of importance, and those that do not fit are dropped from the end. */
  private String liveLine(Progress now) {
    OptionalDouble share = now.share();
    List<StyledText> parts = new ArrayList<>();
    share.ifPresent(done -> parts.add(new StyledText(percent(done), Ink.BOLD)));
    String left = timeLeft(now);
    parts.add(
        new StyledText(Text.clock(now.elapsed()) + (left == null ? "" : ", " + left), Ink.PLAIN));
    parts.addAll(counts(now));
    parts.add(new StyledText(read(now), Ink.FAINT));

    int bar =
        share.isEmpty()
            ? 0
            : Math.max(SHORTEST_BAR, Math.min(LONGEST_BAR, (terminal.width() - 50) / 3));
    StringBuilder line = new StringBuilder(bar(share.orElse(0), bar));
    int used = bar;
    for (StyledText part : parts) {
      String gap = used == 0 ? "" : "  ";
      used += gap.length() + part.text().length();
      if (used < terminal.width()) {
        line.append(gap).append(terminal.paint(part.ink(), part.text()));
      }
    }
    return line.toString();
  }

  private String bar(double share, int width) {
    int full = (int) (share * width);
    return terminal.paint(Ink.CYAN, (terminal.unicode() ? "━" : "#").repeat(full))
        + terminal.paint(Ink.FAINT, (terminal.unicode() ? "─" : "-").repeat(width - full));
  }

  /** Judged by the pace since the first task, because the start of a cluster says nothing. */
  private @Nullable String timeLeft(Progress now) {
    if (firstWork == null || now.share().isEmpty()) {
      return null;
    }
    double share = now.share().getAsDouble();
    double gained = share - firstWork.share().orElse(0);
    Duration spent = now.elapsed().minus(firstWork.elapsed());
    if (gained <= 0 || share >= 1 || spent.compareTo(BEFORE_A_GUESS) < 0) {
      return null;
    }
    double seconds = spent.toMillis() / 1e3 * (1 - share) / gained;
    if (seconds < 55) {
      return 5 * (long) Math.ceil(seconds / 5) + " s left";
    }
    return seconds < 5400
        ? Math.round(seconds / 60) + " min left"
        : Text.count(Math.round(seconds / 3600)) + " h left";
  }

  // A run that is still shown has not ended.
  private static String percent(double share) {
    return Math.min(99, (int) (100 * share)) + "%";
  }

  private static String read(Progress now) {
    return now.files() < 0
        ? Text.plural(now.instances(), "instance")
        : Text.count(now.filesRead()) + "/" + Text.plural(now.files(), "file");
  }

  /** The count of optimal results, and each other count that is not 0. */
  static List<StyledText> counts(Progress now) {
    String[] names = {"optimal", "rejected", "feasible", "none", "unchanged"};
    long[] counts = {now.optimal(), now.rejected(), now.feasible(), now.none(), now.unchanged()};
    List<StyledText> parts = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      if (i == 0 || counts[i] > 0) {
        parts.add(new StyledText(Text.count(counts[i]) + " " + names[i], Ink.of(names[i])));
      }
    }
    return parts;
  }
}
