package dev.whittle.job.soak;

import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Bucket;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Outcomes;
import dev.whittle.job.rig.S3Server;
import dev.whittle.job.rig.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Files on the S3 server and a topic, which grow, shrink, break and are mended. */
final class ChangingInput {
  private static final int FILES = 6;
  private static final int MOST_LINES = 3;
  private static final String PROBLEM = "--problem=curve";

  private final Bucket bucket;
  private final Random random;
  private final String topic = Broker.shared().newTopic();
  private int night;

  ChangingInput(Bucket bucket, Random random) throws Exception {
    this.bucket = bucket;
    this.random = random;
  }

  /** What a run takes to read it. */
  List<String> arguments() throws Exception {
    return List.of(bucket.uri("scans"), Broker.shared().uri(topic), PROBLEM);
  }

  /** What {@code solve} finds in the files as they are now. */
  List<String> answers() {
    return Outcomes.answers(
        Cli.execute("solve", bucket.uri("scans"), PROBLEM, S3Server.OPTION).results());
  }

  /** Makes the changes of one day. */
  void change() throws Exception {
    night++;
    for (int i = 0; i < 2; i++) {
      rewriteList(random.nextInt(FILES));
    }
    String scan = "scans/" + random.nextInt(3) + ".xyz";
    switch (random.nextInt(4)) {
      case 0 -> bucket.put(scan, "0 0 0\n1 0 0\n0 x 1\n");
      case 1 -> bucket.delete(scan);
      default -> bucket.put(scan, "0 0 0\n9 0 1\n0 7 2\n8 " + (9 + night) + " 0\n");
    }
    List<String> messages = new ArrayList<>(Samples.parts("parts" + night % 7, night));
    messages.add(Samples.whole("whole" + random.nextInt(10), random.nextInt(3)));
    if (random.nextInt(5) == 0) {
      messages.add("{oops");
    }
    Collections.shuffle(messages, random);
    Broker.shared().send(topic, messages);
  }

  /** A line has one of three contents, so it often stays the same or changes back. */
  private void rewriteList(int file) throws Exception {
    List<String> lines = new ArrayList<>();
    for (int line = random.nextInt(MOST_LINES); line >= 0; line--) {
      lines.add(
          random.nextInt(15) == 0
              ? "{oops"
              : Samples.whole("file" + file + "-line" + line, random.nextInt(3)));
    }
    bucket.put("scans/" + file + ".jsonl", String.join("\n", lines));
  }
}
