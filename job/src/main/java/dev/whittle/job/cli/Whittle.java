package dev.whittle.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.job.options.Keys;
import dev.whittle.job.options.Spelling;
import dev.whittle.job.options.UsageException;
import dev.whittle.job.report.ReportCommand;
import dev.whittle.job.run.Run;
import dev.whittle.job.terminal.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.slf4j.LoggerFactory;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line as a whole, and how its errors are told. */
@Command(
    name = "whittle",
    description = "Finds the roundest shape in a point cloud, and bottleneck cycles in graphs.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  whittle run examples --out out",
      "  whittle solve scan.laz --problem polygon",
      "  whittle run --help",
      "",
      "Exit status: 0 all done; 1 failed; 2 wrong usage; 3 some input was rejected."
    })
public final class Whittle implements IVersionProvider {
  private Whittle() {}

  /** A command line that is ready to execute once. */
  public static CommandLine commandLine() {
    Whittle whittle = new Whittle();
    CommandLine line =
        new CommandLine(whittle)
            .addSubcommand(new RunCommand())
            .addSubcommand(new SolveCommand())
            .addSubcommand(new InfoCommand())
            .addSubcommand(new SendCommand())
            .addSubcommand(
                new CommandLine(new ReportCommand())
                    .addMixin("configuration", new ConfigurationOptions()))
            .addSubcommand("completion", completion());
    line.getCommandSpec().versionProvider(whittle);
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(whittle);
      if (command.getCommand() instanceof ConfiguredCommand configured) {
        configured.addOptions();
      }
    }
    return line.setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setOut(new PrintWriter(System.out, true, UTF_8))
        .setErr(new PrintWriter(System.err, true, UTF_8))
        .setParameterExceptionHandler((e, args) -> misuse(e.getCommandLine(), explain(e), e))
        .setExecutionStrategy(Whittle::execute)
        .setExecutionExceptionHandler(Whittle::failure);
  }

  private static int execute(ParseResult parsed) {
    for (CommandLine command : parsed.asCommandLineList()) {
      if (command.getMixins().get("configuration") instanceof ConfigurationOptions options) {
        try {
          options.loadFileSystems(parsed.originalArgs());
        } catch (RuntimeException e) {
          return failure(e, command, parsed);
        }
      }
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  @Override
  public String[] getVersion() {
    return new String[] {"whittle " + Run.release()};
  }

  private static CommandLine completion() {
    CommandLine completion = new CommandLine(new GenerateCompletion());
    completion
        .getCommandSpec()
        .usageMessage()
        .description("Prints a completion script for bash and zsh.")
        .footerHeading("%nExamples:%n")
        .footer("  source <(whittle completion)");
    return completion;
  }

  private static String explain(ParameterException e) {
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return String.valueOf(e.getMessage());
    }
    // What follows an equals sign may be a secret.
    String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
    Set<String> commands = e.getCommandLine().getSubcommands().keySet();
    if (word.startsWith("-")) {
      Set<String> options = e.getCommandLine().getCommandSpec().optionsMap().keySet();
      return Spelling.unknown("option", word, options);
    }
    return commands.isEmpty()
        ? "one argument too many: '" + word + "'"
        : Spelling.unknown("command", word, List.copyOf(commands));
  }

  private static int misuse(CommandLine command, String message, Exception cause) {
    tell(command, message, cause);
    if (command.getParent() == null) {
      command.usage(command.getErr());
      return Exit.USAGE;
    }
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Exit.USAGE;
  }

  private static int failure(Exception e, CommandLine command, ParseResult parsed) {
    if (e instanceof UsageException) {
      return misuse(command, String.valueOf(e.getMessage()), e);
    }
    tell(command, Failures.isInWordsForUser(e) ? String.valueOf(e.getMessage()) : e.toString(), e);
    LoggerFactory.getLogger(Whittle.class).error("the command failed", e);
    return Exit.FAILED;
  }

  private static void tell(CommandLine command, String message, Exception cause) {
    String text = "whittle: " + Text.safe(Keys.withoutPasswords(message));
    if (Host.detect() == Host.JOB_MANAGER) {
      // Nobody reads a JobManager's terminal, but this reaches whoever submitted the job.
      throw new Refusal(text, cause);
    }
    command.getErr().println(text);
  }

  /** An error, since picocli would print an exception and go on. */
  private static final class Refusal extends Error {
    private static final long serialVersionUID = 1;

    Refusal(String message, Exception cause) {
      super(message, cause);
    }
  }
}
