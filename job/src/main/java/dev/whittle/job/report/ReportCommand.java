package dev.whittle.job.report;

import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.Storage;
import dev.whittle.job.terminal.ClosingTable;
import dev.whittle.job.terminal.Terminal;
import dev.whittle.job.terminal.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code whittle report}. */
@Command(
    name = "report",
    description = "Writes report.html, summary.csv and shapes.gpkg again, from what DIR holds.",
    footerHeading = "%nExamples:%n",
    footer = {"  whittle report out", "  whittle report out --draw tile-17 --draw north/"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ReportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder or URI that a run wrote to.")
  private String directory;

  @Option(
      names = "--draw",
      paramLabel = "TEXT",
      description =
          "Where not all pictures fit in the page, draw first those whose id has this text."
              + " May be repeated.")
  private List<String> wanted = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    OutputFolder folder = directory.isBlank() ? null : new OutputFolder(Storage.resolve(directory));
    if (folder == null || !folder.exists()) {
      throw new ParameterException(
          spec.commandLine(),
          "'" + Text.safe(directory) + "' is no folder of results: give the --out of a run");
    }
    ClosingTable table = new ClosingTable(Terminal.output(spec.commandLine().getOut()));
    Report.write(folder, PageLimits.STANDARD, id -> wanted.stream().anyMatch(id::contains), table);
    table.print();
    table.printPath(Report.pageOf(folder.path()));
    return 0;
  }
}
