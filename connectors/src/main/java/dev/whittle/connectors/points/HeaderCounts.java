package dev.whittle.connectors.points;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;

/** What is done when a file holds less, or more, than its header counts. */
final class HeaderCounts {
  private HeaderCounts() {}

  /** The fault of a file that holds fewer of something than its header says. */
  static BadInputException cutShort(String place, long promised, long held, String what) {
    return new BadInputException(
        place
            + ": the file is cut short: the header promises "
            + Long.toUnsignedString(promised)
            + " "
            + what
            + ", but there are only "
            + held);
  }

  /**
   * Deals with data after all that a header declares. A count of 0 before data is the mark of a
   * writer that never finished, and must not pass for a file with no points.
   *
   * @param rest what is left, such as "further lines"
   */
  static void surplus(FileContent input, long points, String rest) {
    if (points == 0) {
      throw new BadInputException(
          "the header gives a count of 0 points, but the file has "
              + rest
              + "; it was probably not finished");
    }
    input.warn(
        "the file holds more than its header declares: "
            + rest
            + " after the "
            + points
            + " points were ignored");
  }

  /** Refuses a count of records of that size that the rest of the file cannot hold. */
  static void requireRoom(FileContent input, long start, long count, long size, String what)
      throws IOException {
    long room = Math.max(0, input.length() - start) / Math.max(1, size);
    if (size > 0 && (count < 0 || count > room)) {
      throw cutShort("byte " + input.length(), count, room, what);
    }
  }
}
