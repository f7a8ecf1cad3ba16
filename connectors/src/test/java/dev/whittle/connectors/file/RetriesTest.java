package dev.whittle.connectors.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.flink.core.fs.Path;
import org.junit.jupiter.api.Test;

class RetriesTest {
  @Test
  void duringAnOutageEachRequestGetsOneTry() throws Exception {
    assertThat(triesOf("outage://store/a", 1)).isEqualTo(2);
    List<CompletableFuture<Integer>> failing =
        Stream.of("b", "c", "d")
            .map(
                name ->
                    CompletableFuture.supplyAsync(
                        () -> triesOf("outage://store/" + name, 9),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(failing).map(CompletableFuture::join).containsOnly(4);

    assertThat(triesOf("outage://store/e", 1)).isOne();
    assertThat(triesOf("outage://another/e", 1)).isEqualTo(2);

    assertThat(triesOf("outage://store/f", 0)).isOne();
    assertThat(triesOf("outage://store/g", 1)).isEqualTo(2);
  }

  /** How often a request is made that fails so many times before it succeeds. */
  private static int triesOf(String file, int failures) {
    AtomicInteger tries = new AtomicInteger();
    try {
      return Retries.call(
          "write",
          new Path(file),
          () -> {
            if (tries.incrementAndGet() <= failures) {
              throw new IOException("no space left");
            }
            return tries.get();
          });
    } catch (StorageException | IOException e) {
      return tries.get();
    }
  }
}
