package dev.whittle.job.cli;

import dev.whittle.connectors.file.Storage;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.read.Info;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.job.flow.source.StandardInput;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.terminal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code whittle info}. */
@Command(
    name = "info",
    description = "Describes a file as one JSON object: its format, size, bounds and CRS.",
    footer = {"  whittle info tile.laz", "  whittle info tile.laz --class 6"})
@SuppressWarnings("NullAway.Init")
final class InfoCommand extends ConfiguredCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A scan or a graph; or - for standard input, with --format.")
  private List<String> files;

  InfoCommand() {
    super(Scope.READING);
  }

  @Override
  public Integer call() throws IOException {
    Settings settings = settings();
    if (settings.read().merge() != null) {
      throw new UsageException("--merge is for run and solve; info describes each file by itself");
    }
    StandardInput.requireReadable(files, settings.read());
    int status = Exit.DONE;
    for (String file : files) {
      try {
        out().println(describe(file, settings.read()));
      } catch (BadInputException e) {
        err().println("whittle: " + Text.safe(e.reason()));
        status = status == Exit.DONE ? Exit.REJECTED : status;
      } catch (UncheckedIOException e) {
        err().println("whittle: " + Text.safe(String.valueOf(e.getMessage())));
        status = Exit.FAILED;
      }
    }
    return status;
  }

  private static String describe(String file, ReadOptions options) throws IOException {
    if (!file.equals(StandardInput.NAME)) {
      return Info.of(Storage.resolve(file), options, Budget.unlimited());
    }
    try (StandardInput input = new StandardInput()) {
      return Info.of(input.file().path(), file, options, Budget.unlimited());
    }
  }
}
