package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.one;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static dev.whittle.connectors.read.Reading.write;
import static dev.whittle.connectors.read.Reading.xyz;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions, slices, nested groups, flattening, and the warnings about doubtful points. */
class ChoosingPointsTest {
  private static final String TREES =
      """
      x,y,z,Tree ID,species,classification
      0,0,1,1,oak,5
      1,0,2,1,oak,7
      2,0,1,2,pine,5
      3,0,2,,pine,2
      4,0,3,9007199254740993,,5
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "z>1,classification!=7 | [3, 4]",
        "Z <= 1 | [0, 2]",
        "x>=1,x<3 | [1, 2]",
        "tree_id!=none | [0, 1, 2, 4]",
        "tree_id=none | [3]",
        "treeid>1 | [2, 4]",
        "treeid!=1 | [2, 3, 4]",
        "treeid==9007199254740993 | [4]",
        "treeid=9007199254740992 | []",
        "species=\"oak\" | [0, 1]",
        "class=5.0 | [0, 2, 4]"
      })
  void everyConditionMustHold(String conditions, String kept) {
    Item item =
        one(write(folder.resolve("a.csv"), TREES), selecting(Selection.ALL.withWhere(conditions)));
    assertThat(Arrays.toString(positions(item))).isEqualTo(kept);
  }

  @Test
  void badConditionsAndLevelsAreExplained() {
    Selection all = Selection.ALL;
    for (String bad : List.of("z", "z=>1", "1<z<2", "z>1,", "")) {
      assertThatThrownBy(() -> all.withWhere(bad)).hasMessageContaining("such as 'z>1.2");
    }
    assertThatThrownBy(() -> all.withWhere("height>tall")).hasMessageContaining("needs a number");
    assertThatThrownBy(() -> all.withGroupBy("slice:1:0")).hasMessageContaining("THICKNESS");
    assertThatThrownBy(() -> all.withGroupBy("slice:1:500")).hasMessageContaining("100 steps");
    assertThat(
            reason(one(write(folder.resolve("a.csv"), TREES), selecting(all.withWhere("age>1")))))
        .contains("--where needs the field 'age'", "'species'");
    assertThat(all.withGroupBy("field:a,b").describe()).containsExactly("--group-by field:a,b");
  }

  /** In whole centimetres the definition is exact, and many points lie on borders. */
  @ParameterizedTest
  @CsvSource({"50, 10", "10, 10", "30, 30", "10, 30", "20, 50", "7, 4"})
  void slicesAreThoseOfDecimalArithmetic(int step, int thickness) {
    int[] heights = new Random(step).ints(500, -300, 300).toArray();
    double[] xyz = new double[3 * heights.length];
    IntStream.range(0, heights.length).forEach(i -> xyz[3 * i + 2] = heights[i] * 0.01);
    Map<Double, List<Integer>> expected = new TreeMap<>();
    for (int k = -100; k <= 100; k++) {
      int low = k * step - thickness / 2;
      List<Integer> inside =
          IntStream.range(0, heights.length)
              .filter(i -> heights[i] >= low && heights[i] < low + thickness)
              .boxed()
              .toList();
      if (!inside.isEmpty()) {
        expected.put(k * step / 100.0, inside);
      }
    }
    List<Item> slices =
        select(xyz, Selection.ALL.withGroupBy("slice:" + step / 100.0 + ":" + thickness / 100.0));
    assertThat(slices.stream().map(slice -> Double.valueOf(cloud(slice).group())))
        .containsExactlyElementsOf(expected.keySet());
    assertThat(slices.stream().map(slice -> Arrays.stream(positions(slice)).boxed().toList()))
        .containsExactlyElementsOf(expected.values());
  }

  @Test
  void pointsBetweenAllTheSlicesStillGiveAnInstance() {
    List<Item> none = select(new double[] {0, 0, 0.5}, Selection.ALL.withGroupBy("slice:1:0.1"));
    assertThat(none).extracting(Item::id).containsExactly("c");
    assertThat(xyz(none.get(0))).isEmpty();
    assertThat(cloud(none.get(0)).warnings())
        .containsExactly("none of the 1 points lies in a slice");
  }

  @Test
  void groupsNestAndAreThenFlattened() {
    Selection selection =
        Selection.ALL.withGroupBy("field:species,slice:2,field:treeid").withFlatten(true);
    List<Item> groups = all(write(folder.resolve("a.csv"), TREES), selecting(selection));
    assertThat(groups)
        .extracting(Item::id)
        .containsExactly("f#oak#2#1", "f#none#4#9007199254740993", "f#pine#2#2", "f#pine#2#none");
    Cloud oak = cloud(groups.get(0));
    assertThat(oak.group()).isEqualTo("oak#2#1");
    assertThat(oak.dimension()).isEqualTo(2);
    assertThat(xyz(oak)).containsExactly(0, 0, 0, 1, 0, 0);
    assertThat(oak.warnings()).isEmpty();
    assertThat(positions(groups.get(3))).containsExactly(3);
    assertThat(cloud(groups.get(3)).warnings())
        .singleElement()
        .asString()
        .contains("--where 'treeid!=none'");
  }

  /** The option that the warning names must drop exactly the points that it counts. */
  @ParameterizedTest
  @CsvSource({
    "7 7 -9999, 2, withWhere, z>-9000",
    "7 7 -3.4028235e38, 3, withWhere, z>-1e38",
    "7 7 32767, 2, withWhere, z<30000",
    "3.4e38 -3.4e38 3.4e38, 2, withWhere, z<1e38",
    "7 7 -999.99, 2, withWhere, z>-900",
    "7 7 9.96921e36, 2, withWhere, z<1e19",
    "-9999 -9999 -9999, 2, withWhere, z>-9000",
    "-9999 -9999 7, 2, withWhere, x!=-9999",
    "0 0 0, 5, withMinRange, 0.001"
  })
  void doubtfulPointsAreCounted(String row, int count, String option, String value) {
    Path file =
        write(
            folder.resolve("a.xyz"),
            "1.5 2 3\n4 5.5 6\n2 9 7.5\n3 1 2\n8 4 1\n" + (row + "\n").repeat(count));
    assertThat(cloud(one(file)).warnings())
        .singleElement()
        .asString()
        .startsWith(count + " points are")
        .contains(value);
    Selection advised =
        option.equals("withWhere")
            ? Selection.ALL.withWhere(value)
            : Selection.ALL.withMinRange(value);
    Cloud mended = cloud(one(file, selecting(advised)));
    assertThat(positions(mended)).containsExactly(0, 1, 2, 3, 4);
    assertThat(mended.warnings()).isEmpty();
  }

  @Test
  void aDepthAmongOthersIsNotTakenForNoData() {
    assertThat(cloud(one(write(folder.resolve("a.xyz"), "1e99 2e99 3e99\n4e99 0 0\n"))).warnings())
        .isEmpty();
    assertThat(
            cloud(one(write(folder.resolve("a.xyz"), "1.5 2 -9999\n4 5 -9900\n0 0 0\n")))
                .warnings())
        .isEmpty();
  }

  @Test
  void theOriginIsDoubtedOnlyFarFromTheOtherPoints() {
    String rows = "0 0 3\nE1.5 N2 3\nE4 N5.5 6\nE2 N9 7.5\nE3 N1 2\nE8 N4 1\n";
    assertThat(
            cloud(
                    one(
                        write(
                            folder.resolve("a.xyz"),
                            rows.replace("E", "51200").replace("N", "540300"))))
                .warnings())
        .singleElement()
        .asString()
        .contains("1 point is at x = y = 0", "--where 'x!=0'");
    assertThat(cloud(one(write(folder.resolve("a.xyz"), rows.replaceAll("[EN]", "")))).warnings())
        .isEmpty();
  }

  @Test
  void noiseIsCountedUnlessTheUserDealsWithClasses() {
    byte[] las = new LasWriter(Scan.random(new Random(1), 6), 6).las();
    las[ByteBuffer.wrap(las).order(ByteOrder.LITTLE_ENDIAN).getInt(96) + 16] = 18;
    Path file = write(folder.resolve("a.las"), las);
    assertThat(cloud(one(file)).warnings())
        .singleElement()
        .asString()
        .startsWith("1 point is classed as noise");
    for (Selection aware :
        List.of(
            Selection.ALL.withClasses("18"),
            Selection.ALL.withGroupBy("class"),
            Selection.ALL.withWhere("classification!=18"))) {
      assertThat(all(file, selecting(aware))).allMatch(item -> cloud(item).warnings().isEmpty());
    }
  }

  @Test
  void aFileWithNoValidRecordIsRejected() {
    String ply =
        "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\nend_header\nnan nan nan\n";
    assertThat(reason(one(write(folder.resolve("a.ply"), ply))))
        .contains("none of the 1 records is a point");
  }

  private static List<Item> select(double[] xyz, Selection selection) {
    return all(
        Items.of(
            Cloud.of("c", "s", Points.ofXyz(xyz), 3), selecting(selection), Budget.unlimited()));
  }
}
