package org.authzforceconflict.internal.cells;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.authzforceconflict.internal.engine.Engine;
import org.authzforceconflict.internal.logic.FunctionTest;
import org.authzforceconflict.internal.logic.Truth;
import org.authzforceconflict.internal.logic.ValueTest;

/** Samples for {@code x500Name-match} and {@code rfc822Name-match}. */
final class NameSamples {
  private static final String UNHEARD_OF = "someone-else";

  private NameSamples() {}

  /**
   * Names that match each pattern, as itself and as a suffix. Suffixes nest, so these reach every
   * cell.
   *
   * @param tests loses the patterns for which that cannot be shown: those that none of their
   *     samples match, and mail patterns beyond ASCII
   */
  static List<String> of(Engine engine, String datatype, Set<ValueTest> tests) {
    List<String> samples = new ArrayList<>();
    for (ValueTest test : List.copyOf(tests)) {
      FunctionTest match = (FunctionTest) test;
      List<String> own =
          match.kind() == FunctionTest.Kind.X500_MATCH
              ? List.of(match.pattern(), "CN=" + UNHEARD_OF + "," + match.pattern())
              : mail(match.pattern());
      if (own.stream()
          .flatMap(text -> engine.value(datatype, text).stream())
          .noneMatch(value -> match.test(value) == Truth.TRUE)) {
        tests.remove(test);
      }
      samples.addAll(own);
    }
    return samples;
  }

  private static List<String> mail(String pattern) {
    if (!CharMatcher.ascii().matchesAllOf(pattern)) {
      return List.of();
    }
    if (pattern.startsWith(".")) {
      return List.of(
          UNHEARD_OF + "@" + UNHEARD_OF + pattern, UNHEARD_OF + "@" + pattern.substring(1));
    }
    String address = pattern.contains("@") ? pattern : UNHEARD_OF + "@" + pattern;
    List<String> samples = new ArrayList<>(List.of(address));
    // A whole domain is compared by equalsIgnoreCase, which takes ſ for s and ı for i. A suffix and
    // an equal address are compared in lower case, where those differ.
    for (int at = address.indexOf('@') + 1; at < address.length(); at++) {
      int twin = "sSiI".indexOf(address.charAt(at));
      if (twin >= 0) {
        samples.add(address.substring(0, at) + "ſſıı".charAt(twin) + address.substring(at + 1));
      }
    }
    return samples;
  }
}
