package dev.whittle.connectors.format;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Crs;
import dev.whittle.connectors.instance.Units;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Points;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that reading has found out, apart from the points. The summaries of a file's ranges, or of a
 * survey's files, add up to that of the whole.
 *
 * @param kept how many points passed the filters
 * @param grouped whether any of those is in a group
 * @param units what {@code --metric} converts from; null without it, or if the input does not say
 * @param remarks the reader's warnings, and those about the units
 */
public record ReadSummary(
    long records,
    long dropped,
    long kept,
    boolean grouped,
    int dimension,
    @Nullable Crs crs,
    @Nullable Units units,
    List<String> remarks,
    SuspectPoints suspects)
    implements Serializable {
  private static final int MOST_REMARKS = 20;

  /**
   * Adds the summary of points in the same CRS.
   *
   * @param sameFile whether both are of ranges of one file, which count records from its start
   */
  public ReadSummary plus(ReadSummary other, boolean sameFile) {
    return new ReadSummary(
        sameFile ? Math.max(records, other.records) : records + other.records,
        dropped + other.dropped,
        kept + other.kept,
        grouped || other.grouped,
        dimension,
        crs,
        units,
        Stream.concat(remarks.stream(), other.remarks.stream())
            .distinct()
            .limit(MOST_REMARKS)
            .toList(),
        suspects.plus(other.suspects));
  }

  /** Refuses a file whose every record is invalid: that is a misreading, not an empty cloud. */
  public void requirePoints() {
    if (records > 0 && dropped == records) {
      throw new BadInputException(
          "none of the " + records + " records is a point: all are invalid or not finite");
    }
  }

  /** A cloud that has no points yet, with the warnings that the summary calls for. */
  public Cloud cloud(
      String id, String source, List<String> problems, List<String> filters, Selection selection) {
    List<String> warnings = new ArrayList<>(remarks);
    if (units != null) {
      warnings.removeIf(warning -> isMendedBy(units, warning));
    } else if (selection.metric()) {
      warnings.add("--metric changes nothing here, since the input does not state its units");
    }
    if (dropped > 0) {
      warnings.add(dropped + " of " + records + " records were dropped as invalid or not finite");
    }
    warnings.addAll(suspects.warnings());
    if (kept == 0 && records > dropped) {
      warnings.add("the filters leave none of the " + (records - dropped) + " points");
    } else if (kept > 0 && !grouped) {
      warnings.add("none of the " + kept + " points lies in a slice");
    }
    return new Cloud(
        id,
        source,
        problems,
        warnings.stream().distinct().toList(),
        Points.ofXyz(),
        dimension,
        null,
        records,
        dropped,
        crs,
        null,
        filters);
  }

  private static boolean isMendedBy(Units units, String warning) {
    return warning.equals(Projections.DEGREES)
        || (warning.equals(Projections.MIXED_UNITS) && units.horizontal() != units.vertical());
  }
}
