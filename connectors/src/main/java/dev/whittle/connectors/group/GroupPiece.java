package dev.whittle.connectors.group;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Some points of one group, from one file.
 *
 * @param cloud tells the cloud that the group belongs to from all others that are being read
 * @param group the group's name at each level that was applied, as {@link #key} joins them
 * @param bytes the file's id and the points, as {@link PieceCodec} writes them
 */
public record GroupPiece(String cloud, String group, byte[] bytes) {
  /** A group's names in one text. Each ends in a '#', and those within a name are escaped. */
  static String key(List<String> path) {
    return path.stream()
        .map(name -> name.replace("%", "%25").replace("#", "%23") + "#")
        .collect(Collectors.joining());
  }

  /** The names that {@link #key} joined. */
  static List<String> path(String key) {
    return Stream.of(key.split("#"))
        .filter(name -> !name.isEmpty())
        .map(name -> name.replace("%23", "#").replace("%25", "%"))
        .toList();
  }
}
