package dev.whittle.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.connectors.file.FileSet.Listing;
import dev.whittle.connectors.file.InputFile;
import dev.whittle.connectors.instance.Instance;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.OutcomeWriter;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Result.Answer;
import dev.whittle.core.Budget;
import dev.whittle.job.flow.source.InputFiles;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.SolvingOptions;
import dev.whittle.job.problem.Outcomes;
import dev.whittle.job.problem.Problems;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code whittle solve}. */
@Command(
    name = "solve",
    description =
        "Solves files one by one, with no Flink. Results go to standard output and rejections to"
            + " standard error, as JSON Lines.",
    footer = {
      "  whittle solve scan.ply --problem curve",
      "  whittle solve tile.laz --class 6 --group-by cluster:2 --problem polygon --min-angle 80deg",
      "  whittle solve roads.gr --problem cycle --objective minmax"
    })
@SuppressWarnings("NullAway.Init")
final class SolveCommand extends ConfiguredCommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file, a folder or a glob.")
  private List<String> inputs;

  private Settings settings;
  private int status = Exit.DONE;

  SolveCommand() {
    super(Scope.SOLVING);
  }

  @Override
  public Integer call() throws IOException {
    settings = settings();
    Listing listing = InputFiles.of(inputs, settings.read()).list();
    if (listing.files().isEmpty()) {
      err().println("whittle: there is no file of a known format in the input");
    }
    try {
      for (InputFile file : listing.files()) {
        InputFiles.read(file, settings.read(), Budget.unlimited(), this::take);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return status;
  }

  private void take(Item item) {
    if (item instanceof Instance instance) {
      Problems.wanted(instance, settings.problems()).forEach(name -> print(solve(instance, name)));
    } else if (item instanceof Rejection bad) {
      print(new Rejected(bad.id(), null, bad.source(), bad.reason(), null));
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
          Problems.require(problem, instance).solve(instance, settings, threads, budget);
      return Outcomes.result(instance, problem, answer, System.nanoTime() - start, null);
    } catch (RuntimeException | Error e) {
      String reason = instance.source() + ": " + Outcomes.reason(e);
      return new Rejected(instance.id(), problem, instance.source(), reason, null);
    }
  }

  private void print(Outcome outcome) {
    String json = new String(OutcomeWriter.toJson(outcome), UTF_8);
    if (outcome instanceof Rejected) {
      err().println(json);
      status = Exit.REJECTED;
      return;
    }
    out().println(json);
    if (out().checkError()) {
      throw new UncheckedIOException(new IOException("standard output cannot be written to"));
    }
  }
}
