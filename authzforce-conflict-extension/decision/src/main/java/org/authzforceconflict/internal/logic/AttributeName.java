package org.authzforceconflict.internal.logic;

import java.util.Set;
import org.authzforceconflict.internal.source.Xacml;
import org.jspecify.annotations.Nullable;

/**
 * What a request calls an attribute, whatever its datatype and issuer.
 *
 * @param selector null but in the analysis, which takes an AttributeSelector for an attribute whose
 *     id is its path
 */
public record AttributeName(String category, String id, @Nullable XPathUse selector) {
  public AttributeName(String category, String id) {
    this(category, id, null);
  }

  /** Its short name after its category's, as in {@code subject/level}. */
  public String withCategory() {
    return Xacml.shortName(category).replace("access-", "")
        + (selector == null ? "/" + Xacml.shortName(id) : " " + id);
  }

  public boolean isOfSubject() {
    return category.contains(":subject-category:");
  }

  /** Whether this is one of the three attributes that the PDP fills in from its clock. */
  public boolean isClock() {
    return selector == null
        && category.equals(Xacml.ENVIRONMENT)
        && id.startsWith(Xacml.CLOCK)
        && Set.of("time", "date", "dateTime").contains(id.substring(Xacml.CLOCK.length()));
  }
}
