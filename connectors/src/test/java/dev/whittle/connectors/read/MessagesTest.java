package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Message;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Part;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.core.Budget;
import dev.whittle.core.graph.Graph;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON messages, alone and as the lines of a file. */
class MessagesTest {
  @TempDir Path folder;

  @Test
  void readsPointsWithTheirKeysInAnyOrder() {
    Cloud cloud =
        (Cloud)
            parse(
                "{'points':[[1,2],[NaN,0],[3,4e0]],'note':{'a':[1]},'problems':['polygon'],'id':7,'uri':null}");
    assertThat(cloud.id()).isEqualTo("7");
    assertThat(cloud.problems()).containsExactly("polygon");
    assertThat(cloud.dimension()).isEqualTo(2);
    assertThat(xyz(cloud)).containsExactly(1, 2, 0, 3, 4, 0);
    assertThat(positions(cloud)).containsExactly(0, 2);
    assertThat(cloud.warnings()).hasSize(2).first().asString().contains("'note'");
  }

  @Test
  void readsGraphs() {
    NamedGraph mixed =
        (NamedGraph)
            parse(
                "{'vertices':['lone'],'edges':[{'from':'u','to':5,'directed':true},{'to':'u','from':5,'weight':-2}]}");
    assertThat(mixed.names()).containsExactly("lone", "u", "5");
    assertThat(mixed.graph().kind()).isEqualTo(Graph.Kind.MIXED);
    assertThat(List.of(mixed.graph().isDirected(0), mixed.graph().isDirected(1)))
        .containsExactly(true, false);
    assertThat(List.of(mixed.graph().weight(0), mixed.graph().weight(1)))
        .containsExactly(1.0, -2.0);
    Graph polar =
        ((NamedGraph)
                parse("{'edges':[{'from':'u','fromPole':0,'to':'v','toPole':1}],'graph':'polar'}"))
            .graph();
    assertThat(List.of(polar.fromPole(0), polar.toPole(0))).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'points':[[0,0],[1,'a']],'id':'a'}|point 1 has the text 'a'
          {'id':'a','points':[[0,0],[1,2,3]]}|point 1 has 3 coordinates
          {'id':'a','points':[[0,0,0,0]]}|needs 2 or 3 coordinates
          {'id':'a','points':[[0,0|cut short
          {'id':'a','points':[],'points':[]}|appears twice
          {'id':'a','points':[],'uri':'b'}|has points and uri
          {'id':'a'}|has none
          {'id':'a','points':[]} {}|more follows
          {'id':'a','schema':2,'points':[]}|schema 2
          {'id':'a','part':2,'parts':2,'points':[]}|no part 2 among 2
          {'id':'a','part':0,'parts':2000000000,'points':[]}|past the limit
          {'id':'a','points':[[0,0]],'indices':[1,2]}|2 indices for 1 points
          {'id':'a','points':[[0,0]],'crs':'Mars'}|not 'Mars'
          {'edges':[{'from':1,'to':2},{'from':1,'to':2,'weight':NaN}],'id':'a'}|edge 1 has the weight 'NaN'
          {'id':'a','edges':[{'from':1}]}|edge 0 needs
          {'id':'a','graph':'polar','edges':[{'from':1,'to':2}]}|edge 0 needs "fromPole"
          {'id':'a','graph':'undirected','edges':[{'from':1,'to':2,'directed':true}]}|edge 0 is directed
          {'id':'a','graph':'hyper','edges':[]}|not 'hyper'
          """)
  void aFaultIsARejectionUnderTheId(String json, String cause) {
    Item item = (Item) parse(json);
    assertThat(item.id()).isEqualTo("a");
    assertThat(reason(item)).startsWith("topic: ").contains(cause);
  }

  @Test
  void damagedMessagesNeverThrow() {
    Random random = new Random(10);
    for (String json :
        List.of(
            "{'id':'a','part':0,'parts':2,'points':[[1,2],[3,4]],'indices':[5,6],'crs':'EPSG:4326'}",
            "{'graph':'polar','edges':[{'from':'u','fromPole':0,'to':'v','toPole':1,'weight':2}]}")) {
      for (int round = 0; round < 2000; round++) {
        byte[] bytes = json.replace('\'', '"').getBytes(UTF_8);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        bytes[random.nextInt(bytes.length)] = (byte) "[]{},:\"9\0".charAt(random.nextInt(9));
        assertThat(Messages.parse(bytes, "topic", ReadOptions.DEFAULT, Budget.unlimited()).source())
            .isEqualTo("topic");
      }
    }
  }

  @Test
  void partsJoinInAnyOrderAndMayRepeat() {
    Part first = (Part) parse("{'id':'a','part':0,'parts':2,'points':[[1,2],[NaN,0]]}");
    Part second =
        (Part) parse("{'id':'a','part':1,'parts':2,'points':[[3,4]],'problems':['curve']}");
    Item joined = join(second, first, second);
    assertThat(xyz(joined)).containsExactly(1, 2, 0, 3, 4, 0);
    assertThat(positions(joined)).containsExactly(0, 2);
    assertThat(cloud(joined).problems()).containsExactly("curve");
    assertThat(
            positions(
                join(
                    first, parse("{'id':'a','part':1,'parts':2,'points':[[3,4]],'indices':[40]}"))))
        .containsExactly(0, 40);
    assertThat(reason(join(second))).contains("only 1 of 2 parts came; missing: 0");
    assertThat(reason(join(first, second, parse("{'id':'a','part':1,'parts':2,'points':[[3,5]]}"))))
        .contains("different content");
    assertThat(reason(join(first, parse("{'id':'a','part':1,'parts':3,'points':[]}"))))
        .contains("how many parts");
    assertThat(reason(join(first, parse("{'id':'a','part':1,'parts':2,'edges':[]}"))))
        .contains("points or edges");
    assertThat(reason(join(first, parse("{'id':'a','part':1,'parts':2,'points':[[1,2,3]]}"))))
        .contains("2 or 3");
  }

  @Test
  void partsOfAGraphShareTheirVertices() {
    String start = "{'id':'g','graph':'directed','parts':2,";
    NamedGraph graph =
        (NamedGraph)
            join(
                parse(start + "'part':1,'edges':[{'from':'v','to':'u'}]}"),
                parse(start + "'part':0,'edges':[{'from':'u','to':'v'}]}"));
    assertThat(graph.names()).containsExactly("u", "v");
    assertThat(List.of(graph.graph().from(1), graph.graph().to(1))).containsExactly(1, 0);
  }

  @Test
  void aBadLineCostsOnlyItself() {
    write(folder.resolve("b.xyz"), "1 2 3\n");
    String lines =
        """
        {'id':'p','part':1,'parts':2,'points':[[1,1]]}
        {'id':'lost','part':0,'parts':2,'points':[]}

        not JSON
        {'points':[[0,0]]}\r
        {'id':'p','part':0,'parts':2,'points':[[0,0]]}
        {'id':'p','part':1,'parts':2,'points':[[1,1]]}
        {'id':'u','uri':'b.xyz','problems':['curve']}
        {'id':'gone','uri':'c.xyz'}
        {'id':'self','uri':'a.jsonl'}""";
    Path file = write(folder.resolve("a.jsonl"), lines.replace('\'', '"'));
    List<Item> items = all(file, ReadOptions.DEFAULT.withUriRoots(List.of(folder.toString())));
    assertThat(items)
        .extracting(Item::id)
        .containsExactly("f:4", "f:5", "p", "u", "gone", "self", "lost");
    assertThat(reason(items.get(0))).startsWith(file + ": line 4: not valid JSON");
    assertThat(xyz(items.get(2))).containsExactly(0, 0, 0, 1, 1, 0);
    assertThat(cloud(items.get(3)).problems()).containsExactly("curve");
    assertThat(reason(items.get(4))).endsWith("c.xyz: there is no such file");
    assertThat(reason(items.get(5))).contains("not a list of instances");
    assertThat(reason(items.get(6))).contains("missing: 1");
  }

  @Test
  void weightsMayBeIgnored() {
    byte[] json = "{\"edges\":[{\"from\":1,\"to\":2,\"weight\":7}]}".getBytes(UTF_8);
    NamedGraph read =
        (NamedGraph)
            Messages.parse(
                json, "topic", ReadOptions.DEFAULT.withWeight("none"), Budget.unlimited());
    assertThat(read.graph().weight(0)).isEqualTo(1);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void noKeyBesideAUriIsPassedOverInSilence() {
    write(folder.resolve("g.edges"), "1 2\n");
    write(folder.resolve("b.xyz"), "1 2 3\n");
    String lines =
        """
      {'uri':'g.edges','graph':'directed'}
      {'uri':'b.xyz','crs':'EPSG:32610','problem':'curve','indices':[4]}""";
    Path file = write(folder.resolve("a.jsonl"), lines.replace('\'', '"'));
    ReadOptions options = ReadOptions.DEFAULT.withUriRoots(List.of(folder.toString()));
    List<Item> items = all(file, options);
    assertThat(((NamedGraph) items.get(0)).graph().kind()).isEqualTo(Graph.Kind.DIRECTED);
    assertThat(cloud(items.get(1)).crs().text()).isEqualTo("EPSG:32610");
    assertThat(String.join(" ", cloud(items.get(1)).warnings())).contains("'problem'", "'indices'");
    NamedGraph forced = (NamedGraph) all(file, options.withGraph(Graph.Kind.UNDIRECTED)).get(0);
    assertThat(forced.graph().kind()).isEqualTo(Graph.Kind.UNDIRECTED);
  }

  @Test
  void aRefusedUriCostsLittleAndShowsNoSecret() {
    ReadOptions options = ReadOptions.DEFAULT.withUriRoots(List.of(folder.toString()));
    Message deep = parse("{'uri':'" + "a/".repeat(1_000_000) + "b.xyz'}");
    assertThat(reason(all(Items.of(deep, options, Budget.unlimited())).get(0)))
        .contains("longer than the limit");
    Message keyed = parse("{'uri':'mirror://user:open/sesame@store/b.xyz'}");
    assertThat(reason(all(Items.of(keyed, options, Budget.unlimited())).get(0)))
        .contains("'mirror://store/b.xyz' is refused");
  }

  private static Item join(Message... parts) {
    return Parts.join(Arrays.stream(parts).map(Part.class::cast).toList(), Budget.unlimited());
  }

  private static Message parse(String json) {
    return Messages.parse(
        json.replace('\'', '"').getBytes(UTF_8), "topic", ReadOptions.DEFAULT, Budget.unlimited());
  }
}
