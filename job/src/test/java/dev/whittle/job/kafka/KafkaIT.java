package dev.whittle.job.kafka;

import static dev.whittle.job.rig.Outcomes.answers;
import static dev.whittle.job.rig.Outcomes.ids;
import static dev.whittle.job.rig.Samples.parts;
import static dev.whittle.job.rig.Samples.whole;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whittle.connectors.file.RunRecord;
import dev.whittle.connectors.file.RunRecord.State;
import dev.whittle.connectors.kafka.OutputTopics;
import dev.whittle.connectors.kafka.Topic;
import dev.whittle.connectors.kafka.TopicSource;
import dev.whittle.connectors.kafka.TopicWriter;
import dev.whittle.connectors.result.Head;
import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.Outcomes;
import dev.whittle.job.rig.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bounded runs on an embedded cluster, against a real broker. */
class KafkaIT {
  @TempDir private Path folder;
  private Broker broker;
  private String in;
  private final String out = Broker.newName();

  @BeforeEach
  void createInput() throws Exception {
    broker = Broker.shared();
    in = broker.newTopic();
  }

  @ParameterizedTest
  @ValueSource(strings = {"STREAMING", "BATCH"})
  void everyMessageEndsAsAResultOrARejection(String mode) throws Exception {
    Path root = Files.createDirectory(folder.resolve("root"));
    Path scan = Files.writeString(root.resolve("scan.xyz"), "0 0 0\n4 0 0\n0 3 0\n");
    Path outside = Files.copy(scan, folder.resolve("outside.xyz"));
    Files.createSymbolicLink(root.resolve("link.xyz"), outside);
    List<String> messages = new ArrayList<>();
    Collections.addAll(messages, whole("inline", 1), whole("inline", 1), "{oops", null);
    messages.addAll(parts("split", 2));
    messages.addAll(parts("split", 2));
    messages.addAll(parts("lacking", 3).subList(0, 2));
    Collections.addAll(messages, parts("torn", 4).get(0), parts("torn", 5).get(0));
    Map.of("file", "scan.xyz", "up", "../outside.xyz", "link", "link.xyz")
        .forEach((id, uri) -> messages.add("{\"id\":\"%s\",\"uri\":\"%s\"}".formatted(id, uri)));
    Collections.shuffle(messages, new Random(1));
    broker.send(in, messages);
    Path beside = Files.writeString(folder.resolve("beside.jsonl"), whole("beside", 6));
    Path copy = folder.resolve("out");

    run(3, beside, "--out", copy, "--uri-root", root, "-Dexecution.runtime-mode=" + mode);

    List<JsonNode> results = broker.read(out);
    assertThat(ids(results)).containsExactly("beside", "file", "inline", "split");
    assertThat(answers(results))
        .containsAll(solved(whole("inline", 1), whole("split", 2), whole("beside", 6)))
        .isEqualTo(answers(Outcomes.below(copy.resolve("results"))));
    assertThat(broker.read(out + ".rejected"))
        .map(rejection -> rejection.get("id").asText() + " " + rejection.get("reason").asText())
        .satisfiesExactlyInAnyOrder(
            text -> assertThat(text).contains("not valid JSON", " offset "),
            text -> assertThat(text).contains("tombstone"),
            text -> assertThat(text).startsWith("lacking").contains("missing: 2"),
            text -> assertThat(text).startsWith("torn").contains("different content"),
            text -> assertThat(text).startsWith("up ").contains("root"),
            text -> assertThat(text).startsWith("link ").contains("root"));
  }

  @Test
  void ringsComeThroughATopic() throws Exception {
    String octagon = "[0,1],[1,0],[2,0],[3,1],[3,2],[2,3],[1,3],[0,2]";
    broker.send(
        in,
        List.of("{\"id\":\"stem\",\"problems\":[\"rings\"],\"points\":[" + octagon + ",[9,9]]}"));
    run(0, "--max-edge=1.5", "--min-angle=130deg");
    assertThat(broker.read(out))
        .singleElement()
        .satisfies(result -> assertThat(result.at("/rings/0/indices")).hasSize(8));
  }

  @Test
  void eachNightGoesOnWhereTheLastOneStopped() throws Exception {
    List<String> straddling = parts("straddling", 1);
    broker.send(in, List.of(whole("same", 2), whole("changed", 3), "{oops", straddling.get(2)));
    broker.send(in, parts("early", 4));
    run(3);
    assertThat(ids(broker.read(out))).containsExactly("changed", "early", "same");
    assertThat(broker.read(out + ".rejected")).hasSize(2);

    run(0);
    assertThat(lastCounts()).containsEntry("instances", 0L);

    broker.send(in, List.of(whole("same", 2), whole("changed", 5), parts("early", 4).get(1)));
    broker.send(in, straddling.subList(0, 2));
    run(0);
    assertThat(lastCounts()).containsEntry("instances", 3L).containsEntry("unchanged", 1L);
    assertThat(answers(broker.read(out)))
        .isEqualTo(
            solved(
                whole("same", 2),
                whole("changed", 3),
                whole("changed", 5),
                whole("early", 4),
                whole("straddling", 1)));

    // With no bookmark to go by, all is read again, and still nothing is repeated.
    run(3, "--uri-root", folder);
    assertThat(broker.read(out)).hasSize(5);
    assertThat(broker.read(out + ".rejected")).hasSize(2);

    run(3, "--force");
    assertThat(broker.read(out)).hasSize(10);
  }

  @Test
  void aFolderKeepsItsBookmarkUntilTheTopicIsMadeAgain() throws Exception {
    Path target = folder.resolve("out");
    Object[] command = {"run", broker.uri(in), "--out", target, "--problem", "polygon"};
    broker.send(in, List.of(whole("old", 1), "{oops"));
    Cli.exits(3, command);
    Cli.exits(0, command);

    broker.delete(in);
    broker.create(in, Map.of());
    broker.send(in, List.of(whole("new", 2)));
    Cli.exits(0, command);

    assertThat(ids(Outcomes.below(target.resolve("results")))).containsExactly("new", "old");
  }

  @Test
  void targetsWhoseBookmarksDifferGoOnFromTheEarlierOne() throws Exception {
    Path behind = folder.resolve("behind");
    broker.send(in, List.of(whole("first", 1)));
    run(0, "--out", behind);
    broker.send(in, List.of(whole("second", 2)));
    run(0);

    run(0, "--out", behind);
    assertThat(lastCounts()).containsEntry("instances", 1L);
    assertThat(ids(Outcomes.below(behind.resolve("results"))))
        .containsExactly("first", "second")
        .isEqualTo(ids(broker.read(out)));
  }

  @Test
  void messagesThatExpireUnreadAreRejectedByTheirOffsets() throws Exception {
    broker.send(in, List.of(whole("read", 1)));
    run(0);
    broker.sendKeyed(
        in, Stream.of("lost", "gone", "left").map(id -> Map.entry(id, whole(id, 2))).toList());
    broker.expire(in, 0, 3);

    run(3);
    run(0);

    assertThat(ids(broker.read(out))).containsExactly("left", "read");
    assertThat(broker.read(out + ".rejected"))
        .singleElement()
        .asString()
        .contains("partition 0 offsets 1 to 2", "expired");
  }

  @Test
  void itsOwnTopicsKeepTheirResultsAndItWarnsOfOthers() throws Exception {
    assertThat(run(0).err()).doesNotContain("does not keep");
    assertThat(broker.setting(out, "retention.ms")).isEqualTo("-1");

    String brief = Broker.newName();
    Cli.exits(0, "run", broker.uri(in), "--out", broker.uri(brief), "--retention=1h");
    assertThat(broker.setting(brief, "retention.ms")).isEqualTo("3600000");
    assertThat(Cli.exits(0, "run", broker.uri(in), "--out", broker.uri(brief)).err())
        .contains("does not keep its results", brief + " has retention.ms=3600000")
        .doesNotContain(".ledger");
  }

  @Test
  void aLedgerWithTheBrokersDefaultsIsWarnedOf() throws Exception {
    broker.create(out + ".ledger", Map.of());
    broker.create(out, Map.of("retention.ms", "-1"));
    assertThat(run(0).err()).contains(out + ".ledger does not keep its entries");
  }

  @Test
  void aLineThatVanishesFromAFileIsWithdrawnUntilItReturns() throws Exception {
    List<String> both = List.of(whole("stays", 1), whole("goes", 2));
    Path file = Files.write(folder.resolve("list.jsonl"), both);
    run(0, file);
    Files.write(file, both.subList(0, 1));
    run(0, file);
    assertThat(broker.read(out + ".rejected"))
        .singleElement()
        .asString()
        .contains("goes", "no longer in the input");

    Files.write(file, both);
    run(0, file);
    assertThat(ids(broker.read(out))).containsExactly("goes", "goes", "stays");
  }

  @Test
  void aTrimmedLedgerKeepsItsLatestEntriesUntilTheInputIsReadAfresh() throws Exception {
    broker.sendKeyed(in, Stream.of("a", "b", "c").map(id -> Map.entry(id, whole(id, 1))).toList());
    run(0);
    String last =
        broker.read(out + ".ledger").stream()
            .filter(entry -> entry.has("id"))
            .toList()
            .get(2)
            .get("id")
            .asText();

    topics().trim(broker.uri(in), 1);
    assertThat(topics().ledger().added()).map(Head::id).containsExactly(last);
    topics().rewind(broker.uri(in));
    assertThat(topics().ledger().added()).isEmpty();
  }

  @Test
  void sendsScansInPartsAndLosesNoLargeResult() throws Exception {
    String small = Broker.newName();
    broker.create(small, Map.of("max.message.bytes", "4000"));
    broker.create(out, Map.of("max.message.bytes", "4000"));
    Path circle = folder.resolve("círculo.xyz");
    Files.write(
        circle,
        IntStream.range(0, 500)
            .mapToObj(i -> Math.cos(i * Math.PI / 250) + " " + Math.sin(i * Math.PI / 250) + " 0")
            .toList());

    Cli.Ending sent =
        Cli.exits(3, "send", circle, folder.resolve("no.xyz"), "--to", broker.uri(small));
    in = small;
    run(0);

    assertThat(sent.err()).contains("no.xyz");
    assertThat(broker.read(small)).hasSizeGreaterThan(10);
    List<JsonNode> pieces = broker.read(out + ".overflow");
    assertThat(broker.read(out))
        .singleElement()
        .satisfies(
            summary -> {
              assertThat(summary.get("status").asText()).isEqualTo("optimal");
              assertThat(summary.at("/overflow/parts").asInt()).isEqualTo(pieces.size());
              assertThat(summary.at("/overflow/key")).isEqualTo(pieces.get(0).get("key"));
            });
    String text = pieces.stream().map(p -> p.get("text").asText()).collect(Collectors.joining());
    assertThat(answers(Outcomes.parse(List.of(text))))
        .isEqualTo(answers(Cli.exits(0, "solve", circle, "--problem", "polygon").results()));
  }

  @Test
  void aNewWriterFencesTheOldOneAndDropsWhatThatCommitted() throws Exception {
    OutputTopics topics = topics();
    topics.create();
    try (TopicWriter old = new TopicWriter(topics, "")) {
      old.write(line("committed"));
      old.commit();
      old.write(line("pending"));
      try (TopicWriter next = new TopicWriter(topics, "")) {
        next.write(line("committed"));
        next.write(line("pending"));
        next.commit();
      }
      assertThatIOException().isThrownBy(old::commit);
    }
    Rig.await("the commit shows", () -> broker.read(out).size() >= 2);
    assertThat(ids(broker.read(out))).containsExactly("committed", "pending");
  }

  @Test
  void aRetrySeesWhatLiesBehindAnOpenTransaction() throws Exception {
    OutputTopics topics = topics();
    topics.create();
    RunRecord failing =
        new RunRecord(
            "20260101T000000.000Z",
            "job",
            State.RUNNING,
            Instant.EPOCH,
            null,
            Map.of(),
            Map.of(),
            null);
    topics.save(failing);
    Topic ledger = Topic.parse(broker.uri(out + ".ledger"), Map.of());
    try (TopicWriter killed = new TopicWriter(topics, "")) {
      killed.write(line("pending"));
      Rig.await("the transaction is open", () -> TopicSource.endsOf(ledger).get(0) > 1);
    }
    topics.save(failing.end(State.FAILED, Map.of(), "its TaskManager was lost"));

    run(0);
    assertThat(topics.runs()).map(RunRecord::state).containsExactly(State.FAILED, State.FINISHED);
  }

  @Test
  void aKilledRunIsFinishedByTheSameCommandOverTlsWithNoSecretShown() throws Exception {
    List<String> messages = IntStream.range(0, 1500).mapToObj(i -> whole("i" + i, i)).toList();
    broker.send(in, messages);
    Path conf = secureSettings(Broker.PASSWORD);
    Path copy = folder.resolve("out");
    String[] command = {
      "run",
      broker.secureUri(in),
      "--out",
      broker.secureUri(out),
      "--out",
      copy.toString(),
      "--problem=polygon,curve",
      "--shapes=none",
      "--commit-interval=20ms",
      "--conf=" + conf
    };

    try (Child killed = Child.whittle(folder, command)) {
      killed.runsUntil("a result is committed", () -> !broker.read(out).isEmpty());
    }
    assertThat(broker.read(out)).hasSizeLessThan(3000);
    try (Child again = Child.whittle(folder, command)) {
      again.exits(0);
    }

    Path file = Files.write(folder.resolve("all.jsonl"), messages);
    assertThat(answers(broker.read(out)))
        .isEqualTo(answers(Cli.exits(0, "solve", file, "--problem=polygon,curve").results()))
        .isEqualTo(answers(Outcomes.below(copy.resolve("results"))));
    assertThat(topics().runs())
        .map(RunRecord::state)
        .containsExactly(State.STOPPED, State.FINISHED);
    assertThat(broker.read(out + ".ledger").toString()).doesNotContain(Broker.PASSWORD);
    try (Stream<Path> written = Files.walk(folder)) {
      assertThat(written.filter(Files::isRegularFile).filter(path -> !path.equals(conf)))
          .anyMatch(path -> path.toString().endsWith(".log"))
          .allSatisfy(path -> assertThat(path).content(UTF_8).doesNotContain(Broker.PASSWORD));
    }
  }

  @Test
  void saysWhyItCannotStart() throws Exception {
    Path target = folder.resolve("out");
    assertThat(Cli.exits(1, "run", broker.uri("absent"), "--out", target).err())
        .contains("absent: there is no such topic");
    assertThat(Cli.exits(2, "run", broker.uri(in), "--out", broker.uri(in)).err())
        .contains("is an input too");
    Path conf = secureSettings("wrong-guess");
    assertThat(Cli.exits(1, "run", broker.secureUri(in), "--out", target, "--conf", conf).err())
        .contains("Authentication failed")
        .doesNotContain("wrong-guess");
    String nobody = "kafka://127.0.0.1:" + Rig.freePort() + "/scans";
    String hurry = "-Dwhittle.kafka.properties.%s.timeout.ms=300";
    assertThat(
            Cli.exits(
                    1,
                    "send",
                    conf,
                    "--to",
                    nobody,
                    hurry.formatted("request"),
                    hurry.formatted("default.api"))
                .err())
        .contains(nobody + ": no broker answers");
  }

  private Cli.Ending run(int status, Object... more) {
    List<Object> command = new ArrayList<>(List.of("run", broker.uri(in)));
    command.addAll(Arrays.asList(more));
    command.addAll(List.of("--out", broker.uri(out), "--problem=polygon", "--parallelism=2"));
    return Cli.exits(status, command.toArray());
  }

  private OutputTopics topics() {
    return new OutputTopics(Topic.parse(broker.uri(out), Map.of()));
  }

  private Map<String, Long> lastCounts() throws IOException {
    return topics().runs().stream().reduce((first, second) -> second).orElseThrow().counts();
  }

  private List<String> solved(String... messages) throws IOException {
    List<JsonNode> results = new ArrayList<>();
    for (String message : messages) {
      Path file = Files.writeString(folder.resolve("one.jsonl"), message);
      results.addAll(Cli.exits(0, "solve", file, "--problem", "polygon").results());
    }
    return answers(results);
  }

  private Path secureSettings(String password) throws IOException {
    return Files.writeString(
        folder.resolve("secure.yaml"),
        """
        whittle.kafka.properties:
          security.protocol: SASL_SSL
          ssl.truststore.location: "%s"
          ssl.truststore.password: %s
          sasl.mechanism: PLAIN
          sasl.jaas.config: org.apache.kafka.common.security.plain.PlainLoginModule required
            username="whittle" password="%s";
        """
            .formatted(broker.trustStore(), Broker.PASSWORD, password));
  }

  private static Line line(String id) throws IOException {
    byte[] json =
        """
        {"schema":1,"id":"%s","problem":"polygon","status":"none","run":"r","input":"file",\
        "fingerprint":"f","received":"2026-01-01T00:00:00Z","source":"file"}"""
            .formatted(id)
            .getBytes(UTF_8);
    return new Line(OutcomeReader.parseHead(json), json);
  }
}
