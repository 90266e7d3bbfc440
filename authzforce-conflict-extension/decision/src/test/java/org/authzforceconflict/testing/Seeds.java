package org.authzforceconflict.testing;

import java.util.Random;

/** The seeds of a property test. {@code -Dseeds.factor=20} runs twenty times as many. */
public final class Seeds {
  private Seeds() {}

  public static void run(int count, org.junit.jupiter.api.function.ThrowingConsumer<Random> test) {
    for (int seed = 0; seed < count * Integer.getInteger("seeds.factor", 1); seed++) {
      try {
        test.accept(new Random(seed * 0x9E3779B97F4A7C15L));
      } catch (Throwable e) {
        throw new AssertionError("with seed " + seed + ": " + e, e);
      }
    }
  }
}
