package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Reference;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A uri leads below the listed roots and nowhere else. */
class UriGuardTest {
  @TempDir Path folder;
  private Path root;

  @BeforeEach
  void layOut() throws IOException {
    root = Files.createDirectory(folder.resolve("root"));
    Path other = Files.createDirectory(folder.resolve("root2"));
    write(root.resolve("in side.xyz"), "1 2 3\n");
    write(other.resolve("out.xyz"), "4 5 6\n");
    Files.createSymbolicLink(root.resolve("in.xyz"), root.resolve("in side.xyz"));
    Files.createSymbolicLink(root.resolve("link.xyz"), other.resolve("out.xyz"));
    Files.createSymbolicLink(root.resolve("dangling.xyz"), other.resolve("none.xyz"));
    Files.createSymbolicLink(root.resolve("door"), other);
    Files.createSymbolicLink(folder.resolve("alias"), root);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "in side.xyz",
        "in.xyz",
        "./a/../in.xyz",
        "$/root/in.xyz",
        "file://$/root/in%20side.xyz",
        "$/alias/in.xyz"
      })
  void allows(String uri) {
    assertThat(xyz(follow(uri, root.toString()))).containsExactly(1, 2, 3);
    assertThat(xyz(follow(uri, "file:" + folder.resolve("alias")))).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../root2/out.xyz",
        "..\\root2\\out.xyz",
        "$/root2/out.xyz",
        "$/root2/none.xyz",
        "$/root/../root2/out.xyz",
        "file://$/root/%2e%2e/root2/out.xyz",
        "link.xyz",
        "dangling.xyz",
        "door/out.xyz",
        "door/none.xyz",
        "other://$/root/in.xyz"
      })
  void refusesInTheSameWordsWhetherOrNotTheFileExists(String uri) {
    assertThat(reason(follow(uri, root.toString())))
        .endsWith("it does not lead below a folder listed with --uri-root");
  }

  @Test
  void allowsNothingByDefault() {
    assertThat(reason(follow("$/root/in.xyz"))).contains("no folder is open to a uri");
  }

  @Test
  void judgesARemoteUriByItsTextAlone() {
    List<String> roots = List.of("mock://bucket/scans");
    assertThat(UriGuard.resolve("a/b.laz", null, roots)).hasToString("mock://bucket/scans/a/b.laz");
    for (String uri :
        List.of(
            "mock://bucket/scans2/a",
            "mock://other/scans/a",
            "../a",
            "%2e%2e/a",
            "a%2f..%2f..%2fb",
            "mock://me:secret@bucket/scans/a",
            "a\0b")) {
      assertThatThrownBy(() -> UriGuard.resolve(uri, null, roots))
          .isInstanceOf(BadInputException.class)
          .hasMessageNotContaining("secret");
    }
  }

  private Item follow(String uri, String... roots) {
    Reference reference =
        new Reference(
            "r", "topic", List.of(), List.of(), uri.replace("$", folder.toString()), null, null);
    return all(Items.of(
            reference, ReadOptions.DEFAULT.withUriRoots(List.of(roots)), Budget.unlimited()))
        .get(0);
  }
}
