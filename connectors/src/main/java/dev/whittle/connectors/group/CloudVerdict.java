package dev.whittle.connectors.group;

import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.format.ReadSummary;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which files of a cloud are taken, and which are rejected. Every joiner gets the same reports, in
 * some order, and comes to the same verdict. Where files differ in their CRS, that of the most
 * files is taken; on a tie, that of the first by id.
 */
final class CloudVerdict {
  private final List<SplitReport> rejected = new ArrayList<>();
  private final Set<String> taken = new TreeSet<>();
  private @Nullable ReadSummary summary;

  CloudVerdict(List<SplitReport> reports) {
    Map<String, List<SplitReport>> ofFile =
        reports.stream()
            .sorted(Comparator.comparingInt(SplitReport::split))
            .collect(Collectors.groupingBy(SplitReport::id, TreeMap::new, Collectors.toList()));
    Map<String, List<SplitReport>> ofSystem = new LinkedHashMap<>();
    List<SplitReport> empty = new ArrayList<>();
    for (List<SplitReport> splits : ofFile.values()) {
      SplitReport file = whole(splits);
      ReadSummary read = file.summary();
      if (read == null) {
        rejected.add(file);
      } else if (read.kept() == 0) {
        empty.add(file);
      } else {
        ofSystem.computeIfAbsent(system(read), system -> new ArrayList<>()).add(file);
      }
    }
    String commonest =
        ofSystem.keySet().stream()
            .reduce((a, b) -> count(ofSystem, b) > count(ofSystem, a) ? b : a)
            .orElse("");
    ofSystem.getOrDefault(commonest, List.of()).forEach(this::take);
    empty.forEach(this::take);
    ofSystem.remove(commonest);
    ofSystem.forEach((system, files) -> files.forEach(file -> refuse(file, system, commonest)));
  }

  /** The files that give no points. If any could not be read this time, only those are listed. */
  List<SplitReport> rejected() {
    return isDeferred() ? rejected.stream().filter(SplitReport::temporary).toList() : rejected;
  }

  /** What the files that are taken add up to; null if the cloud is not to be solved at all. */
  @Nullable ReadSummary summary() {
    return isDeferred() ? null : summary;
  }

  boolean takes(String file) {
    return taken.contains(file);
  }

  /** Why any group may lack points, or null. A damaged file cannot say where its points lay. */
  @Nullable String incomplete() {
    if (rejected.isEmpty()) {
      return null;
    }
    String first = rejected.stream().map(SplitReport::id).sorted().findFirst().orElseThrow();
    return "the group may lack points, since "
        + first
        + (rejected.size() == 1 ? " was" : " and " + (rejected.size() - 1) + " more files were")
        + " rejected";
  }

  private boolean isDeferred() {
    return rejected.stream().anyMatch(SplitReport::temporary);
  }

  private void take(SplitReport file) {
    ReadSummary read = file.summary();
    summary = summary == null || read == null ? read : summary.plus(read, false);
    taken.add(file.id());
  }

  private void refuse(SplitReport file, String system, String commonest) {
    String cause = "--merge needs one CRS, but this file has %s, and others have %s";
    rejected.add(file.failed(file.id() + ": " + cause.formatted(brief(system), brief(commonest))));
  }

  /** One report for a whole file. Its fault is the one that reading from the start would meet. */
  private static SplitReport whole(List<SplitReport> splits) {
    ReadSummary sum = null;
    SplitReport fault = null;
    for (SplitReport split : splits) {
      ReadSummary read = split.summary();
      if (read != null) {
        sum = sum == null ? read : sum.plus(read, true);
      } else if (fault == null || split.temporary()) {
        fault = split;
      }
    }
    SplitReport first = splits.get(0);
    if (fault != null || sum == null) {
      return fault == null ? first : fault;
    }
    try {
      sum.requirePoints();
      return first.read(sum);
    } catch (BadInputException e) {
      return first.failed(first.source() + ": " + e.reason());
    }
  }

  /** Equal texts mean coordinates that can stand in one cloud. */
  private static String system(ReadSummary read) {
    Crs crs = read.crs();
    Units units = read.units();
    String unnamed =
        read.remarks().contains(Projections.DEGREES)
            ? "degrees"
            : units == null
                ? "none"
                : "none, in units of " + units.horizontal() + " m and " + units.vertical() + " m";
    return (read.dimension() == 2 ? "no z and " : "")
        + (read.remarks().contains(Projections.MIXED_UNITS) ? "z in a unit of its own and " : "")
        + (crs != null ? crs.text() : unnamed);
  }

  private static String brief(String system) {
    return system.length() > 80 ? system.substring(0, 80) + "..." : system;
  }

  private static int count(Map<String, List<SplitReport>> ofSystem, String system) {
    return ofSystem.getOrDefault(system, List.of()).size();
  }
}
