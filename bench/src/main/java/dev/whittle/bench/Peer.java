package dev.whittle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.core.Points;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An outside program, run as {@code PROGRAM MODE FILE [ARGUMENTS]} on lines of x y z. It prints its
 * optimum first, and its solving time as {@code seconds=}.
 */
final class Peer {
  private static final Pattern OUTPUT = Pattern.compile("(?m)^(\\S+) .*seconds=(\\S+)");

  /** A peer may have no memory limit of its own, so the shell sets one of 4 GiB. */
  private static final String CAPPED = "ulimit -v 4194304; exec \"$@\"";

  record Answer(double value, double seconds) {}

  private Peer() {}

  static Answer run(Path program, String mode, Points points, String... more)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile("whittle-bench", ".xyz");
    try {
      try (Writer out = Files.newBufferedWriter(file)) {
        for (int i = 0; i < points.size(); i++) {
          out.write(points.x(i) + " " + points.y(i) + " " + points.z(i) + "\n");
        }
      }
      String executable = program.toAbsolutePath().toString();
      List<String> command =
          new ArrayList<>(List.of("sh", "-c", CAPPED, "sh", executable, mode, file.toString()));
      command.addAll(List.of(more));
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
      String output = new String(process.getInputStream().readAllBytes(), UTF_8);
      Matcher answer = OUTPUT.matcher(output);
      if (process.waitFor() != 0 || !answer.find()) {
        throw new IOException(program + " gave no answer: " + output.strip());
      }
      return new Answer(Double.parseDouble(answer.group(1)), Double.parseDouble(answer.group(2)));
    } finally {
      Files.delete(file);
    }
  }
}
