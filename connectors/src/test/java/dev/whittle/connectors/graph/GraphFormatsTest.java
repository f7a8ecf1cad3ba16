package dev.whittle.connectors.graph;

import static dev.whittle.connectors.graph.GraphFiles.describe;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.NamedGraph;
import dev.whittle.connectors.instance.Rejection;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The line-based formats. In these tables a slash ends a line, and a tilde is a tab. */
class GraphFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a.edges => 7 30/30 7 => => UNDIRECTED 7-30 1.0, 30-7 1.0
          a.txt => 1 2 .5/2 2 -3 => --graph directed => DIRECTED 1>2 0.5, 2>2 -3.0
          a.txt => # Directed graph: a/# FromNodeId~ToNodeId/1~2 => => DIRECTED 1>2 1.0
          a.txt => # Directed graph/1 2 => --graph undirected => UNDIRECTED 1-2 1.0
          a.txt => # FromNodeId ToNodeId Sign/1 2 -1 => => UNDIRECTED 1-2 -1.0
          a.txt => # SRC DST UNIXTS/1 2 1082040961 => => UNDIRECTED 1-2 1.0
          a.txt => % asym posweighted/% 1 2 2/1 2  1.5 999 => => DIRECTED 1>2 1.5
          a.konect => % bip unweighted/1 1/1 2 => => UNDIRECTED L1-R1 1.0, L1-R2 1.0
          a.edges => a b/b c 2 # note => => UNDIRECTED a-b 1.0, b-c 2.0
          a.edges => a b {'k': 1, 'weight': 2.5}/b c {} => => UNDIRECTED a-b 2.5, b-c 1.0
          a.edges => 1 2~0,5 => => UNDIRECTED 1-2 0.5
          a.edges => 1~2~~9/2~3~4~9 => => UNDIRECTED 1-2 1.0, 2-3 4.0
          a.edges => 1 2 3 4 => --weight 4 => UNDIRECTED 1-2 4.0
          a.edges => 1 2 road => --weight none => UNDIRECTED 1-2 1.0
          a.edges => My graph/1 2 3 => => UNDIRECTED 1-2 3.0
          a.edges => Roads from here to there/1 2 3 => => UNDIRECTED 1-2 3.0
          a.edges => 9 1 2 5 => --columns 2,3,4 => UNDIRECTED 1-2 5.0
          a.edges => 9 1 2 5 => --columns id,to,from,weight => UNDIRECTED 2-1 5.0
          a.csv => u,v,weight/a,b,2 => => UNDIRECTED a-b 2.0
          a.csv => Weight,Target,Source/2,New York,"Rome, GA" => => UNDIRECTED Rome, GA-New York 2.0
          a.csv => Export 2024;;/;;/From;To;Km/a;b;1.234,5 => => UNDIRECTED a-b 1234.5
          a.csv => sep=;/from;to/a;b => => UNDIRECTED a-b 1.0
          a.csv => ,source,target,id,cost/0,a,b,7,3 => => UNDIRECTED a-b 3.0
          a.csv => from,to,km,toll/a,b,2,3 => --weight TOLL => UNDIRECTED a-b 3.0
          a.csv => from,to/#a,b/# note, this/from,to/b,c => => UNDIRECTED #a-b 1.0, b-c 1.0
          a.csv => x1,boss,clerk/1,a,b => --format edges --columns boss,clerk => UNDIRECTED a-b 1.0
          a.csv => Source,Target,Type/a,b,Directed/b,a,Undirected => => MIXED a>b 1.0, b-a 1.0
          a.csv => from,fromPole,to,toPole,weight/a,0,b,1,2 => => POLAR a:0-1:b 2.0
          a.csv => from,to/1,2.0/2,1.0 => => UNDIRECTED 1-2 1.0, 2-1 1.0
          a.csv => from,to/\u00e9,e\u0301 => => UNDIRECTED \u00e9-\u00e9 1.0
          a.csv => from;to;w/a;b;1,200/b;a;0,5 => => UNDIRECTED a-b 1.2, b-a 0.5
          a.csv => source,target => => UNDIRECTED
          a.gr => c x/p sp 3 2/a 1 2 0/a 1 2 5 => => DIRECTED 1>2 0.0, 1>2 5.0
          a.edges => 0 1/1 0/1 2/2 1/2 2 => => UNDIRECTED 0-1 1.0, 1-2 1.0, 2-2 1.0
          a.edges => 0 1 1/1 0 1/1 2 1/2 1 3 => => UNDIRECTED 0-1 1.0, 1-0 1.0, 1-2 1.0, 2-1 3.0
          a.edges => 0 1/1 0/1 2/2 1 => --graph directed => DIRECTED 0>1 1.0, 1>0 1.0, 1>2 1.0, 2>1 1.0
          a.edges => 3 2/a b/b c => => UNDIRECTED a-b 1.0, b-c 1.0
          a.edges => 3 2/1 2/1 3 => --columns 1,2 => UNDIRECTED 3-2 1.0, 1-2 1.0, 1-3 1.0
          a.edges => % METIS/3 2 1/2 7/1 7 3 8/2 8 => => UNDIRECTED 1-2 7.0, 2-3 8.0
          a.edges => a b {'weight': np.float64(4.5)}/b c {'weight': Decimal('2')} => => UNDIRECTED a-b 4.5, b-c 2.0
          a.edges => a b {'lanes': 2, 'length': 4.5} => --weight Length => UNDIRECTED a-b 4.5
          a.edges => a b {'road_id': 2, 'km': 4.5, 'name': 'A7'} => => UNDIRECTED a-b 4.5
          a.edges => (0, 0)~(0, 1)~{} => => UNDIRECTED (0, 0)-(0, 1) 1.0
          a.csv => 0,1,0/1,0,1/0,1,0 => --graph undirected => UNDIRECTED 1-2 1.0, 2-3 1.0
          a.txt => 0 .5 0/0 0 2/1.5 0 0 => --graph directed => DIRECTED 1>2 0.5, 2>3 2.0, 3>1 1.5
          a.csv => 0,2,0,0/2,0,3,0/0,3,0,0/0,0,0,0 => => UNDIRECTED 1-2 2.0, 2-3 3.0
          a.csv => Export,,,/,,,/,A,B,C/a,0,2,0/b,0,0,0/c,0,0,0 => => DIRECTED A>B 2.0
          a.csv => ,a,b,c/a,,2,/b,,,3/c,4,, => => DIRECTED a>b 2.0, b>c 3.0, c>a 4.0
          a.csv => "a";"b";"c"/"a";0;2,5;0/"b";2,5;0;0/"c";0;0;1 => => UNDIRECTED a-b 2.5, c-c 1.0
          a.graph => % x/4 2/2/% y/1 3/2// => => UNDIRECTED 1-2 1.0, 2-3 1.0
          a.graph => 3 1//3/2 => --graph directed => DIRECTED 2>3 1.0, 3>2 1.0
          a.metis => 2 1 111 2/9 8 7 2 5/9 8 7 1 5 => => UNDIRECTED 1-2 5.0
          a.metis => 2 1 010/9 2/9 1 => => UNDIRECTED 1-2 1.0
          a.adjlist => # x/a b c/b c # note/c => => UNDIRECTED a-b 1.0, a-c 1.0, b-c 1.0
          a.txt => a: b c/b: a/c: a => --format adjlist => UNDIRECTED a-b 1.0, a-c 1.0
          a.adjmat => a b/0 2/0 0 => => DIRECTED a>b 2.0
          a.gml => graph [ edge [ source 7 target 3 value 2 ] node [ id 3 ] node [ id 7 ] directed 1 ] => => DIRECTED 7>3 2.0
          a.gml => Creator "x ["/graph[node[id 1 label "A&#233;&quot;"]/# c/edge[source 1 target 1 graphics[width 3] weight NP.FLOAT64(1.E+2)]] => => UNDIRECTED A\u00e9"-A\u00e9" 100.0
          a.gml => graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] edge [ source 1 target 2 km 3 toll 4 ] ] => --weight KM => UNDIRECTED 1-2 3.0
          a.gr => a 0 1 4 => => DIRECTED 0>1 4.0
          a.gr => p tw 2 1/1 2 => => UNDIRECTED 1-2 1.0
          a.col => p edge 2 1/n 1 5/e 2 1 => => UNDIRECTED 2-1 1.0
          a.mtx => %%MatrixMarket matrix coordinate pattern symmetric/%/3 3 1/2 1 => => UNDIRECTED 2-1 1.0
          a.MTX => %%MatrixMarket MATRIX coordinate real general/2 2 1/2 2 -.5 => => DIRECTED 2>2 -0.5
          """)
  void reads(String name, String text, String options, String graph) {
    assertThat(describe(read(name, text, options))).isEqualTo(graph);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          a.edges => 1 2 1/2 3 NaN => => line 2: edge 1 has the weight NaN
          a.edges => 1 2 1e999 => => line 1: edge 0 has the weight Infinity
          a.edges => 1 2 1/2 3 4x => => line 2: '4x' in column 3 is not a number
          a.edges => 1 2/3 => => line 2: column 2 is missing
          a.edges => # nothing => => no edges
          a.edges => 3 2/1 2 5/2 3 6 => => line 1: this may count the vertices and edges
          a.edges => 4 3/1 2/2 3/1 4 => => line 1: this may count the vertices and edges
          a.edges => 3 3 2/1 2 5/2 3 6 => => line 1: this may count the vertices and edges
          a.csv => 1;2;3;4/2;3;4/3;4 => --graph undirected => an adjacency list
          a.edges => a b c d/b c => => an adjacency list needs --format adjlist
          a.edges => (0, 0) (1, 0) {} => => vertex names with blanks
          a.edges => New York Boston {} => --weight none => vertex names with blanks
          a.edges => a b {'km': 1, 'toll': 2} => => any of 'km', 'toll'; give --weight
          a.edges => a b {'weight': Fraction(1, 2)} => => line 1: edge 0 has the weight 'Fraction(1'
          a.graph => 3 2/2/1 3 => => not listed at both its ends
          a.graph => 2 1 1/2 5/1 6 => => with one weight
          a.graph => 2 2/2/1 => => promises 2 edges, but the file holds 1
          a.graph => 2 1/2/0 => => line 3: vertex 0 is outside
          a.graph => 2 1/2/1/1 => => line 4: there are more lines
          a.graph => 1 2 5/2 3 5 => => line 1: METIS begins with two counts
          a.graph => 200000000 0 => => no room for a graph of 200000000 vertices
          a.adjlist => a 1/b {'weight': 2} => => line 2: '{'weight':' is no vertex
          a.adjmat => 0 1 0/1 0 1 => => 3 columns, but 2 rows
          a.adjmat => 0 1 0/1 0/0 1 0 => => line 2: the adjacency matrix is not 3 by 3
          a.adjmat => ,a,b,c/a,0,1,0/c,0,0,0/b,0,0,0 => => line 3: this row of the adjacency matrix must be 'b'
          a.gml => <gml:FeatureCollection> => => Geography Markup Language
          a.gml => graph [ node [ id 1 ] edge [ source 1 target 2 ] ] => => '2', the id of no node
          a.gml => graph [ node [ id 1 ]/node [ id 1 ] ] => => line 2: two nodes have the id
          a.gml => graph [ node [ id 1 ] edge [ source 1 target 1 weight NAN ] ] => => has the weight 'NAN'
          a.gml => graph [ ] graph [ ] => => a second graph
          a.gml => graph [ label "a ] => => is not closed
          a.edges => 1 2 3 => --weight km => there is no header
          a.edges => 1 2 3 => --weight 5 => column 5 was asked for
          a.edges => 1 2 => --graph polar => needs poles
          a.txt => # Nodes: 3 Edges: 2/1 2 => => promises 2 edges, but the file holds 1
          a.csv => from,to,km,toll/a,b,2,3 => => any of 'km', 'toll'; give --weight
          a.csv => from,to,km/a,b,2 => --weight miles => the edges have 'km'
          a.csv => from,to,weight/a,b,0,5 => => line 2: the row has 4 columns
          a.csv => from,to,note/a,b,"x/y,z" => => line 2: a quote is not closed
          a.csv => from,to,w/a,b,950/b,a,"1,200" => => line 3: the comma in '1,200' could mark
          a.csv => from,to/,b => => line 2: the name of a vertex is empty
          a.csv => from,to,directed/a,b,maybe => => line 2: 'maybe' does not say
          a.csv => from,fromPole,to,toPole/a,2,b,0 => => line 2: the pole '2'
          a.gr => p sp 2 2/a 1 2 1 => => promises 2 edges, but the file holds 1
          a.gr => p sp 2 1/a 0 1 1 => => line 2: vertex 0 is outside
          a.gr => p sp 2 2/a 1 2 1/a 2 1 => => line 3: column 4 is missing
          a.gr => p sp 2 99999999999 => => line 1: the count of 99999999999 edges
          a.gr => p sp 200000000 200000000 => => promises 200000000 edges
          a.gr => p sp 200000000 0 => => no room for a graph of 200000000 vertices
          a.gr => p min 2 1/a 1 2 0 4 2 => => minimum-cost flow
          a.mtx => 2 2 1/1 2 => => does not begin with %%MatrixMarket
          a.mtx => %%MatrixMarket matrix array real general => => line 1: 'array' is not read
          a.mtx => %%MatrixMarket matrix coordinate complex general => => 'complex' is not read
          a.mtx => %%MatrixMarket matrix coordinate real general/2 3 0 => => not 2 by 3
          a.mtx => %%MatrixMarket matrix coordinate real general/2 2 0/1 1 1 => => more entries
          """)
  void rejects(String name, String text, String options, String reason) {
    Item item = read(name, text, options);
    assertThat(item).isInstanceOf(Rejection.class);
    assertThat(describe(item)).contains(name, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a.edges => 1 2 => whether edges are directed
          a.edges => 1 2 5/2 3 => edges with no weight count as 1: 1, from line 2
          a.edges => 0 1/1 0/1 2/2 1 => every edge is there twice
          a.edges => 0 1/1 0/1 2/2 1/2 3/3 2/3 4 => most edges are there twice
          a.edges => 6 3/1 2/2 3/3 1 => but is read as an edge
          a.csv => 0,1,2,3/0,.5,0,1/.5,0,2,0/0,2,0,1/1,0,1,0 => read as an adjacency matrix
          a.csv => from,to/Oslo,Bergen/Bergen,OSLO. => 'Oslo' and 'OSLO.' are two vertices
          a.csv => from,to => holds no edges
          a.edges => 3 2/a b/b c => line 1: this may count the vertices and edges, and is skipped
          a.edges => 3 3/2 3/1 3/1 2 => read as METIS
          a.edges => 0 1 1/1 0 1/1 1 0 => read as an adjacency matrix
          a.edges => 1 2 5 6 => later columns are ignored
          a.edges => a b/1 2 => taken for a title or a header
          a.csv => from,to,km/a,b,2 => the weight is taken from 'km'
          a.gr => p sp 2 1/a 1 2 1/a 2 1 1 => promises 1 edges, but the file holds 2
          """)
  void warnsOfEachGuess(String name, String text, String warning) {
    assertThat(((NamedGraph) read(name, text, null)).warnings())
        .anyMatch(given -> given.contains(warning));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a.txt => 1 2 3/4 5 6 =>
          a.txt => 1.5 2.5 3/4 5 6 => --graph directed
          a.csv => x,y,z/1,2,3 => --weight km
          a.csv => 0,0,0,0/1,0,0,0/0,1,0,0/0,0,1,0 =>
          a.csv => x,y,weight/1,2,3 =>
          a.csv => from,to,x,y,z/1,2,3,4,5 =>
          a.txt => Scan from north to south/1 2 3/4 5 6 =>
          """)
  void leavesTablesOfPointsAlone(String name, String text, String options) {
    assertThat(read(name, text, options)).isInstanceOf(Cloud.class);
  }

  /** Each is near one of the other readings of a table. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 2/2 3/3 1",
        "7 2/2 5/5 8/8 7",
        "1 2 3/2 3 1/3 1 2",
        "0 1/1 0",
        "a b {}/b c {}",
        "a A/A b"
      })
  void cleanListsGainNoWarning(String text) {
    NamedGraph graph = (NamedGraph) read("a.edges", text, "--graph undirected");

    assertThat(graph.warnings()).isEmpty();
    assertThat(graph.graph().edgeCount()).isEqualTo(text.split("/").length);
  }

  @ParameterizedTest
  @ValueSource(strings = {"40 30", "30 40", "40 40 30", "40 15"})
  void countsAboveManyEdgesAreSkipped(String counts) {
    String path = IntStream.range(0, 30).mapToObj(v -> "/" + v + " " + (v + 1)).collect(joining());

    assertThat(describe(read("a.edges", counts + path, null)))
        .isEqualTo(describe(read("a.edges", path, null)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"label='2.5'>|label", "><data key='d'><y:EdgeLabel>2.5</y:EdgeLabel></data>|d"})
  void aNumberDrawnOnAnEdgeIsMentionedAndTakenIfAskedFor(String rest, String name) {
    String xml =
        "<graphml><key id='d' for='edge' yfiles.type='edgegraphics'/><graph edgedefault='directed'><edge source='a' target='b' "
            + rest
            + "</edge></graph></graphml>";
    GraphFiles files = new GraphFiles(folder);
    assertThat(((NamedGraph) files.read("a.graphml", xml, "")).warnings())
        .singleElement()
        .asString()
        .contains("not taken from '" + name + "'");
    assertThat(((NamedGraph) files.read("a.graphml", xml, "--weight " + name)).graph().weight(0))
        .isEqualTo(2.5);
  }

  @Test
  void aWeightMayBeOneOfNumPys() {
    assertThat(((NamedGraph) read("a.edges", "a b np.float64(2.5)", null)).graph().weight(0))
        .isEqualTo(2.5);
  }

  @Test
  void gmlPastTheLimitsIsRefused() {
    assertThat(describe(read("a.gml", "graph [ " + "a [ ".repeat(100), null)))
        .contains("nested past");
    assertThat(describe(read("a.gml", "graph [ a " + "1".repeat(5 << 20), null)))
        .contains("longer than the limit");
  }

  private Item read(String name, String text, String options) {
    String content = text.replace('/', '\n').replace('~', '\t');
    return new GraphFiles(folder).read(name, content, options == null ? "" : options);
  }
}
