package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.GraphFiles.describe;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.io.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphMlTest {
  private static final String KEYS =
      """
      <key id='d0' for='node' attr.name='weight' attr.type='double'/>
      <key id='d1' for='edge' attr.name='km' attr.type='long'><default> 7 </default></key>
      <key id='d2' for='edge' attr.name='km' attr.type='double'/>
      """;
  private static final String LOOP = "<edge source='é' target='é'/>";

  @TempDir Path folder;

  @Test
  void findsTheWeightThroughItsKeysAndLetsAnEdgeOverrideTheDirection() {
    String edges =
        """
        <edge id='e' source='a b' target='c'><data key='d2'><![CDATA[2.5]]></data></edge>
        <edge id='e' source='c' target='a b' directed='false'/>
        <node id='a b'><data key='d0'>9</data></node>
        <node id='c'><graph><edge source='x' target='c'><data key='d1'>3</data></edge></graph></node>
        """;
    String expected = "MIXED a b>c 2.5, c-a b 7.0, x>c 3.0";
    assertThat(read(file(KEYS, edges), "")).isEqualTo(expected);
    assertThat(read(file(KEYS, edges), "--weight d1")).isEqualTo(expected);
    assertThat(read(file(KEYS, edges), "--weight toll")).contains("the edges have 'km'");
  }

  @Test
  void findsAWeightThatHasNoKeyForEdgesAndTakesNoneFromAnId() {
    String id = "<key id='i' for='edge' attr.name='SUID' attr.type='long'/>";
    String forNodes = "<key id='w' for='node' attr.name='Weight'/>";
    String edge = "<edge source='a' target='b' %s><data key='i'>74</data>%s</edge>";

    assertThat(read(file(id, edge.formatted("weight='2.5'", "")), "")).endsWith("a>b 2.5");
    assertThat(read(file(id, edge.formatted("km='2.5'", "")), "--weight KM")).endsWith("a>b 2.5");
    assertThat(read(file(id, edge.formatted("", "<data key='weight'>3</data>")), ""))
        .endsWith("a>b 3.0");
    assertThat(read(file(id + forNodes, edge.formatted("", "<data key='w'>4</data>")), ""))
        .endsWith("a>b 4.0");
    assertThat(read(file(id, edge.formatted("", "")), "")).endsWith("a>b 1.0");
  }

  @Test
  void portsArePolesWhenAskedFor() {
    String edge = "<edge source='a' sourceport='1' target='b' targetport='0'/>";
    assertThat(read(file("", edge), "--graph polar")).isEqualTo("POLAR a:1-0:b 1.0");
  }

  @Test
  void honoursTheDeclaredEncodingUnlessTheFileWasSavedInAnother() {
    GraphFiles files = new GraphFiles(folder);
    String latin = "<?xml version='1.0' encoding='ISO-8859-1'?>" + file("", LOOP);
    String expected = "DIRECTED é>é 1.0";
    assertThat(describe(files.read("a.xml", latin.getBytes(ISO_8859_1), ""))).isEqualTo(expected);
    assertThat(describe(files.read("a.xml", latin.getBytes(UTF_16), ""))).isEqualTo(expected);
    assertThat(describe(files.read("a.graphml", file("", LOOP).getBytes(ISO_8859_1), "")))
        .contains("is not UTF-8; declare its encoding");
  }

  @Test
  void loadsNoEntityAndNoDtd() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "12345");
    String edge = "<edge source='a' target='b'><data key='d1'>&w;</data></edge>";
    String entity = "<!DOCTYPE graphml [<!ENTITY w SYSTEM '" + other.toUri() + "'>]>";
    assertThat(read(entity + file(KEYS, edge), "")).contains("DTD").doesNotContain("12345");
    assertThat(read(file(KEYS, edge), "")).contains("line 5", "malformed");
  }

  @Test
  void refusesWhatItCannotRead() {
    String bad = "<edge source='a' target='b'><data key='d1'>NaN</data></edge>";
    assertThat(read(file(KEYS, bad), "")).contains("line 5: edge 0 has the weight 'NaN'");
    assertThat(read(file("", "<edge source='a'/>"), "")).contains("has no target");
    assertThat(read(file("", "<hyperedge/>"), "")).contains("hyperedge");
    assertThat(read(file("", "</graph><graph>"), "")).contains("then one graph");
    assertThat(read(file("", "") + file("", ""), "")).contains("malformed");
    assertThat(read("<svg/>", "")).contains("not graphml");
  }

  @Test
  void refusesInputPastTheLimits() {
    assertThat(read(file("", "<node id='a'><graph>".repeat(40)), "")).contains("nested past");
    String name = "x".repeat(Limits.LINE_BYTES + 100_000);
    assertThat(read(file("", "<node id='" + name + "'/>"), "")).contains("longer than the limit");
  }

  private static String file(String keys, String body) {
    return "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n"
        + keys
        + "<graph edgedefault='directed'>"
        + body
        + "</graph></graphml>";
  }

  private String read(String text, String options) {
    return describe(new GraphFiles(folder).read("a.graphml", text, options));
  }
}
