package dev.whittle.core.curve.screen;

import java.util.Arrays;

/**
 * A rectangle of cells round each cell of a {@link SphereGrid}, measured against a turn.
 *
 * @param rows how many rows it reaches up and down; negative if it holds no cell
 * @param columns for each row, how many columns it reaches to either side
 */
record CellReach(SphereGrid grid, int rows, int[] columns) {
  /**
   * Holds the cell of every direction that is within the turn of a direction in the middle cell.
   */
  static CellReach outer(SphereGrid grid, double turn) {
    double reach = turn + 2 * SphereGrid.CELL_ERROR;
    double height = Math.PI / grid.rows;
    int[] columns = new int[grid.rows];
    for (int row = 0; row < grid.rows; row++) {
      double fromPole = height * Math.min(row, grid.oppositeRow(row));
      // The widest difference in longitude on a cap that leaves the pole out.
      double longitude =
          reach < fromPole ? Math.asin(Math.sin(reach) / Math.sin(fromPole)) : Math.PI;
      columns[row] =
          Math.min(grid.columns / 2, (int) (longitude / (2 * Math.PI) * grid.columns) + 1);
    }
    return new CellReach(grid, (int) (reach / height) + 1, columns);
  }

  /** Holds only directions that are within the turn of every direction in the middle cell. */
  static CellReach inner(SphereGrid grid, double turn) {
    double reach = turn - 2 * SphereGrid.CELL_ERROR;
    double height = Math.PI / grid.rows;
    // No distance on the sphere exceeds that in the plane of latitude and longitude.
    int rows = (int) (reach / Math.sqrt(2) / height) - 1;
    double longitude = Math.sqrt(Math.max(0, reach * reach - Math.pow((rows + 1) * height, 2)));
    int[] columns = new int[grid.rows];
    Arrays.fill(columns, (int) (longitude / (2 * Math.PI) * grid.columns) - 1);
    return new CellReach(grid, columns[0] < 0 ? -1 : rows, columns);
  }

  /**
   * Finds the cells of one row whose opposites have a mark within reach. With the directions of a
   * point's segments as marks, these are the directions that another segment continues.
   *
   * @param out receives the row's words from index {@code at}
   */
  void continued(long[] marks, int row, long[] out, int at) {
    int words = grid.words;
    int half = words / 2;
    int opposite = grid.oppositeRow(row);
    int top = Math.min(grid.rows - 1, opposite + rows) * grid.stride;
    int bottom = Math.max(0, opposite - rows) * grid.stride;
    long any = 0;
    for (int word = 0; word < words; word++) {
      long merged = 0;
      for (int near = bottom + word; near <= top + word; near += grid.stride) {
        merged |= marks[near];
      }
      out[at + (word < half ? word + half : word - half)] = merged;
      any |= merged;
    }
    int reach = any == 0 ? 0 : columns[opposite];
    if (2 * reach >= grid.columns) {
      Arrays.fill(out, at, at + words, -1L);
      return;
    }
    // Each step may shift by the width reached so far, and leave no gap.
    for (int done = 0, step; done < reach; done += step) {
      step = Math.min(Math.min(2 * done + 1, Long.SIZE - 1), reach - done);
      long first = out[at];
      long previous = out[at + words - 1];
      for (int word = 0; word < words; word++) {
        long own = out[at + word];
        long next = word + 1 < words ? out[at + word + 1] : first;
        out[at + word] = own | own << step | own >>> step | previous >>> -step | next << -step;
        previous = own;
      }
    }
  }
}
