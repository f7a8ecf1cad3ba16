package dev.whittle.job.rig;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;

/** What tests against real servers have in common. */
public final class Rig {
  /** The project's root. */
  public static final Path ROOT = Path.of(System.getProperty("whittle.root"));

  /** How long to wait for anything. Only a test that fails waits this long. */
  static final Duration PATIENCE = Duration.ofMinutes(5);

  private Rig() {}

  /** Waits for a condition. */
  public static void await(String what, Callable<Boolean> condition) {
    Awaitility.await(what)
        .atMost(PATIENCE)
        .pollInterval(Duration.ofMillis(100))
        .dontCatchUncaughtExceptions()
        .pollInSameThread()
        .until(condition);
  }

  /** A loopback port on which nothing listens. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** A new folder for a server's data and logs, which stays for a look after a failure. */
  public static Path folder(String name) throws IOException {
    return Files.createTempDirectory(Files.createDirectories(ROOT.resolve("job/target/rig")), name);
  }

  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  static List<String> testClassPath() {
    return List.of(System.getProperty("java.class.path").split(File.pathSeparator));
  }
}
