package dev.whittle.job.cli;

import dev.whittle.job.options.Keys;
import dev.whittle.job.options.Option;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import dev.whittle.job.options.UsageException;
import java.io.File;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A command that takes the {@link Option}s of a scope, {@code --conf} and {@code -D}. */
@Command(
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    parameterListHeading = "%n",
    footerHeading = "%nExamples:%n")
@SuppressWarnings("NullAway.Init")
abstract class ConfiguredCommand implements Callable<Integer> {
  private static final int AFTER_THE_REST = 1000;

  private final Scope scope;

  @Spec private CommandSpec spec;

  @CommandLine.Option(
      names = "--conf",
      paramLabel = "FILE",
      order = AFTER_THE_REST,
      description = "A YAML file of Whittle's keys and Flink's. The command line wins over it.")
  private @Nullable File conf;

  @CommandLine.Option(
      names = "-D",
      paramLabel = "KEY=VALUE",
      order = AFTER_THE_REST + 1,
      description = "One such key. May be repeated.")
  private List<String> definitions = new ArrayList<>();

  /** Takes the widest scope whose options the command accepts. */
  ConfiguredCommand(Scope scope) {
    this.scope = scope;
  }

  /** What the file, the definitions and the options come to, in rising order of precedence. */
  final Settings settings() {
    return settings(Map.of());
  }

  /** The same, over keys that were set elsewhere. */
  final Settings settings(Map<String, String> base) {
    Map<String, String> keys = new HashMap<>(base);
    if (conf != null) {
      keys.putAll(Keys.load(conf));
    }
    for (String definition : definitions) {
      String[] sides = definition.split("=", 2);
      if (sides.length < 2) {
        throw new UsageException("-D takes KEY=VALUE");
      }
      keys.put(sides[0].strip(), sides[1]);
    }
    for (Option<?> option : Option.upTo(scope)) {
      OptionSpec given = spec.commandLine().getParseResult().matchedOption(option.flag());
      if (given != null) {
        keys.put(
            option.key(),
            option.type().label().isEmpty()
                ? String.valueOf(given.<Object>getValue())
                : String.join(",", given.originalStringValues()));
      }
    }
    return Settings.of(keys);
  }

  /** Standard output. */
  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Standard error. */
  final PrintWriter err() {
    return spec.commandLine().getErr();
  }

  final void addOptions() {
    int order = 10;
    for (Option<?> option : Option.upTo(scope)) {
      OptionSpec.Builder builder =
          OptionSpec.builder(option.flag()).description(option.help()).order(order++);
      if (!option.type().label().isEmpty()) {
        builder
            .paramLabel(option.type().label())
            .type(option.type().repeatable() ? String[].class : String.class);
      }
      if (!option.type().choices().isEmpty()) {
        builder.completionCandidates(option.type().choices());
      }
      spec.addOption(builder.build());
    }
  }
}
