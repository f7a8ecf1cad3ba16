package dev.whittle.connectors.result;

/**
 * An input file for which a target holds all the results, so that a run need not read it.
 *
 * @param version a digest of its place, size and time, and of the settings that it was read under
 * @param tasks the number of its results
 */
public record SettledFile(String version, long instances, long tasks) {
  /** This version, with the other's instances and tasks added. */
  public SettledFile plus(SettledFile other) {
    return new SettledFile(version, instances + other.instances, tasks + other.tasks);
  }
}
