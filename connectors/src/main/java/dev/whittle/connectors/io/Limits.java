package dev.whittle.connectors.io;

/** The most that one input may hold, whatever memory there is. Input past these is refused. */
public final class Limits {
  /** Point records in one instance. */
  public static final int POINTS = 500_000_000;

  /** Edges in one graph. */
  public static final int EDGES = 250_000_000;

  /** Vertices in one graph. */
  public static final int VERTICES = 250_000_000;

  /** Bytes in a line of a line-based format, and characters in a JSON or XML string. */
  public static final int LINE_BYTES = 4 << 20;

  /** Levels of JSON, XML or WKT within one another. */
  public static final int NESTING = 64;

  /** Bytes that a packed file may unpack to. */
  static final long UNPACKED_BYTES = 64L << 30;

  /**
   * How many times its own size a packed file may unpack to, past {@link #FREELY_UNPACKED_BYTES}.
   */
  static final int UNPACKED_RATIO = 200;

  /** Bytes that any packed file may unpack to, however small it is. */
  static final long FREELY_UNPACKED_BYTES = 256L << 20;

  /** Members of one archive. */
  static final int MEMBERS = 100_000;

  /** Groups of one cloud whose points wait on disk. */
  public static final int GROUPS = 1_000_000;

  /** Parts of one instance. */
  public static final int PARTS = 1_000_000;

  /** Characters in an id. */
  public static final int ID_LENGTH = 4096;

  private Limits() {}
}
