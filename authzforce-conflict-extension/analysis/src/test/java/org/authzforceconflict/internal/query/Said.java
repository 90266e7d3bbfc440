package org.authzforceconflict.internal.query;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;

/**
 * A condition as people type it, and what it means in plain Java, by the values of each attribute.
 */
record Said(String text, Predicate<Map<String, List<String>>> holds) {
  static Said some(String attribute, String words, Predicate<String> passes) {
    return new Said(
        attribute + " " + words, request -> request.get(attribute).stream().anyMatch(passes));
  }

  static Said only(String attribute, String word, Predicate<String> passes) {
    return new Said(
        attribute + " is " + word,
        request ->
            request.get(attribute).size() == 1 && passes.test(request.get(attribute).get(0)));
  }

  static Said absent(String attribute) {
    return new Said(attribute + " is absent", request -> request.get(attribute).isEmpty());
  }

  static Said random(Random random, List<Said> tests, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return tests.get(random.nextInt(tests.size()));
    }
    Said left = random(random, tests, depth - 1);
    Said right = random(random, tests, depth - 1);
    return switch (random.nextInt(3)) {
      case 0 -> new Said("not " + left.text, left.holds.negate());
      case 1 -> new Said("(" + left.text + " and " + right.text + ")", left.holds.and(right.holds));
      default -> new Said("(" + left.text + " or " + right.text + ")", left.holds.or(right.holds));
    };
  }
}
