package org.authzforceconflict.internal.fia;

import com.google.common.collect.ImmutableBiMap;
import java.util.List;
import org.authzforceconflict.internal.logic.AttributeKey;
import org.authzforceconflict.internal.logic.Formula;
import org.authzforceconflict.internal.logic.ValueTest;
import org.authzforceconflict.internal.source.Xacml;

/**
 * One constraint of {@code project}: every value that the request has for the attribute must pass
 * every test, so an absent attribute fits.
 *
 * @param tests one set of values, or one or two bounds
 */
public record Constraint(AttributeKey attribute, List<ValueTest> tests) {
  /** The words that stand for the four usual categories. */
  static final ImmutableBiMap<String, String> CATEGORIES =
      ImmutableBiMap.of(
          "subject",
          Xacml.SUBJECT,
          "resource",
          Xacml.RESOURCE,
          "action",
          Xacml.ACTION,
          "environment",
          Xacml.ENVIRONMENT);

  /** The words that stand for standard attribute ids. */
  static final ImmutableBiMap<String, String> IDS =
      ImmutableBiMap.of(
          "subject-id",
          Xacml.SUBJECT_ID,
          "resource-id",
          Xacml.NAMESPACE_PREFIX + "1.0:resource:resource-id",
          "action-id",
          Xacml.NAMESPACE_PREFIX + "1.0:action:action-id",
          "current-time",
          Xacml.CLOCK + "time",
          "current-date",
          Xacml.CLOCK + "date",
          "current-dateTime",
          Xacml.CLOCK + "dateTime");

  public Formula formula() {
    return Formula.and(
        tests.stream()
            .<Formula>map(
                test -> new Formula.Compare(attribute, false, Formula.Quantifier.ALL, test))
            .toList());
  }
}
