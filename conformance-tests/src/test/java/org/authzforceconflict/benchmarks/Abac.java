package org.authzforceconflict.benchmarks;

import static org.authzforceconflict.testing.Xml3.ACTION;
import static org.authzforceconflict.testing.Xml3.apply;
import static org.authzforceconflict.testing.Xml3.bag;
import static org.authzforceconflict.testing.Xml3.condition;
import static org.authzforceconflict.testing.Xml3.is;
import static org.authzforceconflict.testing.Xml3.only;
import static org.authzforceconflict.testing.Xml3.says;
import static org.authzforceconflict.testing.Xml3.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.authzforceconflict.testing.Xml3;

/**
 * The workload "abac": 28 policies of one rule, on one of six positions, one of five types of
 * resource and one or two of five actions. Three of four also compare an attribute of the subject
 * with one of the resource, and half of those a second pair.
 */
final class Abac {
  private static final String POSITION = "subject/position:string";
  private static final String TYPE = "resource/type:string";
  private static final int PAIRS = 4;

  private final Random random = new Random(1);
  private final List<String> policies = new ArrayList<>();
  private final List<List<Object>> aims = new ArrayList<>();

  Abac() {
    for (int i = 0; i < 28; i++) {
      List<Object> aim =
          List.of(
              POSITION,
              "p" + random.nextInt(6),
              TYPE,
              "t" + random.nextInt(5),
              ACTION,
              "a" + random.nextInt(5));
      aims.add(aim);
      String[] comparisons =
          random
              .ints(0, PAIRS)
              .distinct()
              .limit(i % 4 == 0 ? 0 : 1 + i % 2)
              .mapToObj(Abac::comparison)
              .toArray(String[]::new);
      policies.add(
          says(
              "p" + i,
              i % 7 == 3 ? "Deny" : "Permit",
              is(POSITION, aim.get(1))
                  + is(TYPE, aim.get(3))
                  + is(ACTION, aim.get(5), "a" + random.nextInt(5)),
              comparisons.length == 0 ? "" : condition(apply("and", comparisons))));
    }
  }

  private static String side(String category, int pair) {
    return category + "/c" + pair + ":string";
  }

  private static String comparison(int pair) {
    String subject = side("subject", pair);
    String resource = side("resource", pair);
    return switch (pair) {
      case 0, 1 -> apply("string-equal", only(subject), only(resource));
      case 2 -> apply("string-is-in", only(resource), bag(subject, false));
      default -> apply("string-at-least-one-member-of", bag(subject, false), bag(resource, false));
    };
  }

  String xml() {
    return set("root", "deny-overrides", "", String.join("", policies));
  }

  /**
   * It meets the Target of a random rule, and has every attribute. Each comparison holds about half
   * the time.
   */
  String request() {
    List<Object> parts = new ArrayList<>(aims.get(random.nextInt(aims.size())));
    for (int pair = 0; pair < PAIRS; pair++) {
      parts.addAll(
          List.of(
              side("subject", pair),
              "v" + random.nextInt(2),
              side("resource", pair),
              "v" + random.nextInt(2)));
      parts.addAll(pair < 2 ? List.of() : List.of(side("subject", pair), "w" + random.nextInt(2)));
    }
    return Xml3.request(parts.toArray());
  }
}
