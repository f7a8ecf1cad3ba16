package dev.whittle.connectors.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.result.Line;
import dev.whittle.connectors.result.Outcome;
import dev.whittle.connectors.result.OutcomeReader;
import dev.whittle.connectors.result.Rejected;
import dev.whittle.connectors.result.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  private static final String MONDAY = "20260105T020000.000Z";
  private static final String TUESDAY = "20260106T020000.000Z";

  @TempDir Path temp;
  private Path dir;
  private OutputFolder folder;

  @BeforeEach
  void create() throws IOException {
    dir = temp.resolve("out: 100% #1");
    folder = new OutputFolder(Storage.resolve(dir.toString()));
    folder.create();
  }

  @Test
  void nothingShowsBeforeItsCommit() throws IOException {
    try (FolderWriter writer = folder.writer(MONDAY)) {
      writer.write(Line.of(result(MONDAY, "a", "curve", "v1", 0)));
      assertThat(current()).isEmpty();
      writer.commit();
      writer.write(Line.of(result(MONDAY, "b", "curve", "v1", 0)));
    }
    assertThat(current()).containsExactly("a curve v1");
  }

  @Test
  void aLaterRunReplacesOnlyWhatItAnswers() throws IOException {
    write(result(MONDAY, "a", "curve", "v1", 0), result(MONDAY, "a", "polygon", "v1", 0));
    write(result(TUESDAY, "a", "curve", "v2", 0));
    assertThat(current()).containsExactly("a polygon v1", "a curve v2");

    folder.tidy(FolderReview.NONE);
    assertThat(current()).containsExactly("a polygon v1", "a curve v2");
    assertThat(lines("results")).hasSize(2);
    assertThat(lines("superseded")).singleElement().asString().contains("curve", "v1");
  }

  @Test
  void aRejectedFileHidesItsOldResultsUntilItIsMended() throws IOException {
    write(result(MONDAY, "a", "curve", "v1", 0));
    write(rejection(TUESDAY, "a", 0));
    assertThat(current()).containsExactly("a null bad");
    write(result("20260107T020000.000Z", "a", "polygon", "v2", 0));
    assertThat(current()).containsExactly("a polygon v2");
  }

  @Test
  void withinARunTheLastReceivedWinsAndABadMessageHidesNothing() throws IOException {
    write(result(MONDAY, "a", "curve", "new", 2), result(MONDAY, "a", "curve", "old", 1));
    write(rejection(MONDAY, "a", 3));
    assertThat(current()).containsExactlyInAnyOrder("a curve new", "a null bad");
  }

  @Test
  void tidyingMendsWhatAKillLeft() throws IOException {
    write(result(MONDAY, "a", "curve", "v1", 0));
    write(result(MONDAY, "a", "curve", "v1", 0));
    Path run = dir.resolve("results").resolve(MONDAY);
    Files.writeString(run.resolve(".half.draft"), "{\"sch");
    Files.writeString(run.resolve("part-damaged.jsonl"), "rubbish\n{\"schema\":1,\"id\":\"b");
    assertThat(current()).containsExactly("a curve v1");

    folder.deleteDrafts();
    folder.tidy(FolderReview.NONE);
    assertThat(lines("results")).hasSize(1);
  }

  @Test
  void aLineThatIsDamagedAfterItsHeadCostsOnlyItself() throws IOException {
    write(result(MONDAY, "a", "curve", "v1", 0));
    String line = lines("results").get(0);
    Files.write(
        dir.resolve("results").resolve(MONDAY).resolve("part-damaged.jsonl"),
        List.of(
            line.replace("\"a\"", "\"cut\"").replace("1}", ""),
            line.replace("\"a\"", "\"garbled\"").replace("1}", "?}")));
    assertThat(current()).containsExactly("a curve v1");
    assertThat(folder.ledger().anyOf("cut", head -> true)).as("solved again").isFalse();
  }

  @Test
  void anUnknownVersionIsRefusedByNumber() throws IOException {
    Path run = Files.createDirectory(dir.resolve("results").resolve(MONDAY));
    Files.writeString(run.resolve("part-new.jsonl"), "{\"schema\":2}\n");
    assertThatThrownBy(folder::ledger).hasMessageContaining("part-new.jsonl: result schema 2");
    Files.writeString(dir.resolve("whittle.json"), "{\"format\": 9}");
    assertThatThrownBy(folder::create).hasMessageContaining("folder format 9");
  }

  private void write(Outcome... outcomes) throws IOException {
    try (FolderWriter writer = folder.writer(outcomes[0].stamp().run())) {
      for (Outcome outcome : outcomes) {
        writer.write(Line.of(outcome));
      }
      writer.commit();
    }
  }

  private List<String> current() throws IOException {
    List<String> all = new ArrayList<>();
    folder.forEachCurrent(o -> all.add(o.id() + " " + o.problem() + " " + o.stamp().fingerprint()));
    return all;
  }

  private List<String> lines(String below) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> files = Files.walk(dir.resolve(below))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        lines.addAll(Files.readAllLines(file));
      }
    }
    return lines;
  }

  private static Outcome result(String run, String id, String problem, String version, int second)
      throws IOException {
    String json =
        """
        {"schema":1,"id":"%s","problem":"%s","status":"none","seconds":0,"run":"%s",\
        "input":"topic","fingerprint":"%s","received":"%s","source":"here","points":1}"""
            .formatted(id, problem, run, version, Instant.ofEpochSecond(second));
    return OutcomeReader.parse(json.getBytes(UTF_8));
  }

  private static Rejected rejection(String run, String id, int second) {
    return new Rejected(
        id, null, id, "cut short", new Stamp(run, "topic", "bad", Instant.ofEpochSecond(second)));
  }
}
