package org.authzforceconflict.testing;

import java.util.Random;

/**
 * The seeds of a property test. {@code -Dseeds.factor=20} runs twenty times as many, and 0.5 half.
 */
public final class Seeds {
  private Seeds() {}

  /** The rounds for a test that draws from one sequence. */
  public static int scaled(int count) {
    return (int) Math.ceil(count * Double.parseDouble(System.getProperty("seeds.factor", "1")));
  }

  public static void run(int count, org.junit.jupiter.api.function.ThrowingConsumer<Random> test) {
    for (int seed = 0; seed < scaled(count); seed++) {
      try {
        test.accept(new Random(seed * 0x9E3779B97F4A7C15L));
      } catch (Throwable e) {
        throw new AssertionError("with seed " + seed + ": " + e, e);
      }
    }
  }
}
