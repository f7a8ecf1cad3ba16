package dev.whittle.connectors.group;

import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Provenance;
import dev.whittle.connectors.instance.Units;
import dev.whittle.connectors.select.FieldValues;
import dev.whittle.connectors.select.LabelledPoints;
import dev.whittle.connectors.select.PointOrder;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pieces of one group, and the points that they make, in whatever order they came. */
final class JoinedPieces {
  /** The pieces of a file hold disjoint runs of the group's positions. */
  private static final Comparator<LabelledPoints> FILE_ORDER =
      Comparator.comparing((LabelledPoints piece) -> piece.cloud().id())
          .thenComparingInt(piece -> piece.cloud().position(0));

  private final List<LabelledPoints> pieces = new ArrayList<>();
  private final Budget budget;
  private long size;
  private long bytes;

  JoinedPieces(Budget budget) {
    this.budget = budget;
  }

  /** Takes a piece whose cloud has its file's id. */
  void add(LabelledPoints piece) {
    long more = piece.bytes() + 400;
    budget.reserve(more, "a group of more than " + size + " points");
    bytes += more;
    size += piece.cloud().points().size();
    pieces.add(piece);
  }

  /** The group in the order of its one file, with what the template says of the whole cloud. */
  LabelledPoints ofFile(Cloud template, @Nullable Units units) {
    PointSink.requireCount(size);
    if (pieces.isEmpty()) {
      return new LabelledPoints(template, List.of(), List.of(), units);
    }
    pieces.sort(FILE_ORDER);
    int fieldCount = pieces.get(0).fields().size();
    budget.reserve((28L + 4L * fieldCount) * size, "a group of " + size + " points");
    double[] xyz = new double[3 * (int) size];
    int[] positions = new int[(int) size];
    int at = 0;
    for (LabelledPoints piece : pieces) {
      Cloud cloud = piece.cloud();
      System.arraycopy(cloud.points().xyz(), 0, xyz, 3 * at, 3 * cloud.points().size());
      for (int point = 0; point < cloud.points().size(); point++) {
        positions[at++] = cloud.position(point);
      }
    }
    LabelledPoints joined =
        new LabelledPoints(
            template.withPoints(Points.ofXyz(xyz), positions, null),
            pieces.get(0).path(),
            IntStream.range(0, fieldCount).mapToObj(this::field).toList(),
            units);
    pieces.clear();
    budget.release(bytes);
    return joined;
  }

  /**
   * The group in the order of x, y and z, so that its shapes do not depend on how the survey was
   * cut. Equal points are in the order of their files.
   */
  LabelledPoints merged(Cloud template, @Nullable Units units, @Nullable String incomplete) {
    PointSink.requireCount(size);
    budget.reserve(8 * size, "the order of " + size + " points");
    pieces.sort(FILE_ORDER);
    List<String> files = pieces.stream().map(piece -> piece.cloud().id()).distinct().toList();
    int[] fileOfPoint =
        pieces.stream()
            .flatMapToInt(
                piece -> {
                  int file = Collections.binarySearch(files, piece.cloud().id());
                  return IntStream.range(0, piece.cloud().points().size()).map(point -> file);
                })
            .toArray();
    LabelledPoints joined = ofFile(template, units);
    Points points = joined.cloud().points();
    int[] order = IntStream.range(0, points.size()).toArray();
    IntArrays.quickSort(
        order,
        (a, b) -> {
          int byPosition = PointOrder.compare(points.xyz(), a, b);
          return byPosition != 0 ? byPosition : Integer.compare(a, b);
        });
    Provenance provenance = new Provenance(files, fileOfPoint, incomplete);
    Cloud cloud = joined.cloud().withPoints(points, joined.cloud().positions(), provenance);
    return new LabelledPoints(cloud, joined.path(), joined.fields(), units).subset(order, budget);
  }

  private FieldValues field(int field) {
    Map<String, Integer> codeOfName = new LinkedHashMap<>();
    int[] codes = new int[(int) size];
    int at = 0;
    for (LabelledPoints piece : pieces) {
      FieldValues values = piece.fields().get(field);
      for (int code : values.codes()) {
        codes[at++] =
            codeOfName.computeIfAbsent(values.names().get(code), name -> codeOfName.size());
      }
    }
    return new FieldValues(codes, List.copyOf(codeOfName.keySet()));
  }
}
