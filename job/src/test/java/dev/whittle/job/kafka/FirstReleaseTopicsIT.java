package dev.whittle.job.kafka;

import static dev.whittle.job.rig.Outcomes.ids;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.OutputFolder;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.kafka.TopicSource;
import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Goes on from the ledgers and bookmarks that release 1.0.0 left after reading {@code
 * first-night.txt}. Only the input topic's address and id are adapted to the broker of this test.
 */
class FirstReleaseTopicsIT {
  private static final Path FIXTURE = Cli.RESOURCES.resolve("release-1/kafka");
  private static final String OLD_ADDRESS = "kafka://127.0.0.1:33761/scans";
  private static final String OLD_TOPIC_ID = "RsKab0vSTx2kCoKjo609bQ";

  /** The fixture's timestamps grow older, but its parts must stay recent. */
  private static final String NO_EXPIRY = "--part-expiry 900000h";

  /** Options that enter a bookmark's digest. */
  private static final String OPTIONS =
      "--problem polygon,polyhedron,cycle,degeneracy --bounds 0,0,0,990,990,990 --min-range 1"
          + " --voxel 2 --group-by tile:1000 --min-angle 10deg,0.01sr --min-weight 1"
          + " --min-degree 1 --layers --no-prune --time-limit 5m --shapes wkt,obj";

  private final String out = Broker.newName();
  private Broker broker;
  private String in;
  private String topicId;

  @BeforeEach
  void sendTheFirstNight() throws Exception {
    broker = Broker.shared();
    in = broker.newTopic();
    topicId = TopicSource.idOf(Topic.parse(broker.uri(in), Map.of()));
    send("first-night.txt");
  }

  @Test
  void aTopicGoesOnFromItsBookmarkAndKnowsItsResults() throws Exception {
    OutputTopics topics = replay("ledger.jsonl");
    Object[] command = {
      "run", broker.uri(in), "--out", broker.uri(out), "--parallelism 2", NO_EXPIRY
    };

    send("second-night.txt");
    Cli.whittle(command).expect(0);
    assertThat(ids(broker.read(out))).containsExactly("straddling", "straddling", "straddling");
    assertThat(last(topics.runs())).containsEntry("instances", 1L);

    // Other bytes under an old id, with the content that the ledger has.
    broker.send(in, List.of(" " + Files.readAllLines(FIXTURE.resolve("first-night.txt")).get(0)));
    Cli.whittle(command).expect(0);
    assertThat(last(topics.runs())).containsEntry("unchanged", 3L).containsEntry("optimal", 0L);
    assertThat(broker.read(out)).hasSize(3);
    assertThat(topics.runs()).hasSize(3);
  }

  @Test
  void aTopicAndAFolderWithOptionsKeepTheirBookmarks(@TempDir Path path) throws Exception {
    OutputTopics topics = replay("ledger-with-options.jsonl");
    Cli.copy(FIXTURE.resolve("folder-with-options"), path.resolve("out"));
    OutputFolder folder =
        new OutputFolder(new org.apache.flink.core.fs.Path(path.resolve("out").toUri()));
    folder.saveBookmark(broker.uri(in), adapt(folder.bookmark(OLD_ADDRESS).orElseThrow()));
    List<JsonNode> before = Cli.lines(path.resolve("out/results"));

    send("second-night.txt");
    Cli.whittle(
            "run",
            broker.uri(in),
            "--out",
            broker.uri(out),
            "--out",
            path.resolve("out"),
            OPTIONS,
            NO_EXPIRY)
        .expect(0);

    assertThat(last(topics.runs())).containsEntry("instances", 1L);
    assertThat(ids(broker.read(out))).hasSize(2).allMatch(id -> id.startsWith("straddling#"));
    assertThat(Cli.lines(path.resolve("out/results")))
        .containsAll(before)
        .hasSize(before.size() + 2);
  }

  private OutputTopics replay(String dump) throws Exception {
    OutputTopics topics = new OutputTopics(Topic.parse(broker.uri(out), Map.of()));
    topics.create();
    broker.sendKeyed(
        out + ".ledger",
        Files.readAllLines(FIXTURE.resolve(dump)).stream()
            .map(line -> Cli.parse(adapt(line)))
            .map(record -> Map.entry(record.get("key").asText(), record.get("value").asText()))
            .toList());
    return topics;
  }

  private String adapt(String stored) {
    return stored.replace(OLD_ADDRESS, broker.uri(in)).replace(OLD_TOPIC_ID, topicId);
  }

  private void send(String night) throws Exception {
    broker.send(in, Files.readAllLines(FIXTURE.resolve(night)));
  }

  private static Map<String, Long> last(List<RunRecord> runs) {
    return runs.get(runs.size() - 1).counts();
  }
}
