package dev.whittle.job.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.job.rig.Broker;
import dev.whittle.job.rig.Child;
import dev.whittle.job.rig.Cli;
import dev.whittle.job.rig.MirrorPlugin;
import dev.whittle.job.rig.Outcomes;
import dev.whittle.job.rig.Rig;
import dev.whittle.job.rig.Samples;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked in a path with spaces and started through a symbolic link. */
class PackageIT {
  private static final String NAME = "whittle-" + System.getProperty("whittle.version");

  @TempDir private static Path folder;
  private static Path home;
  private static Path link;

  @BeforeAll
  static void unpack() throws Exception {
    Path place = Files.createDirectory(folder.resolve("my tools"));
    Path archive = Rig.ROOT.resolve("job/target/" + NAME + ".tar.gz");
    Child.start(place, Map.of(), List.of("tar", "xzf", archive.toString())).exits(0);
    home = place.resolve(NAME);
    link =
        Files.createSymbolicLink(
            folder.resolve("link"), folder.relativize(home.resolve("bin/whittle")));
    Files.writeString(folder.resolve("a scan.jsonl"), Samples.whole("scan", 1));
  }

  @Test
  void runsTheJob() throws Exception {
    String conf = home.resolve("conf/local.yaml").toString();
    whittle(
            Map.of("WHITTLE_CDS", "off"),
            "run",
            "a scan.jsonl",
            "--out",
            "my results",
            "--conf",
            conf)
        .exits(0);
    assertThat(Outcomes.below(folder.resolve("my results/results")))
        .map(result -> result.get("problem").asText() + " " + result.get("status").asText())
        .containsExactlyInAnyOrder("polygon optimal", "polyhedron optimal", "curve optimal");
    assertThat(folder.resolve("my results/report.html")).isNotEmptyFile();
    assertThat(home.resolve("examples")).isNotEmptyDirectory();
  }

  @Test
  void twoFirstStartsShareOneArchiveOfClassesAndKeepStandardOutputClean() throws Exception {
    Child first = whittle(Map.of("WHITTLE_CDS", ""), "solve", "a scan.jsonl");
    Child second = whittle(Map.of("WHITTLE_CDS", ""), "solve", "a scan.jsonl");
    for (Child child : List.of(first, second)) {
      assertThat(Outcomes.parse(child.exits(0).out().lines().toList())).hasSize(3);
    }
    assertThat((first.err() + second.err()).lines()).singleElement().asString().contains("once");

    String options = "-Xmx300m -Xlog:class+load:file=classes.log";
    assertThat(whittle(Map.of("WHITTLE_CDS", "", "JAVA_OPTS", options), "--version").exits(0).err())
        .isEmpty();
    assertThat(folder.resolve("classes.log")).content().contains("shared objects file (top)");
  }

  @Test
  void everyCommandLoadsFileSystemPlugins() throws Exception {
    Map<String, String> quick =
        Map.of("WHITTLE_CDS", "off", "JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    String scan = "mirror://" + folder.resolve("a scan.jsonl");
    String out = "mirror://" + folder.resolve("mirrored");
    assertThat(whittle(quick, "solve", scan).exits(1).err())
        .contains("file system implementation for scheme 'mirror'")
        .hasLineCount(1);

    MirrorPlugin.installIn(home.resolve("plugins"));
    assertThat(whittle(quick, "solve", scan).exits(0).out()).hasLineCount(3);
    assertThat(whittle(quick, "info", scan).exits(0).out()).contains("\"points\":12");
    String topic = Broker.newName();
    whittle(quick, "send", scan, "--to", Broker.shared().uri(topic)).exits(0);
    assertThat(Outcomes.ids(Broker.shared().read(topic))).containsExactly("scan");
    Cli.copy(Cli.RESOURCES.resolve("release-1/folder"), folder.resolve("mirrored"));
    whittle(quick, "report", out).exits(0);
    assertThat(folder.resolve("mirrored/report.html")).isNotEmptyFile();
  }

  @Test
  void saysWhenThereIsTooLittleDirectMemory() throws Exception {
    Map<String, String> little =
        Map.of("WHITTLE_CDS", "off", "JAVA_OPTS", "-XX:MaxDirectMemorySize=20m");
    assertThat(whittle(little, "run", "a scan.jsonl", "--out", "starved").exits(1).err())
        .containsIgnoringCase("direct buffer memory")
        .hasLineCount(1);
  }

  @Test
  void saysWhenThereIsNoJava() throws Exception {
    assertThat(whittle(Map.of("JAVA_HOME", "/no such jdk"), "--version").exits(1).err())
        .contains("/no such jdk/bin/java was not found");
  }

  @Test
  void namesTheLicenceOfEveryLibrary() throws Exception {
    List<String> named =
        Pattern.compile("`([\\w*-]+)`")
            .matcher(Files.readString(home.resolve("licenses/README.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    List<String> shipped = new ArrayList<>();
    for (String place : List.of("lib", "licenses/bundled")) {
      try (Stream<Path> entries = Files.list(home.resolve(place))) {
        entries.forEach(entry -> shipped.add(entry.getFileName().toString().replace(".jar", "")));
      }
    }
    assertThat(shipped)
        .contains("laszip4j", "kafka-clients")
        .allMatch(
            artifact ->
                named.stream()
                    .map(glob -> FileSystems.getDefault().getPathMatcher("glob:" + glob))
                    .anyMatch(glob -> glob.matches(Path.of(artifact))));
  }

  private static Child whittle(Map<String, String> environment, String... arguments)
      throws Exception {
    return Child.start(
        folder, environment, Stream.concat(Stream.of("" + link), Stream.of(arguments)).toList());
  }
}
