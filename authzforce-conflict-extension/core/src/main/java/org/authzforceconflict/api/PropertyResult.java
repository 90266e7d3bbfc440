package org.authzforceconflict.api;

import java.util.List;
import java.util.Optional;

/**
 * The verdict on one property of a spec. If it neither holds nor fails, it is unknown. Its {@code
 * toString} says why.
 */
public interface PropertyResult {
  String name();

  /** Whether it is proved. */
  boolean holds();

  /** Whether it is proved false, or is vacuous. */
  boolean fails();

  /** A XACML 3.0 request, as XML, that goes against it or shows that it sometimes holds. */
  Optional<String> witness();

  /** The ids of the rules that decide that request. */
  List<String> rules();
}
