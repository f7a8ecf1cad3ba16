package dev.whittle.connectors.group;

/** Takes what a {@link GroupSplitter} makes, in the order in which it is made. */
public interface PieceReceiver {
  /** Takes a piece. All those of one cloud and group must reach the same joiner. */
  void piece(GroupPiece piece);

  /** Takes a report, which must reach every joiner. */
  void report(SplitReport report);
}
