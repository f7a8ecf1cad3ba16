package dev.whittle.connectors.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileSetTest {
  @TempDir Path dir;

  @BeforeEach
  void fill() throws IOException {
    for (String name :
        List.of(
            "a.xyz",
            "_b.xyz",
            ".c.xyz",
            "notes.md",
            "sub/12:30 [d]%20.xyz",
            "sub/deep/e.xyz",
            "out/whittle.json",
            "out/shapes/f.xyz")) {
      Files.createDirectories(dir.resolve(name).getParent());
      Files.writeString(dir.resolve(name), name);
    }
    Files.createSymbolicLink(dir.resolve("sub/loop"), dir);
  }

  @Test
  void aUriWithNoHostCanBeTypedAsItIsPrinted() {
    var typed = Storage.resolve("hdfs:///out");
    assertThat(Storage.resolve(Storage.describe(typed))).isEqualTo(typed);
    assertThat(Storage.isLocal(Storage.resolve("plot:/out"))).isTrue();
  }

  @Test
  void aFolderGivesItsKnownFilesOnceEach() throws IOException {
    FileSet.Listing listing = set("", "a.xyz").list();
    assertThat(ids(listing))
        .containsExactly("_b.xyz", "a.xyz", "sub/12:30 [d]%20.xyz", "sub/deep/e.xyz");
    assertThat(listing.skipped()).isEqualTo(2);
    for (InputFile file : listing.files()) {
      assertThat(Storage.read(file.path()).orElseThrow()).hasSize((int) file.size());
    }
  }

  @Test
  void aFileThatIsNamedIsAlwaysTaken() throws IOException {
    assertThat(ids(set("notes.md", ".c.xyz", "sub/12:30 [d]%20.xyz").list())).hasSize(3);
  }

  @Test
  void globsWorkAsInAShell() throws IOException {
    assertThat(ids(set("?.xyz").list())).containsExactly("a.xyz");
    assertThat(ids(set("**/{a,e}.xyz").list())).containsExactly("a.xyz", "sub/deep/e.xyz");
    assertThat(ids(set("s*/de*").list())).containsExactly("sub/deep/e.xyz");
  }

  @Test
  void whatIsMissingHasAFault() throws IOException {
    assertThat(set("gone.xyz", "*.laz").list().files())
        .extracting(InputFile::fault)
        .containsExactly("there is no such file or folder", "no file matches this pattern");
  }

  @Test
  void itCoversFilesThatAreNoLongerThere() throws IOException {
    assertThat(set("sub").covers(dir + "/sub/gone.xyz")).isTrue();
    assertThat(set("sub").covers(dir + "/subway/gone.xyz")).isFalse();
    assertThat(set("*.xyz").covers(dir + "/gone.xyz")).isTrue();
    assertThat(set("*.xyz").covers(dir + "/gone.laz")).isFalse();
  }

  @Test
  void aFailingMountIsNotAMissingFile() throws IOException {
    Path file = dir.resolve("a.xyz");
    for (String reason : List.of("Input/output error", "Stale file handle")) {
      assertThat(LocalFiles.leadsNowhere(file, new FileSystemException("a.xyz", null, reason)))
          .isFalse();
    }
    Files.createSymbolicLink(dir.resolve("self.xyz"), dir.resolve("self.xyz"));
    for (String name : List.of("gone.xyz", "self.xyz", "a.xyz/b.xyz", "n".repeat(300))) {
      assertThat(Storage.status(Storage.resolve(dir + "/" + name))).as(name).isEmpty();
    }
  }

  @Test
  void dotsAreResolvedAsTheSystemResolvesThem() throws IOException {
    Files.createSymbolicLink(dir.resolve("link"), dir.resolve("sub/deep"));
    String real = dir.toRealPath().toString();
    for (String typed : List.of("/./sub", "/sub/.", "/out/../sub", "/link/..", "/link/.././")) {
      assertThat(Storage.resolve(real + typed)).isEqualTo(Storage.resolve(real + "/sub"));
    }
  }

  @Test
  void aFileHasNoVersionIfItsProjectionCannotBeLookedUp() {
    InputFile file = new InputFile("a", "unplugged://store/a.xyz", 1, 1, "");
    assertThat(new FileSet.Listing(List.of(file), 0, Map.of()).version(file)).isEmpty();
  }

  private FileSet set(String... inputs) throws IOException {
    return new FileSet(
        Stream.of(inputs).map(input -> dir + "/" + input).toList(),
        path -> path.getName().endsWith(".xyz"));
  }

  private List<String> ids(FileSet.Listing listing) {
    assertThat(listing.files()).allMatch(file -> file.fault().isEmpty());
    return listing.files().stream().map(file -> file.id().replace(dir + "/", "")).toList();
  }
}
