package org.authzforceconflict.api;

import java.util.List;

/**
 * How the decisions of two states of some policies differ. Its {@code toString} is the report of
 * {@code conflicts diff}.
 */
public interface PolicyDiff {
  /** True only if it is proved that no request changes its decision, obligations or advice. */
  boolean equivalent();

  /** False only if it is proved that no request gets a Permit that had none. */
  boolean mayPermitMore();

  /**
   * For each kind of change that the engine bore out, a XACML 3.0 request as XML. New Permits come
   * first.
   */
  List<String> witnesses();
}
