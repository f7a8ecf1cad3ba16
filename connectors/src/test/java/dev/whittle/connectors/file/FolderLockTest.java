package dev.whittle.connectors.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  @TempDir Path dir;

  @Test
  void aLivingHolderKeepsOthersOut() throws Exception {
    lock("first").acquire(true);
    ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    try {
      clock.scheduleWithFixedDelay(() -> lock("first").renew(), 0, 20, TimeUnit.MILLISECONDS);
      assertThatThrownBy(() -> lock("second").acquire(true))
          .hasMessageContaining("is in use by another run (job first)");
      assertThat(lock("second").isHeld()).isFalse();

      lock("first").release();
      lock("second").acquire(true);
      assertThat(lock("first").isHeld()).isFalse();
    } finally {
      clock.shutdown();
      clock.awaitTermination(1, TimeUnit.MINUTES);
    }
  }

  @Test
  void aSilentHolderLosesItForGood() throws IOException {
    lock("first").acquire(false);
    lock("second").acquire(false, Duration.ofMillis(200));
    lock("first").renew();
    assertThat(lock("first").isHeld()).isFalse();
    assertThat(lock("second").isHeld()).isTrue();
  }

  private FolderLock lock(String job) {
    return new OutputFolder(Storage.resolve(dir.toString())).lock(job);
  }

  @Test
  void aRenewalLeavesTheClaimItselfAlone() throws IOException {
    lock("first").acquire(false);
    Path claim = dir.resolve(".lock/first");
    String before = Files.readString(claim);
    lock("first").renew();
    assertThat(claim).hasContent(before);
    lock("first").release();
    assertThat(dir.resolve(".lock")).isEmptyDirectory();
  }
}
