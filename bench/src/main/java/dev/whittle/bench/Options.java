package dev.whittle.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line of {@code bench/run}. */
@Command(
    name = "bench/run",
    sortOptions = false,
    description = "Prints time, peak heap and ratio for each row. Exits with 1 if a row fails.")
final class Options {
  @Parameters(paramLabel = "SUITE", description = "The suites to run; all by default.")
  List<String> suites = List.of();

  @Option(
      names = "--scans",
      paramLabel = "DIR",
      split = ",",
      description = "Folders of public scans. Without them, generated clouds stand in.")
  List<Path> scans = List.of();

  @Option(names = "--curve-ref", paramLabel = "EXE", description = "The peer for curves.")
  @Nullable Path curveRef;

  @Option(
      names = "--short-ref",
      paramLabel = "EXE",
      description = "The peer for curves of short segments.")
  @Nullable Path shortRef;

  @Option(names = "--hull-ref", paramLabel = "EXE", description = "The peer for hulls.")
  @Nullable Path hullRef;

  @Option(names = "--rows", paramLabel = "REGEX", description = "Only rows whose name holds this.")
  Pattern rows = Pattern.compile("");

  @Option(names = "--scale", paramLabel = "FACTOR", description = "Scales generated inputs.")
  double scale = 1;

  @Option(names = "--cpu", description = "Times the calling thread's CPU, for a busy machine.")
  boolean cpu;

  @Option(names = "--help", usageHelp = true, description = "Shows this help.")
  boolean help;
}
