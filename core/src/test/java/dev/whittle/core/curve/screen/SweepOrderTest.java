package dev.whittle.core.curve.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.whittle.core.BudgetExceededException;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepOrderTest {
  private static final int SIZE = 3000;
  private static final double CHORD = 0.1;
  private static final double[] ALONG_X = {1, 0, 0};

  private final double[] xyz = new double[3 * SIZE];

  /** Every other point nearly repeats the one before it, as two returns of one pulse do. */
  SweepOrderTest() {
    Random random = new Random(1);
    for (int at = 0; at < xyz.length; at++) {
      xyz[at] = at / 3 % 2 == 0 ? random.nextDouble() : xyz[at - 3] + 1e-3 * random.nextDouble();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void noPointIsVisitedBeforeOneThatLiesBehindIt(int threads) {
    AtomicIntegerArray visits = new AtomicIntegerArray(SIZE);
    AtomicInteger early = new AtomicInteger();
    IntConsumer visitor =
        point -> {
          for (int other = 0; other < SIZE; other++) {
            double ahead = xyz[3 * point] - xyz[3 * other];
            double aside =
                Math.abs(xyz[3 * point + 1] - xyz[3 * other + 1])
                    + Math.abs(xyz[3 * point + 2] - xyz[3 * other + 2]);
            if (ahead > 2 * CHORD * aside && visits.get(other) == 0) {
              early.incrementAndGet();
            }
          }
          LockSupport.parkNanos(point % 100 == 0 ? 1_000_000 : 0);
          visits.incrementAndGet(point);
        };
    order().visit(Collections.nCopies(threads, visitor));
    assertThat(IntStream.range(0, SIZE).map(visits::get)).containsOnly(1);
    assertThat(early).hasValue(0);
  }

  @Test
  void aFailureEndsEveryThread() {
    IntConsumer visitor =
        point -> {
          if (point == 7) {
            throw new BudgetExceededException("no time");
          }
        };
    assertThatThrownBy(() -> order().visit(Collections.nCopies(4, visitor))).hasMessage("no time");
  }

  private SweepOrder order() {
    return new SweepOrder(xyz, IntStream.range(0, SIZE).toArray(), ALONG_X, CHORD);
  }
}
