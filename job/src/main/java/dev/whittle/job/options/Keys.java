package dev.whittle.job.options;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.configuration.GlobalConfiguration;
import org.apache.flink.configuration.YamlParserUtils;

/**
 * Configuration as keys and values: Whittle's own, which begin with {@code whittle.}, and Flink's.
 */
public final class Keys {
  static final String PREFIX = "whittle.";

  /** What follows this in a key is a setting of Kafka's clients. */
  public static final String PASSED_TO_KAFKA = "whittle.kafka.properties.";

  private Keys() {}

  /** Whether a key is Whittle's, and so is kept from Flink. */
  public static boolean isOurs(String key) {
    return key.startsWith(PREFIX);
  }

  /** Reads a YAML file, whose keys may be nested or joined by dots. */
  public static Map<String, String> load(File file) {
    if (!file.isFile()) {
      throw new UsageException("--conf: there is no file " + file);
    }
    Map<String, String> keys = new TreeMap<>();
    try {
      flatten("", YamlParserUtils.loadYamlFile(file), keys);
    } catch (Exception e) {
      // The parser's message may quote a line, and the line may hold a secret.
      Matcher place = Pattern.compile("line \\d+, column \\d+").matcher("" + e.getMessage());
      throw new UsageException(
          "--conf: "
              + file
              + " is not a YAML map with each key once"
              + place.results().reduce((a, b) -> b).map(m -> ": see " + m.group()).orElse(""));
    }
    return keys;
  }

  /** The same keys, with any value that may be a secret hidden. */
  public static Map<String, String> masked(Map<String, String> keys) {
    Map<String, String> masked = new TreeMap<>();
    keys.forEach(
        (key, value) -> {
          boolean secret =
              key.startsWith(PASSED_TO_KAFKA)
                  || key.startsWith("env.")
                  || key.matches("(?i).*(key|credential|jaas).*")
                  || GlobalConfiguration.isSensitive(key);
          masked.put(key, secret ? GlobalConfiguration.HIDDEN_CONTENT : withoutPasswords(value));
        });
    return masked;
  }

  /** Hides the user and password of each URI in a text. */
  public static String withoutPasswords(String text) {
    // A password may hold slashes. A port and a path are none.
    return text.replaceAll("://[^/\\s:\\[]*:(?!\\d+[/,])\\S*@", "://");
  }

  /** Refuses a path that holds a password, since paths become ids and Flink logs them. */
  public static String requireNoPassword(String path) {
    if (!withoutPasswords(path).equals(path)) {
      throw new UsageException(
          withoutPasswords(path)
              + " holds a password: give it in the file system's configuration instead");
    }
    return path;
  }

  /** Refuses a key of ours that is misspelt, in its first word too. */
  static void requireKnown(Iterable<String> keys) {
    List<String> known = Option.upTo(Option.Scope.RUNNING).stream().map(Option::key).toList();
    for (String key : keys) {
      boolean meantAsOurs = key.matches("(?i)w[hitle]{4,8}\\..*") || known.contains(PREFIX + key);
      if (meantAsOurs && !known.contains(key) && !key.startsWith(PASSED_TO_KAFKA)) {
        throw new UsageException(
            known.contains(PREFIX + key)
                ? "there is no key '" + key + "'. Did you mean " + PREFIX + key + "?"
                : Spelling.unknown("key", key, known));
      }
    }
  }

  private static void flatten(String prefix, Map<?, ?> yaml, Map<String, String> keys) {
    yaml.forEach(
        (name, value) -> {
          String key = prefix + name;
          if (value instanceof Map<?, ?> nested) {
            flatten(key + ".", nested, keys);
          } else if (value instanceof List<?> list) {
            keys.put(
                key,
                isOurs(key)
                    ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                    : YamlParserUtils.toYAMLString(list));
          } else if (value != null) {
            keys.put(key, value.toString());
          }
        });
  }
}
