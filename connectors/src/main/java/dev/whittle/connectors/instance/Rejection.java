package dev.whittle.connectors.instance;

/**
 * Input that gives no result.
 *
 * @param reason the cause and the place, in words for the user
 * @param temporary whether the input may be sound, and only could not be read this time. A run then
 *     writes no rejection, keeps the earlier results, and does not end as finished.
 */
public record Rejection(String id, String source, String reason, boolean temporary)
    implements Item {
  /** A fault of the input itself. */
  public Rejection(String id, String source, String reason) {
    this(id, source, reason, false);
  }
}
