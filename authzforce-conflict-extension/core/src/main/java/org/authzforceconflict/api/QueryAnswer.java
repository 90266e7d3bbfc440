package org.authzforceconflict.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import oasis.names.tc.xacml._3_0.core.schema.wd_17.DecisionType;

/** Some requests that get one decision. Its {@code toString} says all of it in a line. */
public interface QueryAnswer {
  DecisionType decision();

  /**
   * The one value of each listed attribute, by the name that was given. An attribute is missing
   * here if the answer is for no value, several, a range, or any other value.
   */
  Map<String, String> values();

  /** Whether it is proved that every fitting request with these values gets the decision. */
  boolean outright();

  /** What else a request must have, in words. */
  String condition();

  /** The ids of rules that give the decision, or of a policy that does so by its algorithm. */
  List<String> rules();

  /**
   * A XACML 3.0 request, as XML. It is empty if the engine bore none out, so that the answer is
   * only possible.
   */
  Optional<String> witness();
}
