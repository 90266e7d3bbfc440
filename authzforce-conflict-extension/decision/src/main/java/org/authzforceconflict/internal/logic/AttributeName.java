package org.authzforceconflict.internal.logic;

import java.util.Set;
import org.authzforceconflict.internal.source.Xacml;

/** What a request calls an attribute, whatever its datatype and issuer. */
public record AttributeName(String category, String id) {
  /** Whether this is one of the three attributes that the PDP fills in from its clock. */
  public boolean isClock() {
    return category.equals(Xacml.ENVIRONMENT)
        && id.startsWith(Xacml.CLOCK)
        && Set.of("time", "date", "dateTime").contains(id.substring(Xacml.CLOCK.length()));
  }
}
