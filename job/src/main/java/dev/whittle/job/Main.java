package dev.whittle.job;

import dev.whittle.job.cli.Host;
import dev.whittle.job.cli.Log;
import dev.whittle.job.cli.Whittle;

/** Starts Whittle, from {@code bin/whittle} or from Flink. */
public final class Main {
  private Main() {}

  /** Takes a command and its arguments. */
  public static void main(String[] args) {
    Host host = Host.detect();
    if (host == Host.STANDALONE) {
      Log.install();
      // The threads of an embedded cluster would keep the process alive after an error.
      Thread.currentThread()
          .setUncaughtExceptionHandler(
              (thread, error) -> {
                System.err.println("whittle: " + error);
                host.exit(1);
              });
    }
    host.exit(Whittle.commandLine().execute(args));
  }
}
