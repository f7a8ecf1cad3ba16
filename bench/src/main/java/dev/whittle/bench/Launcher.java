package dev.whittle.bench;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.result.Result;
import dev.whittle.core.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.util.FileUtils;

/** Starts {@code bin/whittle} as users do, with a heap of a given size. */
final class Launcher {
  private Launcher() {}

  /** The process's seconds, and the sum of those of its results. */
  record Ran(double wall, double solving) {}

  /** Runs into a new folder, which must then hold that many optimal results. */
  static Ran runJob(String heap, Path input, int results, String... options) throws Exception {
    Path out = Files.createTempDirectory("whittle-bench");
    List<String> command =
        new ArrayList<>(List.of("run", input.toString(), "--out", out.toString()));
    command.addAll(List.of(options));
    double wall = whittle(heap, command);
    List<Double> seconds = new ArrayList<>();
    new OutputFolder(Storage.resolve(out.toString()))
        .forEachCurrent(
            outcome -> {
              if (outcome instanceof Result result && result.status() == Status.OPTIMAL) {
                seconds.add(result.seconds());
              }
            });
    FileUtils.deleteDirectory(out.toFile());
    if (seconds.size() != results) {
      throw new IOException(seconds.size() + " optimal results, not " + results);
    }
    return new Ran(wall, seconds.stream().mapToDouble(Double::doubleValue).sum());
  }

  /** Runs a command that must succeed, and returns its seconds. */
  static double whittle(String heap, List<String> arguments) throws Exception {
    Path output = Files.createTempFile("whittle-bench", ".log");
    output.toFile().deleteOnExit();
    ProcessBuilder builder = new ProcessBuilder(Bench.root().resolve("bin/whittle").toString());
    builder.command().addAll(arguments);
    builder.environment().put("JAVA_OPTS", "-Xmx" + heap);
    builder.redirectErrorStream(true).redirectOutput(output.toFile());
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException(Files.readString(output));
    }
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
