package dev.whittle.bench;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.read.Items;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;

/** What a suite is given: it runs the rows that were asked for, and prints each as it ends. */
final class Bench {
  /** Makes a row's input, times it, and states its target. */
  interface Body {
    void run(Row row) throws Exception;
  }

  private final Options options;
  private boolean started;
  private boolean passed = true;

  Bench(Options options) {
    this.options = options;
  }

  /** The project's top folder. */
  static Path root() {
    return Path.of(System.getProperty("whittle.root"));
  }

  /** Runs a row, unless {@code --rows} leaves it out. A row that throws fails alone. */
  void row(String name, Body body) {
    if (!options.rows.matcher(name).find()) {
      return;
    }
    if (!started) {
      System.out.println(Row.HEADER);
      started = true;
    }
    Row row = new Row(name, options);
    try {
      body.run(row);
    } catch (Exception | OutOfMemoryError | StackOverflowError e) {
      row.fail(e.toString());
    }
    System.out.println(row);
    passed &= row.passed();
  }

  /**
   * A row that times some work at one size and at ten times that size.
   *
   * @param limit the largest ratio allowed, or infinity for none
   * @param work makes the input of a size, and returns the work to time
   */
  void growth(String name, int size, double limit, IntFunction<Callable<?>> work) {
    int small = size(size);
    row(
        "growth: " + name + ", " + small + " to " + 10L * small,
        row -> {
          double before = row.time(work.apply(small));
          row.time(work.apply(10 * small));
          row.grewFrom(before, limit);
        });
  }

  /** The size of a generated input, after {@code --scale}. */
  int size(int nominal) {
    return (int) Math.max(4, Math.round(nominal * options.scale));
  }

  /** A public scan, if {@code --scans} holds it. */
  Optional<Path> scan(String file) {
    return options.scans.stream().map(dir -> dir.resolve(file)).filter(Files::exists).findFirst();
  }

  /** The points of a public scan, or else a generated cloud, which the row then mentions. */
  Points scanOr(String file, Clouds standIn, int size, Row row) throws IOException {
    Optional<Path> scan = scan(file);
    if (scan.isEmpty()) {
      row.note("stand-in: " + size(size) + " points of " + standIn);
      return standIn.of(size(size));
    }
    var path = new org.apache.flink.core.fs.Path(scan.get().toUri());
    try (Items items = Items.read(path, file, ReadOptions.DEFAULT, Budget.unlimited())) {
      Item item = items.next();
      if (item instanceof Cloud cloud) {
        return cloud.points();
      }
      throw new IOException("no cloud: " + item);
    }
  }

  boolean passed() {
    return passed;
  }
}
