package dev.whittle.connectors.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.whittle.connectors.instance.Cloud;
import dev.whittle.connectors.instance.Item;
import dev.whittle.connectors.instance.Rejection;
import dev.whittle.connectors.select.ReadOptions;
import dev.whittle.connectors.select.Selection;
import dev.whittle.core.Budget;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;

/** Reads files of the tests' own making, as the job does. */
final class Reading {
  private Reading() {}

  static org.apache.flink.core.fs.Path flink(Path file) {
    return new org.apache.flink.core.fs.Path(file.toUri());
  }

  static List<Item> all(Items items) {
    try (items) {
      List<Item> all = new ArrayList<>();
      for (Item item = items.next(); item != null; item = items.next()) {
        all.add(item);
      }
      return all;
    }
  }

  static List<Item> all(Path file, ReadOptions options) {
    return all(Items.read(flink(file), "f", options, Budget.unlimited().withMemoryLimit(64 << 20)));
  }

  static Item one(Path file, ReadOptions options) {
    List<Item> items = all(file, options);
    assertThat(items).hasSize(1);
    return items.get(0);
  }

  static Item one(Path file) {
    return one(file, ReadOptions.DEFAULT);
  }

  static Cloud cloud(Item item) {
    assertThat(item).as("%s", item).isInstanceOf(Cloud.class);
    return (Cloud) item;
  }

  static double[] xyz(Item item) {
    return cloud(item).points().xyz();
  }

  static int[] positions(Item item) {
    return IntStream.range(0, cloud(item).points().size()).map(cloud(item)::position).toArray();
  }

  static String reason(Item item) {
    assertThat(item).isInstanceOf(Rejection.class);
    return ((Rejection) item).reason();
  }

  static ReadOptions selecting(Selection selection) {
    return ReadOptions.DEFAULT.withSelection(selection);
  }

  static Path write(Path file, String text) {
    return write(file, text.getBytes(UTF_8));
  }

  static Path write(Path file, byte[] bytes) {
    try {
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }
}
