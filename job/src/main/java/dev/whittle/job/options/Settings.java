package dev.whittle.job.options;

import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.shape.ShapeFormat;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.configuration.Configuration;

/** What the configuration file and the command line come to: the checked value of each option. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;

  private final Map<String, String> keys;
  private final Map<String, Object> values = new HashMap<>();
  private final ReadOptions read;

  private Settings(Map<String, String> keys) {
    this.keys = new TreeMap<>(keys);
    for (Option<?> option : Option.upTo(Option.Scope.RUNNING)) {
      option.parse(keys.get(option.key())).ifPresent(value -> values.put(option.key(), value));
    }
    read = ReadingOptions.read(this);
  }

  /**
   * Parses every option's key.
   *
   * @throws UsageException if a key of ours is unknown or has a bad value
   */
  public static Settings of(Map<String, String> keys) {
    Keys.requireKnown(keys.keySet());
    Settings settings = new Settings(keys);
    SolvingOptions.requireUse(settings);
    return settings;
  }

  /** The value of an option that has a default. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  /** The value of an option, unless it is neither given nor has a default. */
  @SuppressWarnings("unchecked") // The option itself has parsed the value.
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable((T) values.get(option.key()));
  }

  /** All that was set, as typed. It may hold secrets. */
  public Map<String, String> keys() {
    return keys;
  }

  /** The {@link ReadingOptions}, in the form that the readers take. */
  public ReadOptions read() {
    return read;
  }

  /** The problems that were named; empty for the defaults. */
  public List<String> problems() {
    return find(SolvingOptions.PROBLEM).orElse(List.of());
  }

  /** The thresholds for angles, either of which may be absent. */
  public MinAngles minAngles() {
    return find(SolvingOptions.MIN_ANGLE).orElse(new MinAngles(null, null));
  }

  /** The shape files to write. */
  public Set<ShapeFormat> shapes() {
    return new TreeSet<>(get(RunningOptions.SHAPES));
  }

  /** Whether the input never ends. */
  public boolean follow() {
    return get(RunningOptions.FOLLOW);
  }

  /** Whether the run goes on from a savepoint. */
  public boolean resumes() {
    return find(RunningOptions.FROM_SAVEPOINT).isPresent()
        || keys.containsKey("execution.savepoint.path");
  }

  /** All the keys, Whittle's too, for reading by {@code ConfigOption}. */
  public Configuration configuration() {
    return Configuration.fromMap(keys);
  }

  @Override
  public String toString() {
    return Keys.masked(keys).toString();
  }
}
