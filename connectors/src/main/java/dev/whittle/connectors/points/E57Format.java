package dev.whittle.connectors.points;

import dev.whittle.connectors.format.PointFormat;
import dev.whittle.connectors.format.PointSink;
import dev.whittle.connectors.format.Projections;
import dev.whittle.connectors.instance.BadInputException;
import dev.whittle.connectors.io.FileContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** ASTM E57: all its scans, one after another, each in the file's common frame. */
public final class E57Format implements PointFormat {
  @Override
  public String name() {
    return "e57";
  }

  @Override
  public List<String> extensions() {
    return List.of("e57");
  }

  @Override
  public void read(FileContent input, PointSink sink) throws IOException {
    E57Pages pages = new E57Pages(input);
    E57Node root = E57Node.read(pages, input.budget());
    sink.crs(Projections.parse(root.child("coordinateMetadata").text().toString()));
    List<E57Scan> scans = new ArrayList<>();
    for (E57Node scan : root.child("data3D").children()) {
      scans.add(new E57Scan(scan, scans.size()));
    }
    long count = scans.stream().mapToLong(E57Scan::count).sum();
    if (count > 8 * pages.length) {
      throw new BadInputException(
          "the XML section promises "
              + count
              + " points, which "
              + pages.length
              + " bytes cannot hold");
    } else if (count <= pages.length / 3) {
      sink.expect(count);
    }
    for (E57Scan scan : scans) {
      scan.read(pages, sink, input.budget());
    }
  }
}
