package dev.whittle.connectors.instance;

import dev.whittle.core.Points;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The points of one instance, and how they relate to the input.
 *
 * @param points what solvers, checkers and measures see: in metres if there is a frame
 * @param dimension 3, or 2 if the input has no z or was flattened; z is then 0
 * @param positions each point's position among the input's records; null if point i is record i
 * @param records how many records the whole input stores
 * @param dropped how many of those are no points: not finite, marked invalid, or without a return
 * @param group the group that {@code --group-by} made of these points, as it stands in the id
 * @param filters the options that chose the points, such as {@code --class 2,6}
 * @param frame how {@code --metric} made the points from the input's coordinates
 * @param provenance the files that {@code --merge} took the points from
 */
public record Cloud(
    String id,
    String source,
    List<String> problems,
    List<String> warnings,
    Points points,
    int dimension,
    int @Nullable [] positions,
    long records,
    long dropped,
    @Nullable Crs crs,
    @Nullable String group,
    List<String> filters,
    @Nullable MetricFrame frame,
    @Nullable Provenance provenance)
    implements Instance {

  /** A cloud from one input, in that input's own coordinates. */
  public Cloud(
      String id,
      String source,
      List<String> problems,
      List<String> warnings,
      Points points,
      int dimension,
      int @Nullable [] positions,
      long records,
      long dropped,
      @Nullable Crs crs,
      @Nullable String group,
      List<String> filters) {
    this(
        id, source, problems, warnings, points, dimension, positions, records, dropped, crs, group,
        filters, null, null);
  }

  /** All the records of an input, with nothing else known about them. */
  public static Cloud of(String id, String source, Points points, int dimension) {
    List<String> none = List.of();
    return new Cloud(
        id, source, none, none, points, dimension, null, points.size(), 0, null, null, none);
  }

  /** The position of a point among the records of its input, from 0. */
  public int position(int point) {
    return positions == null ? point : positions[point];
  }

  /** The id of the file that a point of a merged cloud is from; null if the cloud is not merged. */
  public @Nullable String file(int point) {
    return provenance == null ? null : provenance.files().get(provenance.fileOfPoint()[point]);
  }

  /** Why this merged cloud may lack some of its points; null if it is whole. */
  public @Nullable String incomplete() {
    return provenance == null ? null : provenance.incomplete();
  }

  /** Whether {@link #points} are known to be in metres, because {@code --metric} made them so. */
  public boolean inMetres() {
    return frame != null;
  }

  /** The units that {@code --metric} converted from; null if the points are the input's own. */
  public @Nullable Units units() {
    return frame == null ? null : frame.units();
  }

  /** The points in the input's own coordinates. */
  public Points inputPoints() {
    return frame == null ? points : frame.input();
  }

  /** A point's x, y and z, exactly as the input has them. */
  public double[] inputCoordinates(int point) {
    return Arrays.copyOfRange(inputPoints().xyz(), 3 * point, 3 * point + 3);
  }

  /** The input's coordinates of a position among {@link #points}, given by two or three numbers. */
  public double[] toInput(double[] position) {
    return frame == null ? position : frame.toInput(position);
  }

  /** The metres in one of the input's units of x, y and z, mid-cloud; null unless in metres. */
  public double @Nullable [] metresPerUnit() {
    return frame == null ? null : frame.metresPerUnit();
  }

  /**
   * This cloud with its points in metres, or as it is if the units are null.
   *
   * @throws BadInputException if the coordinates cannot be in those units
   */
  public Cloud toMetres(@Nullable Units units) {
    if (units == null) {
      return this;
    }
    MetricFrame made = new MetricFrame(units, inputPoints());
    return with(made.metres(), dimension, positions, made, provenance);
  }

  /** This cloud with other points, which are in the input's own coordinates. */
  public Cloud withPoints(Points own, int @Nullable [] at, @Nullable Provenance from) {
    return with(own, dimension, at, null, from);
  }

  /** This cloud as a group, under that id and with those warnings. */
  public Cloud named(String newId, @Nullable String newGroup, List<String> newWarnings) {
    return new Cloud(
        newId,
        source,
        problems,
        newWarnings,
        points,
        dimension,
        positions,
        records,
        dropped,
        crs,
        newGroup,
        filters,
        frame,
        provenance);
  }

  /** The chosen points in that order, in the input's own coordinates. */
  public Cloud subset(int[] chosen) {
    double[] all = inputPoints().xyz();
    double[] xyz = new double[3 * chosen.length];
    int[] at = new int[chosen.length];
    for (int i = 0; i < chosen.length; i++) {
      System.arraycopy(all, 3 * chosen[i], xyz, 3 * i, 3);
      at[i] = position(chosen[i]);
    }
    Provenance from = provenance;
    if (from != null) {
      int[] files = from.fileOfPoint();
      int[] fileOfChosen = Arrays.stream(chosen).map(point -> files[point]).toArray();
      from = new Provenance(from.files(), fileOfChosen, from.incomplete());
    }
    return withPoints(Points.ofXyz(xyz), at, from);
  }

  /** This cloud without z, in the input's own coordinates. */
  public Cloud flattened() {
    double[] xyz = inputPoints().xyz().clone();
    for (int z = 2; z < xyz.length; z += 3) {
      xyz[z] = 0;
    }
    return with(Points.ofXyz(xyz), 2, positions, null, provenance);
  }

  private Cloud with(
      Points other,
      int axes,
      int @Nullable [] at,
      @Nullable MetricFrame by,
      @Nullable Provenance from) {
    return new Cloud(
        id, source, problems, warnings, other, axes, at, records, dropped, crs, group, filters, by,
        from);
  }
}
