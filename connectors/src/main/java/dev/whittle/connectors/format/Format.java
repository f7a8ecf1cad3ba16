package dev.whittle.connectors.format;

import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.List;

/**
 * A kind of file. To add one, implement {@link PointFormat} or {@link GraphFormat} and list the
 * class in {@code Formats}. A format keeps no state, and reports bad input by throwing {@code
 * BadInputException} with the place and the cause; the caller adds the file's name.
 */
public interface Format {
  /** The name that {@code --format} takes and {@code info} gives. */
  String name();

  /** The extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Whether a file that has one of the extensions is of this format, judged by how it begins.
   * Override this for extensions that other kinds of file use too, such as {@code txt}.
   */
  default boolean recognises(FileContent input) throws IOException {
    return true;
  }
}
