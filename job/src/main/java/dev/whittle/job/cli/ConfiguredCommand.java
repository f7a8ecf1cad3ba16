package dev.whittle.job.cli;

import dev.whittle.job.options.Option;
import dev.whittle.job.options.Option.Scope;
import dev.whittle.job.options.Settings;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
  private final Scope scope;

  @Spec private CommandSpec spec;

  @Mixin private ConfigurationOptions configuration;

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
    keys.putAll(configuration.keys());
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
