package dev.whittle.job.cli;

import dev.whittle.job.options.Keys;
import dev.whittle.job.options.UsageException;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.plugin.PluginUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The options {@code --conf} and {@code -D}, and the file systems that they configure. */
final class ConfigurationOptions {
  private static final int AFTER_THE_REST = 1000;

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

  /** The keys of the file, and over them those that are defined on the command line. */
  Map<String, String> keys() {
    Map<String, String> keys = new HashMap<>();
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
    return keys;
  }

  /**
   * Loads Flink's file-system plugins, unless Flink has started the program and done so. That takes
   * a while, so it is left out if no argument and no key has a URI.
   */
  void loadFileSystems(List<String> arguments) {
    Map<String, String> keys = keys();
    if (Host.detect() == Host.STANDALONE
        && Stream.concat(arguments.stream(), keys.values().stream())
            .anyMatch(t -> t.contains(":/"))) {
      Configuration all = Configuration.fromMap(keys);
      FileSystem.initialize(all, PluginUtils.createPluginManagerFromRootFolder(all));
    }
  }
}
