package dev.whittle.job.cli;

/** The exit statuses. */
final class Exit {
  /** All is done. */
  static final int DONE = 0;

  /** The job failed or could not start, or storage failed for some input. */
  static final int FAILED = 1;

  /** The command line or the configuration is wrong. */
  static final int USAGE = 2;

  /** The work is finished, but some input was rejected. */
  static final int REJECTED = 3;

  /** A signal or Flink stopped the run before its end. */
  static final int STOPPED = 130;

  private Exit() {}
}
