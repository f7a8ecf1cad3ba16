package dev.whittle.connectors.read;

import static dev.whittle.connectors.read.Reading.all;
import static dev.whittle.connectors.read.Reading.cloud;
import static dev.whittle.connectors.read.Reading.positions;
import static dev.whittle.connectors.read.Reading.reason;
import static dev.whittle.connectors.read.Reading.selecting;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import dev.whittle.core.Points;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --metric}, against straight-line distances between places on the ellipsoid. */
class MetricTest {
  private static final Selection METRIC = Selection.ALL.withMetric(true);

  @ParameterizedTest
  @CsvSource({"8.1, 48.2", "-70, -33", "0, 0", "180, -16.5", "25, 89.995", "250, 40"})
  void degreesKeepTheirDistancesOnTheGround(double longitude, double latitude) {
    Random random = new Random(1);
    List<double[]> places =
        Stream.generate(
                () -> {
                  double x = longitude + (random.nextDouble() - 0.5) * (latitude > 89 ? 300 : 0.01);
                  double y = latitude + (random.nextDouble() - 0.5) * 0.01;
                  return new double[] {
                    longitude == 180 && x > 180 ? x - 360 : x, y, random.nextInt(30)
                  };
                })
            .limit(30)
            .toList();
    Cloud cloud = cloud(read("EPSG:4326", places, METRIC).get(0));
    assertThat(cloud.warnings()).isEmpty();
    Points metres = cloud.points();
    for (int a = 0; a < places.size(); a++) {
      assertThat(cloud.inputCoordinates(a)).isEqualTo(places.get(a));
      assertThat(cloud.toInput(new double[] {metres.x(a), metres.y(a), metres.z(a)}))
          .containsExactly(places.get(a), within(1e-7));
      for (int b = 0; b < a; b++) {
        double across = Math.hypot(metres.x(a) - metres.x(b), metres.y(a) - metres.y(b));
        assertThat(across / chord(places.get(a), places.get(b))).isCloseTo(1, within(1e-5));
      }
    }
  }

  @Test
  void tilesOfDegreesHaveTheirSideInMetres() {
    Random random = new Random(2);
    List<double[]> places =
        Stream.generate(
                () ->
                    new double[] {120 + random.nextDouble() / 100, 60 + random.nextDouble() / 200})
            .limit(20_000)
            .toList();
    double widest = 0;
    for (Item tile : read("EPSG:4326", places, METRIC.withGroupBy("tile:100"))) {
      for (int axis = 0; axis < 2; axis++) {
        double[] xyz = cloud(tile).points().xyz();
        int a = axis;
        double[] along =
            Stream.iterate(a, i -> i < xyz.length, i -> i + 3)
                .mapToDouble(i -> xyz[i])
                .sorted()
                .toArray();
        assertThat(along[along.length - 1] - along[0]).isLessThan(100.01);
        widest = axis == 0 ? Math.max(widest, along[along.length - 1] - along[0]) : widest;
      }
    }
    assertThat(widest).isGreaterThan(99);
  }

  @Test
  void lengthsInOptionsAreMetresAndCoordinatesStayTheFiles() {
    List<double[]> feet =
        List.of(
            new double[] {0, 0, 10},
            new double[] {3, 0, 10},
            new double[] {7, 0, 10},
            new double[] {9, 0, 20});
    List<Item> groups =
        read("EPSG:2992", feet, METRIC.withWhere("z<15").withGroupBy("slice:1,cluster:1"));
    assertThat(groups).extracting(Item::id).containsExactly("c#3#0", "c#3#1");
    assertThat(positions(groups.get(0))).containsExactly(0, 1);
    assertThat(cloud(groups.get(0)).points().x(1)).isCloseTo(0.9144, within(1e-12));
    assertThat(cloud(groups.get(0)).metresPerUnit()).containsExactly(0.3048, 0.3048, 0.3048);
    assertThat(positions(read("EPSG:2992", feet, METRIC.withMinRange("3.5")).get(0)))
        .containsExactly(2, 3);
  }

  @Test
  void whatCannotBeConvertedIsSaid() {
    List<double[]> swapped = List.<double[]>of(new double[] {37, -122});
    assertThat(reason(read("EPSG:4326", swapped, METRIC).get(0))).contains("latitude", "-122");
    List<double[]> globe = List.of(new double[] {0, 0}, new double[] {170, 0});
    assertThat(reason(read("EPSG:4326", globe, METRIC).get(0))).contains("local frame");
    Cloud unknown = cloud(read(null, globe, METRIC).get(0));
    assertThat(unknown.inMetres()).isFalse();
    assertThat(unknown.warnings()).singleElement().asString().contains("does not state its units");
  }

  private static List<Item> read(String crs, List<double[]> points, Selection selection) {
    String json =
        "{\"id\": \"c\", \"crs\": %s, \"points\": %s}"
            .formatted(
                crs == null ? null : '"' + crs + '"',
                points.stream().map(Arrays::toString).toList());
    ReadOptions options = selecting(selection);
    Budget budget = Budget.unlimited();
    return all(
        Items.of(Messages.parse(json.getBytes(UTF_8), "s", options, budget), options, budget));
  }

  private static double chord(double[] a, double[] b) {
    double[] p = geocentric(a);
    double[] q = geocentric(b);
    return Math.hypot(Math.hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]);
  }

  private static double[] geocentric(double[] place) {
    double e2 = 6.69437999014e-3;
    double longitude = Math.toRadians(place[0]);
    double latitude = Math.toRadians(place[1]);
    double radius = 6_378_137 / Math.sqrt(1 - e2 * Math.pow(Math.sin(latitude), 2));
    return new double[] {
      radius * Math.cos(latitude) * Math.cos(longitude),
      radius * Math.cos(latitude) * Math.sin(longitude),
      radius * (1 - e2) * Math.sin(latitude)
    };
  }
}
