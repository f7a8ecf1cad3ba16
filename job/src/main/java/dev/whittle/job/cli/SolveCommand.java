package dev.whittle.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.connectors.shape.GeoJson;
import dev.whittle.core.Budget;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.problem.Outcomes;
import dev.whittle.job.problem.Problems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code whittle solve}. */
@Command(
    name = "solve",
    description =
        "Solves files one by one, with no Flink. Results go to standard output and rejections to"
            + " standard error.",
    footer = {
      "  whittle solve scan.ply --problem curve",
      "  whittle solve tile.laz --class 6 --group-by cluster:2 --problem polygon --min-angle 80deg",
      "  whittle solve tile.laz --group-by field:treeID --problem polygon --output geojson",
      "  whittle solve roads.gr --problem cycle --objective minmax"
    })
@SuppressWarnings("NullAway.Init")
final class SolveCommand extends ConfiguredCommand {
  private static final String OTHER_CRS =
      ": its CRS differs from that of the shapes before it, and a GeoJSON collection has only one";

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file, a folder, a glob, or - for standard input, with --format.")
  private List<String> inputs;

  @Option(
      names = "--output",
      paramLabel = "FORMAT",
      description = "jsonl (the default): a line for each result. geojson: one FeatureCollection.")
  private String output = "jsonl";

  private @Nullable GeoJson features;
  private Settings settings;
  private int status = Exit.DONE;

  SolveCommand() {
    super(Scope.SOLVING);
  }

  @Override
  public Integer call() throws IOException {
    settings = settings();
    if (!List.of("jsonl", "geojson").contains(output)) {
      throw new UsageException("--output takes jsonl or geojson");
    }
    features = output.equals("geojson") ? new GeoJson(out()) : null;
    if (InputFiles.readAll(inputs, settings.read(), this::take) == 0) {
      err().println("whittle: there is no file of a known format in the input");
    }
    if (features != null) {
      features.finish();
    }
    checkOutput();
    return status;
  }

  private void take(Item item) {
    if (item instanceof Instance instance) {
      Problems.wanted(instance, settings.problems()).forEach(name -> print(solve(instance, name)));
    } else if (item instanceof Rejection bad) {
      print(new Rejected(bad.id(), null, bad.source(), bad.reason(), null));
      status = bad.temporary() ? Exit.FAILED : status;
    }
  }

  private Outcome solve(Instance instance, String problem) {
    int threads =
        settings
            .find(SolvingOptions.PARALLELISM)
            .orElse(Runtime.getRuntime().availableProcessors());
    Budget budget = Budget.unlimited().withTimeLimit(settings.get(SolvingOptions.TIME_LIMIT));
    budget = settings.find(SolvingOptions.MEMORY).map(budget::withMemoryLimit).orElse(budget);
    try {
      long start = System.nanoTime();
      Answer answer =
          Problems.require(problem, instance)
              .solve(instance, settings, budget.withThreads(() -> threads));
      return Outcomes.result(instance, problem, answer, System.nanoTime() - start, null);
    } catch (RuntimeException | Error e) {
      String reason = instance.source() + ": " + Outcomes.reason(e);
      return new Rejected(instance.id(), problem, instance.source(), reason, null);
    }
  }

  private void print(Outcome outcome) {
    try {
      if (!(outcome instanceof Result result)) {
        err().println(new String(OutcomeWriter.toJson(outcome), UTF_8));
        status = status == Exit.DONE ? Exit.REJECTED : status;
      } else if (features == null) {
        out().println(new String(OutcomeWriter.toJson(result), UTF_8));
      } else if (features.takes(result)) {
        features.add(result);
      } else {
        String source = result.origin().source();
        print(new Rejected(result.id(), result.problem(), source, source + OTHER_CRS, null));
      }
      checkOutput();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void checkOutput() throws IOException {
    if (out().checkError()) {
      throw new IOException("standard output cannot be written to");
    }
  }
}
