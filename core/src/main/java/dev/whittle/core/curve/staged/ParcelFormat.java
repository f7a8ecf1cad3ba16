package dev.whittle.core.curve.staged;

import dev.whittle.core.Budget;
import dev.whittle.core.Workers;
import dev.whittle.core.bytes.Packer;
import dev.whittle.core.bytes.Unpacker;
import dev.whittle.core.curve.graph.SearchState;
import dev.whittle.core.curve.graph.Segments;
import dev.whittle.core.curve.graph.TripleGraph;
import dev.whittle.core.curve.points.IndexedPoints;
import dev.whittle.core.curve.tile.TileRemains;
import dev.whittle.core.curve.tile.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * How parcels are written. Parcels can rest in a savepoint, so any change needs a new version.
 *
 * @param question all that the work depends on besides the points, which each parcel starts with
 */
record ParcelFormat(String question) {
  private static final int VERSION = 2;

  private static final int BYTES_PER_POINT = 3 * Double.BYTES + Integer.BYTES;

  Parcel write(Consumer<Packer> content) {
    List<byte[]> chunks = new ArrayList<>();
    Packer out = new Packer(chunks::add).integer(VERSION).text(question);
    content.accept(out);
    out.flush();
    return new Parcel(chunks);
  }

  /** The content of each parcel, or of none if any has another version or question. */
  List<Unpacker> open(List<Parcel> parcels) {
    List<Unpacker> opened = new ArrayList<>();
    for (Parcel parcel : parcels) {
      Unpacker in = new Unpacker(parcel.chunks());
      if (parcel.chunks().isEmpty() || in.integer() != VERSION || !in.text().equals(question)) {
        return List.of();
      }
      opened.add(in);
    }
    return opened;
  }

  /** Deals the tiles out to the parts in turn, so that a dense region is shared among them. */
  List<Parcel> deal(Tiling tiling, int mostParts, Consumer<Packer> prefix, Budget budget) {
    int parts = Math.min(mostParts, tiling.size());
    return Workers.map(
        parts,
        budget.threads(),
        part ->
            write(
                out -> {
                  prefix.accept(out);
                  out.integer((tiling.size() - part + parts - 1) / parts);
                  for (int number = part; number < tiling.size(); number += parts) {
                    Tiling.Tile tile = tiling.tile(number);
                    budget.reserve((long) BYTES_PER_POINT * tile.points().size(), "one more tile");
                    writePoints(tile.points(), out);
                    out.numbers(tile.box());
                  }
                }));
  }

  /** Screens the tiles that were dealt to a part, unpacking one at a time. */
  static List<TileRemains> screenTiles(
      Unpacker in, Function<Tiling.Tile, TileRemains> screening, Budget budget) {
    List<TileRemains> tiles = new ArrayList<>();
    for (int count = in.integer(); tiles.size() < count; ) {
      tiles.add(screening.apply(new Tiling.Tile(readPoints(in), in.numbers())));
      budget.progress((double) tiles.size() / count);
    }
    return tiles;
  }

  static void writeRemains(List<TileRemains> tiles, Packer out) {
    out.integer(tiles.size());
    for (TileRemains tile : tiles) {
      TripleGraph.Edges edges = tile.edges();
      out.integers(tile.points()).truth(edges != null);
      if (edges != null) {
        writeSegments(edges.segments(), out);
        writeTriples(edges.triples(), out);
      }
    }
  }

  /** The tiles of all the parts. */
  static List<TileRemains> readRemains(List<Unpacker> parts, Budget budget) {
    List<TileRemains> tiles = new ArrayList<>();
    for (Unpacker in : parts) {
      for (int left = in.integer(); left > 0; left--) {
        tiles.add(
            new TileRemains(
                in.integers(),
                in.truth()
                    ? new TripleGraph.Edges(readSegments(in, budget), readTriples(in))
                    : null));
      }
    }
    return tiles;
  }

  static void writeSearch(SearchState search, Packer out) {
    writePoints(search.best(), out);
    out.number(search.floor()).text(search.stopped());
  }

  /** Adds to a search what another stage or part has learnt. */
  static void readSearch(Unpacker in, SearchState search) {
    search.offer(readPoints(in));
    search.ruleOut(in.number());
    String stopped = in.textOrNull();
    if (stopped != null) {
      search.stop(stopped);
    }
  }

  static void writeSegments(Segments segments, Packer out) {
    writePoints(segments.cloud, out);
    out.integers(segments.first).integers(segments.heads);
  }

  static Segments readSegments(Unpacker in, Budget budget) {
    IndexedPoints cloud = readPoints(in);
    int[] first = in.integers();
    Segments.reserve(first[cloud.size()] / 2, budget);
    return new Segments(cloud, first, in.integers());
  }

  static void writeTriples(long[] triples, Packer out) {
    out.integer(triples.length);
    Arrays.stream(triples).forEach(out::wide);
  }

  static long[] readTriples(Unpacker in) {
    long[] triples = new long[in.integer()];
    Arrays.setAll(triples, i -> in.wide());
    return triples;
  }

  private static void writePoints(IndexedPoints points, Packer out) {
    out.numbers(points.xyz()).integers(points.positions());
  }

  private static IndexedPoints readPoints(Unpacker in) {
    return new IndexedPoints(in.numbers(), in.integers());
  }
}
